package epsr.deploy.plot;

import epsr.inversion.Interval;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.SearchObserver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * The picture of {@code invert --contacts --plot}: the focused radargram, with the strongest channel at each place, and
 * each object's fit over its data. Its memory does not grow with the track.
 */
public final class ContactFigure implements SearchObserver {
    private static final int MAX_COLUMNS = 2000;
    private static final int MAX_FITS = 24;
    private static final int MAX_MARKED = 200;
    private static final double FIRST_COLUMN_M = 0.01;

    /** Ground farther than this from any focused scan is shown as not examined. */
    private static final double MAX_GAP_M = 0.1;

    /** The colours span from the clutter's level to this many times it. */
    private static final double BRIGHTEST = 50;

    /** Of a fit's traces, so many are drawn, one above another and this many peaks apart. */
    private static final int TRACES_SHOWN = 3;

    private static final double TRACES_APART = 1.6;
    private static final int CURVE_POINTS = 240;

    private record ShownFit(Contact contact, List<Waveform> measured, List<Waveform> fitted) {}

    private final List<ShownFit> fits = new ArrayList<>();
    private final List<Contact> marked = new ArrayList<>();
    private NavigableMap<Long, Waveform> columns = new TreeMap<>();
    private double columnM = FIRST_COLUMN_M;
    private long contacts;
    private long fitted;

    @Override
    public boolean wantsFocused() {
        return true;
    }

    @Override
    public void focused(int channel, double distanceM, Waveform overClutter) {
        columns.merge(Math.round(distanceM / columnM), overClutter, ContactFigure::stronger);
        while (columns.size() > MAX_COLUMNS) {
            NavigableMap<Long, Waveform> wider = new TreeMap<>();
            columns.forEach((column, scan) -> wider.merge(Math.floorDiv(column, 2), scan, ContactFigure::stronger));
            columns = wider;
            columnM *= 2;
        }
    }

    @Override
    public void fitted(Contact contact, List<Waveform> measured, List<Waveform> model) {
        fitted++;
        if (fits.size() < MAX_FITS) {
            fits.add(new ShownFit(contact, measured, model));
        }
    }

    /** Takes every contact, fitted or not. */
    public void add(Contact contact) {
        contacts++;
        if (marked.size() < MAX_MARKED && contact.distanceM() != null) {
            marked.add(contact);
        }
    }

    /** Whether nothing was focused or fitted, as with sweeps. */
    public boolean isEmpty() {
        return columns.isEmpty() && fits.isEmpty();
    }

    public Figure figure(String title) {
        Figure figure = new Figure(title);
        figure.note("Contacts: " + contacts + ". Fits shown: " + fits.size() + " of " + fitted
                + ". A fit's traces are less bare ground, from over the object (top) to beside it.");
        if (!columns.isEmpty()) {
            figure.row(360, radargram());
        }
        return fits.isEmpty()
                ? figure
                : figure.grid(290, 3, fits.stream().map(ContactFigure::panel).toList());
    }

    private Panel radargram() {
        Waveform axis = columns.firstEntry().getValue();
        Axis along = Axis.linear(
                "along the track (m)", (columns.firstKey() - 1) * columnM, (columns.lastKey() + 1) * columnM);
        Axis time = Axis.linear("time after the surface (ns)", timeNs(axis, axis.size()), axis.startNs());
        Panel panel = new Panel("Focused radargram", along, time)
                .image(ColourScale.viridis(Axis.logarithmic("echo over clutter", 1, BRIGHTEST)), this::overClutter);
        for (Contact contact : marked) {
            panel.label(String.valueOf(contact.id()), Objects.requireNonNull(contact.distanceM()), axis.startNs(), -14);
        }
        return panel;
    }

    private double overClutter(double distanceM, double timeNs) {
        double at = distanceM / columnM;
        Map.Entry<Long, Waveform> before = columns.floorEntry((long) Math.floor(at));
        Map.Entry<Long, Waveform> after = columns.ceilingEntry((long) Math.ceil(at));
        Map.Entry<Long, Waveform> nearest =
                before == null || (after != null && after.getKey() - at < at - before.getKey()) ? after : before;
        if (nearest == null || Math.abs(nearest.getKey() - at) > Math.max(1, MAX_GAP_M / columnM)) {
            return Double.NaN;
        }
        Waveform scan = nearest.getValue();
        long sample = Math.round((timeNs - scan.startNs()) / scan.intervalNs());
        return Math.max(1, scan.sample((int) Math.max(0, Math.min(scan.size() - 1, sample))));
    }

    private static Panel panel(ShownFit fit) {
        Waveform first = fit.measured().get(0);
        double peak = Math.max(
                1e-9, DoubleStream.of(first.samples()).map(Math::abs).max().orElseThrow());
        int count = fit.measured().size();
        int shown = Math.min(TRACES_SHOWN, count);
        double[] times = IntStream.range(0, CURVE_POINTS)
                .mapToDouble(n -> timeNs(first, (first.size() - 1.0) * n / CURVE_POINTS))
                .toArray();
        Panel panel = new Panel(
                describe(fit.contact()),
                Axis.linear("time after the surface (ns)", times[0], times[CURVE_POINTS - 1]),
                Axis.linear("echo (% of a plate's)", -100 * peak * (TRACES_APART * (shown - 1) + 1.3), 130 * peak));
        for (int row = 0; row < shown; row++) {
            int trace = row * (count - 1) / Math.max(1, shown - 1);
            double lower = row * TRACES_APART * peak;
            panel.line(row == 0 ? "data" : "", times, curve(fit.measured().get(trace), times, lower), Colours.INK);
            panel.line(row == 0 ? "fit" : "", times, curve(fit.fitted().get(trace), times, lower), Colours.VERMILION);
        }
        return panel.legendBelow();
    }

    private static String describe(Contact contact) {
        Interval eps = contact.eps();
        Double diameterM = contact.diameterM();
        String kind = eps == null
                ? contact.nature().name().toLowerCase(Locale.ROOT)
                : String.format(Locale.ROOT, "eps %.1f (%.1f to %.1f)", eps.value(), eps.low(), eps.high());
        return contact.id() + ": " + kind + (diameterM == null ? "" : ", " + Math.round(100 * diameterM) + " cm");
    }

    /** In percent, and smooth between the samples. */
    private static double[] curve(Waveform trace, double[] timesNs, double lower) {
        double[] knots = IntStream.range(0, trace.size())
                .mapToDouble(n -> timeNs(trace, n))
                .toArray();
        UnivariateFunction spline = new SplineInterpolator().interpolate(knots, trace.samples());
        return Arrays.stream(timesNs)
                .map(timeNs -> 100 * (spline.value(timeNs) - lower))
                .toArray();
    }

    private static double timeNs(Waveform axis, double sample) {
        return axis.startNs() + sample * axis.intervalNs();
    }

    private static Waveform stronger(Waveform one, Waveform other) {
        double[] samples = one.samples();
        Arrays.setAll(samples, n -> Math.max(samples[n], other.sample(n)));
        return new Waveform(one.startNs(), one.intervalNs(), samples);
    }
}
