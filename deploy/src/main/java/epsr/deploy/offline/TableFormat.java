package epsr.deploy.offline;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Position;
import epsr.inversion.Profile;
import epsr.inversion.Status;
import epsr.inversion.Target;
import epsr.inversion.detection.Contact;
import epsr.inversion.report.ResultRecord;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Results for people: a row for each layer, with the trace's own figures on its first. */
public record TableFormat(boolean withChannel, boolean withMethod, boolean withProfile) implements OutputFormat {
    private static final int[] LAYER_WIDTHS = {7, 8, 7, -16, -1};
    private static final int[] CONTACT_WIDTHS = {7, 7, -9, 10, 8, 7, -16, -24, -1};

    @Override
    public String resultsHeader() {
        return traceCells("channel", "trace", "method", "status", "reach m", "misfit", "ms")
                + row(LAYER_WIDTHS, "top m", "thick m", "eps", "95% interval", "") + "\n";
    }

    @Override
    public String results(List<ResultRecord> reports) {
        StringBuilder text = new StringBuilder();
        for (ResultRecord report : reports) {
            Estimate estimate = report.estimate();
            boolean fitted = estimate.reachM() > 0 || !estimate.layers().isEmpty();
            String lead = traceCells(
                    Integer.toString(report.stamp().channel()),
                    Long.toString(report.stamp().seq()),
                    estimate.method().label(),
                    estimate.status().label(),
                    fitted ? fixed(estimate.reachM(), 2) : "-",
                    fitted ? fixed(estimate.misfit(), 4) : "-",
                    fixed(estimate.solveUs() / 1000.0, 2));
            for (String row : rows(estimate)) {
                text.append(lead).append(row).append('\n');
                lead = " ".repeat(lead.length());
            }
        }
        return withMethod ? text + "\n" : text.toString();
    }

    @Override
    public String contactsHeader() {
        return row(
                        CONTACT_WIDTHS,
                        "contact",
                        "trace",
                        "channels",
                        "along m",
                        "depth m",
                        "eps",
                        "95% interval",
                        "position",
                        "could be")
                + "\n";
    }

    @Override
    public String contact(Contact contact) {
        Interval eps = contact.eps();
        Position position = contact.position();
        String nature = contact.nature().name().toLowerCase(Locale.ROOT);
        return row(
                        CONTACT_WIDTHS,
                        Long.toString(contact.id()),
                        Long.toString(contact.centre().seq()),
                        contact.channels().stream().map(String::valueOf).collect(Collectors.joining(",")),
                        fixed(contact.distanceM(), 2),
                        fixed(contact.depthM(), 3),
                        eps == null ? "-" : eps(eps.value()),
                        eps == null ? "-" : interval(eps),
                        position == null ? "-" : fixed(position.latDeg(), 7) + ", " + fixed(position.lonDeg(), 7),
                        (contact.materials().isEmpty() ? nature : String.join("; ", contact.materials()))
                                + (contact.apparent() ? " (apparent)" : ""))
                + "\n";
    }

    private List<String> rows(Estimate estimate) {
        List<String> rows = new ArrayList<>();
        estimate.layers().forEach(layer -> rows.add(layer(layer, estimate)));
        if (rows.isEmpty()) {
            rows.add(estimate.status() == Status.CONVERGED ? "no interface within reach" : "NOT EXAMINED");
        }
        Detail detail = estimate.detail();
        if (withProfile && detail != null) {
            for (Profile.Point point : detail.profile().points()) {
                Interval eps = point.eps();
                rows.add(row(LAYER_WIDTHS, fixed(point.depthM(), 3), "", eps(eps.value()), interval(eps), "profile"));
            }
        }
        return rows;
    }

    private static String layer(Layer layer, Estimate estimate) {
        List<String> notes = new ArrayList<>();
        Target target = estimate.target();
        if (target != null && target.layer().topM() == layer.topM()) {
            notes.add("TARGET");
        }
        if (estimate.apparent()) {
            notes.add("apparent");
        }
        if (!(layer instanceof Layer.Dielectric dielectric)) {
            return row(LAYER_WIDTHS, fixed(layer.topM(), 3), "-", "metal", "-", String.join(", ", notes));
        }
        Interval loss = dielectric.conductivitySPerM();
        if (loss != null) {
            notes.add(fixed(1000 * loss.value(), 1) + " mS/m (" + fixed(1000 * loss.low(), 1) + " to "
                    + fixed(1000 * loss.high(), 1) + ")");
        }
        return row(
                LAYER_WIDTHS,
                fixed(layer.topM(), 3),
                fixed(dielectric.thicknessM(), 4),
                eps(dielectric.eps().value()),
                interval(dielectric.eps()),
                String.join(", ", notes));
    }

    private String traceCells(
            String channel, String trace, String method, String status, String reach, String misfit, String time) {
        return (withChannel ? cell(channel, 7) : "")
                + cell(trace, 6)
                + (withMethod ? cell(method, -15) : "")
                + cell(status, -9)
                + cell(reach, 7)
                + cell(misfit, 6)
                + cell(time, 7);
    }

    private static String row(int[] widths, String... cells) {
        StringBuilder row = new StringBuilder();
        for (int k = 0; k < cells.length; k++) {
            row.append(cell(cells[k], widths[k]));
        }
        return row.toString().stripTrailing();
    }

    /** A negative width aligns to the left. */
    private static String cell(String text, int width) {
        String padding = " ".repeat(Math.max(0, Math.abs(width) - text.length()));
        return (width < 0 ? text + padding : padding + text) + "  ";
    }

    private static String interval(Interval eps) {
        return eps(eps.low()) + " to " + eps(eps.high());
    }

    private static String eps(double value) {
        return fixed(value, value < 10 ? 3 : 2);
    }

    private static String fixed(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? "-"
                : new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
}
