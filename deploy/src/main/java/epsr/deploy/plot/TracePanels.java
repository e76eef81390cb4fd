package epsr.deploy.plot;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Layer;
import epsr.inversion.Profile;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the panels of one trace: its fit, profile and convergence. The profiles of all methods share their axes. */
final class TracePanels {
    private static final double MIN_CHANGE = 1e-16;

    private final Axis range;
    private final Axis eps;

    TracePanels(Collection<Estimate> estimates) {
        List<Profile.Point> points = estimates.stream()
                .flatMap(estimate -> SectionColumn.profile(estimate).stream())
                .toList();
        double deepestM =
                estimates.stream().mapToDouble(TracePanels::worthShowingM).max().orElse(0);
        double highest =
                points.stream().mapToDouble(point -> point.eps().value()).max().orElse(1);
        // An interval that is wide open must not flatten the profile, so it may run off the top.
        double top = points.stream()
                .mapToDouble(point -> Math.min(point.eps().high(), 2.5 * highest))
                .reduce(highest, Math::max);
        this.range = Axis.linear("range from the antenna (m)", 0, deepestM > 0 ? 1.1 * deepestM : 1);
        this.eps = Axis.linear("relative permittivity", 0, 1.25 * top);
    }

    /** A sweep can reach metres past a thin sample, which would shrink to a sliver if all of that were drawn. */
    static double worthShowingM(Estimate estimate) {
        double lastM = estimate.layers().stream().mapToDouble(Layer::topM).max().orElse(0);
        return lastM > 0.01 && estimate.reachM() > 5 * lastM ? 2 * lastM : estimate.reachM();
    }

    static Panel fit(Estimate estimate) {
        Detail detail = estimate.detail();
        if (detail == null) {
            return unexamined("Trace and fit");
        }
        Signal measured = detail.measured();
        Signal fitted = detail.fitted();
        boolean sweep = measured instanceof Sweep;
        Axis across = Axis.around(sweep ? "frequency (GHz)" : "time (ns)", Arrays.stream(places(measured)), 0);
        Axis up = Axis.around(
                sweep ? "real part" : "amplitude",
                DoubleStream.concat(Arrays.stream(values(measured)), Arrays.stream(values(fitted))),
                0.25);
        // Without a plate nothing is fitted to the waveform: the second curve is the envelope that was inverted.
        String title = estimate.apparent()
                ? "Strongest echo and its envelope"
                : String.format(Locale.ROOT, "Trace and fit: misfit %.2g", estimate.misfit());
        return new Panel(title, across, up)
                .line("measured", places(measured), values(measured), Colours.GREY, 3)
                .line(
                        estimate.apparent() ? "envelope" : "model",
                        places(fitted),
                        values(fitted),
                        Colours.VERMILION,
                        1.2f);
    }

    private static double[] places(Signal signal) {
        return IntStream.range(0, signal.size())
                .mapToDouble(i -> signal instanceof Waveform waveform
                        ? waveform.startNs() + i * waveform.intervalNs()
                        : ((Sweep) signal).frequencyHz(i) / 1e9)
                .toArray();
    }

    private static double[] values(Signal signal) {
        return IntStream.range(0, signal.size())
                .mapToDouble(i -> signal instanceof Waveform waveform ? waveform.sample(i) : ((Sweep) signal).real(i))
                .toArray();
    }

    Panel profile(Estimate estimate) {
        List<Profile.Point> points = SectionColumn.profile(estimate);
        if (points.isEmpty()) {
            return unexamined("Profile");
        }
        double[] depthM = points.stream().mapToDouble(Profile.Point::depthM).toArray();
        double[] low = points.stream().mapToDouble(point -> point.eps().low()).toArray();
        double[] value =
                points.stream().mapToDouble(point -> point.eps().value()).toArray();
        double[] high = points.stream().mapToDouble(point -> point.eps().high()).toArray();
        String kind = estimate.apparent() ? "Apparent value and range" : "Profile, 95% interval";
        double metalM = SectionColumn.metalM(estimate);
        Panel panel = new Panel(String.format(Locale.ROOT, "%s: reach %.2f m", kind, estimate.reachM()), range, eps)
                .band(depthM, low, high, Colours.PALE_BLUE)
                .line("", depthM, value, Colours.BLUE, 1.8f)
                .overlay((graphics, area) -> {
                    hatch(graphics, area, 0, estimate.apparent() ? range.share(depthM[0]) : 0);
                    hatch(graphics, area, range.share(Math.min(estimate.reachM(), metalM)), 1);
                });
        if (Double.isFinite(metalM)) {
            panel.overlay((graphics, area) -> {
                int x = area.x + (int) (area.width * range.share(metalM));
                Drawing.pixels(graphics, new Rectangle(x - 2, area.y, 4, area.height), (i, j) -> Colours.METAL);
                Drawing.boxedText(graphics, "metal", x - 26, area.y + 12);
            });
        }
        return panel;
    }

    static Panel convergence(Estimate estimate) {
        Detail detail = estimate.detail();
        if (detail == null) {
            return unexamined("Convergence");
        }
        double[] changes = detail.convergence().stream()
                .mapToDouble(change -> Math.max(change, MIN_CHANGE))
                .toArray();
        double[] steps =
                IntStream.rangeClosed(1, changes.length).asDoubleStream().toArray();
        Axis powers = Axis.around("", Arrays.stream(changes).map(Math::log10), 0.03);
        int iterations = estimate.iterations();
        return new Panel(
                        "Convergence: " + iterations + (iterations == 1 ? " iteration" : " iterations"),
                        new Axis("iteration", 0.5, Math.max(changes.length, 1) + 0.5, Axis.Spacing.WHOLE_NUMBERS),
                        Axis.logarithmic(
                                "relative change",
                                Math.pow(10, Math.floor(powers.from())),
                                Math.pow(10, Math.ceil(powers.to()))))
                .line("", steps, changes, Colours.BLUE, 1.4f)
                .markers("", steps, changes, Colours.BLUE);
    }

    private static Panel unexamined(String title) {
        Axis none = Axis.linear("", 0, 1);
        return new Panel(title, none, none).withoutTicks().overlay((graphics, area) -> hatch(graphics, area, 0, 1));
    }

    /** Marks a part of a panel's width as not examined. */
    private static void hatch(Graphics2D graphics, Rectangle area, double fromShare, double toShare) {
        int left = area.x + 1 + (int) Math.round(fromShare * (area.width - 2));
        int right = area.x + 1 + (int) Math.round(toShare * (area.width - 2));
        if (right <= left) {
            return;
        }
        Rectangle part = new Rectangle(left, area.y + 1, right - left, area.height - 2);
        Drawing.pixels(graphics, part, Colours::unexamined);
        Graphics2D upright = (Graphics2D) graphics.create();
        upright.rotate(-Math.PI / 2, part.getCenterX(), part.getCenterY());
        Drawing.boxedText(upright, "NOT EXAMINED", part.getCenterX(), part.getCenterY());
        upright.dispose();
    }
}
