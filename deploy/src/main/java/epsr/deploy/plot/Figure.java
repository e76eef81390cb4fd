package epsr.deploy.plot;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Target;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays a survey out: its sections, if it has many traces, above the panels of one trace. */
final class Figure {
    private static final int LEFT = 72;
    private static final int TITLE_HEIGHT = 44;
    private static final int KEY_HEIGHT = 40;
    private static final int CAPTION_HEIGHT = 64;
    private static final int PANEL_HEIGHT = 310;

    private final String title;
    private final PlotData survey;
    private final List<String> names = new ArrayList<>();
    private final List<DepthSection> sections = new ArrayList<>();
    private final int methods;
    private final int sectionsAcross;
    private final int sectionHeight;

    Figure(String title, PlotData survey) {
        this.title = title;
        this.survey = survey;
        this.methods = Math.max(1, survey.featured().size());
        for (Map.Entry<Integer, Map<Method, DepthSection>> channel :
                survey.sections().entrySet()) {
            channel.getValue().forEach((method, section) -> {
                names.add("Channel " + channel.getKey() + (methods > 1 ? ", " + method.label() : ""));
                sections.add(section);
            });
        }
        boolean few = sections.size() <= 5;
        this.sectionsAcross = few ? 1 : Math.max(2, methods);
        this.sectionHeight = sections.size() == 1 ? 420 : few ? 240 : 190;
    }

    int width() {
        return Math.max(1380, 440 * methods);
    }

    int height() {
        return tracesTop() + CAPTION_HEIGHT + (methods == 1 ? 1 : 3) * PANEL_HEIGHT + 8;
    }

    private int tracesTop() {
        int rows = (sections.size() + sectionsAcross - 1) / sectionsAcross;
        return TITLE_HEIGHT + (rows == 0 ? 0 : KEY_HEIGHT + rows * sectionHeight + 12);
    }

    void draw(Pen pen) {
        pen.fill(new Rectangle(width(), height()), Color.WHITE);
        String note = survey.channelsLeftOut() ? " (only the first " + PlotData.MAX_CHANNELS + " channels)" : "";
        pen.heading(title + note, LEFT, 30, 18, Pen.INK);
        if (!sections.isEmpty()) {
            drawSections(pen);
        }
        Stamp stamp = survey.featuredStamp();
        if (stamp == null) {
            pen.text("There are no traces.", LEFT, tracesTop() + 14, Pen.LEFT);
            return;
        }
        boolean picked =
                !sections.isEmpty() && survey.featured().stream().anyMatch(estimate -> estimate.target() != null);
        String which = "Trace " + stamp.seq() + " of channel " + stamp.channel();
        pen.text(which + (picked ? ", whose target stands out most" : ""), LEFT, tracesTop() + 14, Pen.LEFT);
        TracePanels panels = new TracePanels(pen, survey.featured());
        int column = 0;
        for (Estimate estimate : survey.featured()) {
            drawTrace(pen, panels, estimate, column++);
        }
    }

    private void drawSections(Pen pen) {
        SectionPanels panels = new SectionPanels(pen, sections);
        panels.key(LEFT, TITLE_HEIGHT + 4);
        int width = width() / sectionsAcross;
        for (int i = 0; i < sections.size(); i++) {
            int top = TITLE_HEIGHT + KEY_HEIGHT + i / sectionsAcross * sectionHeight;
            Rectangle cell = new Rectangle(i % sectionsAcross * width, top, width, sectionHeight);
            panels.draw(cell, names.get(i), sections.get(i));
        }
    }

    private void drawTrace(Pen pen, TracePanels panels, Estimate estimate, int column) {
        int left = column * width() / methods + LEFT;
        String heading = estimate.method().label() + ": " + estimate.status().label();
        Color colour = estimate.status() == Status.CONVERGED ? Pen.INK : Pen.VERMILION;
        pen.heading(heading + (estimate.apparent() ? ", apparent" : ""), left, tracesTop() + 38, 15, colour);
        List<Rectangle> cells =
                IntStream.range(0, 3).mapToObj(panel -> cell(column, panel)).toList();
        Detail detail = estimate.detail();
        if (detail == null) {
            cells.forEach(panels::unexamined);
            return;
        }
        pen.text(describe(estimate.target()), left, tracesTop() + 56, Pen.LEFT);
        panels.fit(cells.get(0), detail, estimate.misfit());
        panels.profile(cells.get(1), estimate, detail.profile());
        panels.convergence(cells.get(2), detail.convergence(), estimate.iterations());
    }

    /** One method has its three panels in a row; several have a column each. */
    private Rectangle cell(int column, int panel) {
        int top = tracesTop() + CAPTION_HEIGHT;
        return methods == 1
                ? new Rectangle(panel * width() / 3, top, width() / 3, PANEL_HEIGHT)
                : new Rectangle(
                        column * width() / methods, top + panel * PANEL_HEIGHT, width() / methods, PANEL_HEIGHT);
    }

    private static String describe(@Nullable Target target) {
        if (target == null) {
            return "no layer stands out";
        }
        String place =
                String.format(Locale.ROOT, "target at %.3f m: ", target.layer().topM());
        if (target.layer() instanceof Layer.Dielectric layer) {
            Interval eps = layer.eps();
            return place + String.format(Locale.ROOT, "eps %.2f (%.2f to %.2f)", eps.value(), eps.low(), eps.high());
        }
        return place + "metal";
    }
}
