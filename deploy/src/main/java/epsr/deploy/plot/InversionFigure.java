package epsr.deploy.plot;

import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Target;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lays out the results of a file: its depth sections, if it has many traces, above the panels of one trace. */
final class InversionFigure {
    private static final int PANEL_HEIGHT = 314;
    private static final int METHOD_WIDTH = 440;
    private static final int MAX_FULL_WIDTH_SECTIONS = 5;

    private InversionFigure() {}

    static Figure of(String title, PlotData data) {
        int methods = Math.max(1, data.featured().size());
        String note = data.channelsLeftOut() ? " (only the first " + PlotData.MAX_CHANNELS + " channels)" : "";
        Figure figure = new Figure(title + note, Math.max(Figure.DEFAULT_WIDTH, METHOD_WIDTH * methods));
        boolean many = !data.sections().isEmpty();
        if (many) {
            addSections(figure, data, methods);
        }
        Stamp stamp = data.featuredStamp();
        if (stamp == null) {
            return figure.note("There are no traces.");
        }
        boolean picked = many && data.featured().stream().anyMatch(estimate -> estimate.target() != null);
        figure.note("Trace " + stamp.seq() + " of channel " + stamp.channel()
                + (picked ? ", whose target stands out most" : ""));
        addTrace(figure, data.featured());
        return figure;
    }

    private static void addSections(Figure figure, PlotData data, int methods) {
        SectionPanels style = new SectionPanels(data.sections().values().stream()
                .flatMap(byMethod -> byMethod.values().stream())
                .toList());
        List<Panel> panels = new ArrayList<>();
        data.sections()
                .forEach((channel, byMethod) -> byMethod.forEach((method, section) -> panels.add(
                        style.panel("Channel " + channel + (methods > 1 ? ", " + method.label() : ""), section))));
        boolean few = panels.size() <= MAX_FULL_WIDTH_SECTIONS;
        figure.cells(26, 1, List.of(style::drawKey))
                .grid(panels.size() == 1 ? 424 : few ? 244 : 210, few ? 1 : Math.max(2, methods), panels);
    }

    /** One method has its three panels in a row; several have a column each. */
    private static void addTrace(Figure figure, Collection<Estimate> estimates) {
        int methods = estimates.size();
        figure.cells(
                24,
                methods,
                estimates.stream()
                        .map(estimate -> Figure.text(
                                estimate.method().label() + ": "
                                        + estimate.status().label() + (estimate.apparent() ? ", apparent" : ""),
                                Drawing.BOLD.deriveFont(15f),
                                estimate.status() == Status.CONVERGED ? Colours.INK : Colours.VERMILION))
                        .toList());
        figure.cells(
                20,
                methods,
                estimates.stream()
                        .map(estimate -> Figure.text(
                                estimate.detail() == null ? "" : describe(estimate.target()),
                                Drawing.PLAIN,
                                Colours.INK))
                        .toList());
        TracePanels style = new TracePanels(estimates);
        List<Panel> panels = new ArrayList<>();
        estimates.forEach(estimate -> panels.add(TracePanels.fit(estimate)));
        estimates.forEach(estimate -> panels.add(style.profile(estimate)));
        estimates.forEach(estimate -> panels.add(TracePanels.convergence(estimate)));
        figure.grid(PANEL_HEIGHT, methods == 1 ? 3 : methods, panels);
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
