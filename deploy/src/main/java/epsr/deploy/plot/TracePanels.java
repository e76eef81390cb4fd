package epsr.deploy.plot;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Profile;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws one trace's fit, profile and convergence. The profiles of all methods share their axes. */
final class TracePanels {
    private static final Color MEASURED = new Color(0x9AA3AE);
    private static final Color BAND = new Color(0xB5D6EA);
    private static final double MIN_CHANGE = 1e-16;

    private final Pen pen;
    private final Axis range;
    private final Axis eps;

    TracePanels(Pen pen, Collection<Estimate> estimates) {
        List<Profile.Point> points = estimates.stream()
                .flatMap(estimate -> Stream.ofNullable(estimate.detail()))
                .flatMap(detail -> detail.profile().points().stream())
                .toList();
        double deepestM =
                estimates.stream().mapToDouble(TracePanels::worthShowingM).max().orElse(0);
        double highest =
                points.stream().mapToDouble(point -> point.eps().value()).max().orElse(1);
        // An interval that is wide open must not flatten the profile, so it may run off the top.
        double top = points.stream()
                .mapToDouble(point -> Math.min(point.eps().high(), 2 * highest))
                .reduce(highest, Math::max);
        this.pen = pen;
        this.range = Axis.around("range from the antenna (m)", DoubleStream.of(0, 1.1 * deepestM), 0);
        this.eps = Axis.around("relative permittivity", DoubleStream.of(0, 1.25 * top), 0);
    }

    /** A sweep can reach metres past a thin sample, which would shrink to a sliver if all of that were drawn. */
    static double worthShowingM(Estimate estimate) {
        double lastM = estimate.layers().stream().mapToDouble(Layer::topM).max().orElse(0);
        return lastM > 0.01 && estimate.reachM() > 5 * lastM ? 2 * lastM : estimate.reachM();
    }

    void fit(Rectangle cell, Detail detail, double misfit) {
        Signal measured = detail.measured();
        Signal fitted = detail.fitted();
        boolean sweep = measured instanceof Sweep;
        Axis across = Axis.around(
                sweep ? "frequency (GHz)" : "time (ns)",
                IntStream.range(0, measured.size()).mapToDouble(i -> place(measured, i)),
                0);
        Axis up = Axis.around(
                sweep ? "real part" : "amplitude",
                Stream.of(measured, fitted)
                        .flatMapToDouble(
                                signal -> IntStream.range(0, signal.size()).mapToDouble(i -> value(signal, i))),
                0.2);
        Panel panel = new Panel(pen, Panel.areaIn(cell), across, up);
        panel.grid();
        pen.stroke(curve(panel, measured), MEASURED, 3);
        pen.stroke(curve(panel, fitted), Pen.VERMILION, 1.2f);
        panel.key(0, "measured", MEASURED);
        panel.key(1, "model", Pen.VERMILION);
        panel.frame(String.format(Locale.ROOT, "Trace and fit: misfit %.2g", misfit));
    }

    private static Path2D curve(Panel panel, Signal signal) {
        return panel.path(signal.size(), i -> place(signal, i), i -> value(signal, i));
    }

    private static double place(Signal signal, int i) {
        return signal instanceof Waveform waveform
                ? waveform.startNs() + i * waveform.intervalNs()
                : ((Sweep) signal).frequencyHz(i) / 1e9;
    }

    private static double value(Signal signal, int i) {
        return signal instanceof Waveform waveform ? waveform.sample(i) : ((Sweep) signal).real(i);
    }

    void profile(Rectangle cell, Estimate estimate, Profile profile) {
        Panel panel = new Panel(pen, Panel.areaIn(cell), range, eps);
        List<Profile.Point> points = profile.points();
        int n = points.size();
        panel.grid();
        // Out along the interval's upper edge and back along its lower one.
        Path2D band = panel.path(
                2 * n,
                i -> points.get(Math.min(i, 2 * n - 1 - i)).depthM(),
                i -> i < n
                        ? points.get(i).eps().high()
                        : points.get(2 * n - 1 - i).eps().low());
        pen.fill(band, BAND);
        pen.stroke(
                panel.path(
                        n, i -> points.get(i).depthM(), i -> points.get(i).eps().value()),
                Pen.BLUE,
                1.8f);
        coverUnexamined(panel, estimate);
        panel.frame(String.format(Locale.ROOT, "Profile, 95%% interval: reach %.2f m", estimate.reachM()));
    }

    private void coverUnexamined(Panel panel, Estimate estimate) {
        Rectangle area = panel.area();
        double metalM = SectionColumn.metalM(estimate);
        int left = (int) Math.round(panel.x(Math.min(estimate.reachM(), metalM)));
        int width = area.x + area.width - left;
        if (width > 0) {
            pen.image(Shades.image(width, area.height, Shades::unexamined), left, area.y);
            pen.fill(new Rectangle2D.Double(left + width / 2.0 - 8, area.getCenterY() - 52, 16, 104), Color.WHITE);
            pen.upright("NOT EXAMINED", left + width / 2.0 + 4, area.getCenterY());
        }
        if (Double.isFinite(metalM)) {
            pen.fill(new Rectangle2D.Double(panel.x(metalM) - 2, area.y, 4, area.height), new Color(Shades.METAL));
            pen.text("metal", panel.x(metalM) - 6, area.y + 16, Pen.RIGHT);
        }
    }

    void convergence(Rectangle cell, List<Double> changes, int iterations) {
        DoubleSummaryStatistics powers = changes.stream()
                .mapToDouble(change -> Math.log10(Math.max(change, MIN_CHANGE)))
                .filter(Double::isFinite)
                .summaryStatistics();
        double least = powers.getCount() == 0 ? -1 : Math.floor(powers.getMin() - 0.05);
        double most = powers.getCount() == 0 ? 0 : Math.ceil(powers.getMax() + 0.05);
        Panel panel = new Panel(
                pen,
                Panel.areaIn(cell),
                new Axis("iteration", 0.5, Math.max(changes.size(), 1) + 0.5, Axis.Kind.WHOLE_NUMBERS),
                new Axis("relative change", Math.pow(10, least), Math.pow(10, most), Axis.Kind.LOGARITHMIC));
        panel.grid();
        pen.stroke(panel.path(changes.size(), i -> i + 1, changes::get), Pen.BLUE, 1.4f);
        for (int i = 0; i < changes.size(); i++) {
            pen.fill(new Ellipse2D.Double(panel.x(i + 1) - 2.5, panel.y(changes.get(i)) - 2.5, 5, 5), Pen.BLUE);
        }
        panel.frame("Convergence: " + iterations + (iterations == 1 ? " iteration" : " iterations"));
    }

    /** Fills the place of a panel for which there is nothing to draw. */
    void unexamined(Rectangle cell) {
        Rectangle area = Panel.areaIn(cell);
        pen.image(Shades.image(area.width, area.height, Shades::unexamined), area.x, area.y);
        pen.fill(new Rectangle2D.Double(area.getCenterX() - 60, area.getCenterY() - 12, 120, 24), Color.WHITE);
        pen.text("NOT EXAMINED", area.getCenterX(), area.getCenterY() + 4, Pen.CENTRE);
    }
}
