package epsr.deploy.plot;

import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The picture of a forward-looking drive: the focused ground from above with its contacts, and how early each alert came. */
public final class DrivePlot {
    /** The drive is cut into panels of about this length, and longer ones once there are too many. */
    private static final double PANEL_M = 45;

    private static final int MAX_PANELS = 6;

    /** Beyond this many rows, neighbours are merged, so that memory does not grow with the drive. */
    private static final int MAX_ROWS = 16_000;

    private static final double TOP_DB = 20;

    /** More labels than this in a panel would hide each other and the ground. */
    private static final int MAX_LABELS = 14;

    private final PlotFile file;
    private final String title;
    private final List<Alert> alerts = new ArrayList<>();
    private final List<Contact> contacts = new ArrayList<>();

    /** From the start of each stretch that was not examined to its end. */
    private final NavigableMap<Double, Double> unexamined = new TreeMap<>();

    private NavigableMap<Long, double[]> rows = new TreeMap<>();
    private double rowStepM;

    /** Ground beyond this was seen from afar only. */
    private double reportedM = Double.NEGATIVE_INFINITY;

    private @Nullable GroundStrip latest;

    public DrivePlot(PlotFile file, String title) {
        this.file = file;
        this.title = title;
    }

    /** Keeps the rows of the strip before that this one no longer covers, since they will not change again. */
    public void strip(GroundStrip strip) {
        if (latest == null) {
            rowStepM = strip.rowStepM();
        } else {
            keep(latest, strip.fromM() < latest.fromM() ? Double.POSITIVE_INFINITY : strip.fromM());
        }
        latest = strip;
    }

    public void stretch(Stretch stretch) {
        reportedM = Math.max(reportedM, stretch.toM());
        if (!stretch.examined()) {
            Map.Entry<Double, Double> before = unexamined.floorEntry(stretch.fromM());
            boolean joins = before != null && before.getValue() >= stretch.fromM();
            unexamined.merge(
                    joins ? Objects.requireNonNull(before).getKey() : stretch.fromM(), stretch.toM(), Math::max);
        }
    }

    public void alert(Alert alert) {
        alerts.add(alert);
    }

    public void contact(Contact contact) {
        contacts.add(contact);
    }

    public void write() throws IOException {
        if (latest == null) {
            throw new InputException(
                    "no ground was focused, so there is nothing to draw; give --scan-spacing, or traces"
                            + " that carry distances");
        }
        keep(latest, Double.POSITIVE_INFINITY);
        double fromM = rows.firstKey() * rowStepM;
        double lengthM = (rows.lastKey() + 1) * rowStepM - fromM;
        int panels = (int) Math.min(MAX_PANELS, Math.ceil(lengthM / PANEL_M));
        Figure figure = new Figure(title)
                .note(
                        contacts.size() + (contacts.size() == 1 ? " contact" : " contacts")
                                + ". Labels give the class, or the permittivity's 95% interval. Hatched ground was not examined.");
        for (int k = 0; k < panels; k++) {
            figure.row(250, ground(latest, fromM + k * lengthM / panels, fromM + (k + 1) * lengthM / panels));
        }
        if (!alerts.isEmpty()) {
            double[] aheadM = values(alerts, Alert::aheadM);
            double mostM = Arrays.stream(aheadM).max().orElseThrow();
            figure.row(
                    220,
                    new Panel(
                                    "Warning",
                                    Axis.linear("the object's distance along the track (m)", fromM, fromM + lengthM),
                                    Axis.linear("ahead at its alert (m)", 0, Math.ceil(1.15 * mostM)))
                            .markers("", values(alerts, Alert::distanceM), aheadM, Colours.VERMILION));
        }
        file.write(figure);
    }

    private Panel ground(GroundStrip shape, double fromM, double toM) {
        int count = (int) Math.ceil((toM - fromM) / rowStepM);
        double[][] levels = new double[count][];
        double[] blank = new double[shape.columns()];
        Arrays.fill(blank, Double.NaN);
        for (int k = 0; k < count; k++) {
            double alongM = fromM + (k + 0.5) * (toM - fromM) / count;
            Map.Entry<Double, Double> gap = unexamined.floorEntry(alongM);
            boolean missed = alongM > reportedM || (gap != null && alongM < gap.getValue());
            levels[k] = missed ? blank : rows.getOrDefault((long) Math.floor(alongM / rowStepM), blank);
        }
        double leftM = shape.leftM() - shape.columnStepM() / 2;
        Panel panel = new Panel(
                        "Focused ground",
                        Axis.linear("along the track (m)", fromM, toM),
                        Axis.linear("to the right (m)", leftM + shape.columns() * shape.columnStepM(), leftM))
                .image(ColourScale.viridis(Axis.linear("over the clutter (dB)", 0, TOP_DB)), levels);
        List<Contact> within = contacts.stream()
                .filter(contact ->
                        contact.distanceM() != null && contact.distanceM() >= fromM && contact.distanceM() < toM)
                .toList();
        double[] alongM = values(within, Contact::distanceM);
        double[] acrossM = values(within, Contact::acrossM);
        if (!within.isEmpty()) {
            panel.markers("", alongM, acrossM, Colours.VERMILION);
        }
        for (int k = 0; k < within.size() && within.size() <= MAX_LABELS; k++) {
            panel.label(label(within.get(k)), alongM[k], acrossM[k], acrossM[k] > 0 ? 34 : -34);
        }
        return panel;
    }

    private void keep(GroundStrip strip, double beforeM) {
        int columns = strip.columns();
        for (int row = 0; row < strip.levelsDb().size() / columns; row++) {
            double alongM = strip.fromM() + (row + 0.5) * strip.rowStepM();
            if (alongM < beforeM) {
                double[] levels = strip.levelsDb().subList(row * columns, (row + 1) * columns).stream()
                        .mapToDouble(Float::doubleValue)
                        .toArray();
                rows.merge((long) Math.floor(alongM / rowStepM), levels, DrivePlot::stronger);
            }
        }
        while (!rows.isEmpty() && (double) rows.lastKey() - rows.firstKey() > MAX_ROWS) {
            NavigableMap<Long, double[]> merged = new TreeMap<>();
            rows.forEach((row, levels) -> merged.merge(Math.floorDiv(row, 2), levels, DrivePlot::stronger));
            rows = merged;
            rowStepM *= 2;
        }
    }

    /** The maximum is NaN where either is, so ground that was partly not examined stays so. */
    private static double[] stronger(double[] first, double[] second) {
        Arrays.setAll(first, column -> Math.max(first[column], second[column]));
        return first;
    }

    private static String label(Contact contact) {
        Interval eps = contact.eps();
        return eps == null
                ? contact.nature().name().toLowerCase(Locale.ROOT)
                : String.format(Locale.ROOT, "%.1f to %.1f", eps.low(), eps.high());
    }

    private static <T> double[] values(List<T> items, Function<T, @Nullable Double> value) {
        return items.stream()
                .mapToDouble(item -> Objects.requireNonNullElse(value.apply(item), 0.0))
                .toArray();
    }
}
