package epsr.deploy.offline;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Position;
import epsr.inversion.Profile;
import epsr.inversion.Target;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import epsr.transport.text.TextTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results for people: a row for each layer, with the trace's own figures on its first. */
public final class TableFormat implements OutputFormat {
    private static final TextTable CONTACTS = new TextTable(
            ">contact",
            ">  trace",
            "channels ",
            ">   along m",
            ">across m",
            "> depth m",
            ">diameter m",
            ">    eps",
            "95% interval    ",
            "position                ",
            "could be");
    private static final TextTable COVERAGE = new TextTable(">channel", ">    from m", ">      to m", "ground");

    private final boolean withChannel;
    private final boolean withMethod;
    private final boolean withProfile;
    private final TextTable results;

    public TableFormat(boolean withChannel, boolean withMethod, boolean withProfile) {
        this.withChannel = withChannel;
        this.withMethod = withMethod;
        this.withProfile = withProfile;
        List<String> headings =
                traceCells(">channel", "> trace", "method         ", "status   ", ">reach m", ">misfit", ">     ms");
        headings.addAll(List.of(">  top m", "> thick m", ">    eps", "95% interval    ", ""));
        results = new TextTable(headings.toArray(String[]::new));
    }

    @Override
    public String resultsHeader() {
        return results.heading() + "\n";
    }

    @Override
    public String results(List<ResultRecord> reports) {
        StringBuilder text = new StringBuilder();
        for (ResultRecord report : reports) {
            Estimate estimate = report.estimate();
            boolean fitted = estimate.reachM() > 0 || !estimate.layers().isEmpty();
            List<String> lead = traceCells(
                    Integer.toString(report.stamp().channel()),
                    Long.toString(report.stamp().seq()),
                    estimate.method().label(),
                    estimate.status().label(),
                    fitted ? fixed(estimate.reachM(), 2) : "-",
                    fitted ? fixed(estimate.misfit(), 4) : "-",
                    fixed(estimate.solveUs() / 1000.0, 2));
            for (List<String> layer : rows(estimate)) {
                text.append(results.format(
                                Stream.concat(lead.stream(), layer.stream()).toList()))
                        .append('\n');
                lead = Collections.nCopies(lead.size(), "");
            }
        }
        return withMethod ? text + "\n" : text.toString();
    }

    @Override
    public String contactsHeader() {
        return CONTACTS.heading() + "\n";
    }

    @Override
    public String contact(Contact contact) {
        Interval eps = contact.eps();
        Position position = contact.position();
        String nature = contact.nature().name().toLowerCase(Locale.ROOT);
        return CONTACTS.format(List.of(
                        Long.toString(contact.id()),
                        Long.toString(contact.centre().seq()),
                        channels(contact.channels()),
                        fixed(contact.distanceM(), 2),
                        fixed(contact.acrossM(), 2),
                        fixed(contact.depthM(), 3),
                        fixed(contact.diameterM(), 3),
                        eps == null ? "-" : eps(eps.value()),
                        eps == null ? "-" : interval(eps),
                        position == null ? "-" : fixed(position.latDeg(), 7) + ", " + fixed(position.lonDeg(), 7),
                        (contact.materials().isEmpty() ? nature : String.join("; ", contact.materials()))
                                + (contact.apparent() ? " (apparent)" : "")
                                + (contact.contrast() == null ? "" : "; contrast " + fixed(contact.contrast(), 2))
                                + (contact.notDone() == null ? "" : "; " + contact.notDone())))
                + "\n";
    }

    @Override
    public String coverageHeader() {
        return COVERAGE.heading() + "\n";
    }

    @Override
    public String stretch(Stretch stretch) {
        return COVERAGE.format(List.of(
                        Integer.toString(stretch.channel()),
                        fixed(stretch.fromM(), 2),
                        fixed(stretch.toM(), 2),
                        stretch.examined() ? "examined" : "NOT EXAMINED: " + stretch.reason()))
                + "\n";
    }

    private List<List<String>> rows(Estimate estimate) {
        List<List<String>> rows = new ArrayList<>();
        estimate.layers().forEach(layer -> rows.add(layer(layer, estimate)));
        if (rows.isEmpty()) {
            rows.add(List.of(
                    switch (estimate.status()) {
                        case CONVERGED -> "no interface within reach";
                        case FOCUSED -> "added to the image of the ground ahead";
                        default -> "NOT EXAMINED";
                    }));
        }
        Detail detail = estimate.detail();
        if (withProfile && detail != null) {
            for (Profile.Point point : detail.profile().points()) {
                Interval eps = point.eps();
                rows.add(List.of(fixed(point.depthM(), 3), "", eps(eps.value()), interval(eps), "profile"));
            }
        }
        return rows;
    }

    private static List<String> layer(Layer layer, Estimate estimate) {
        List<String> notes = new ArrayList<>();
        Target target = estimate.target();
        if (target != null && target.layer().topM() == layer.topM()) {
            notes.add("TARGET");
        }
        if (estimate.apparent()) {
            notes.add("apparent");
        }
        if (!(layer instanceof Layer.Dielectric dielectric)) {
            return List.of(fixed(layer.topM(), 3), "-", "metal", "-", String.join(", ", notes));
        }
        Interval loss = dielectric.conductivitySPerM();
        if (loss != null) {
            notes.add(fixed(1000 * loss.value(), 1) + " mS/m (" + fixed(1000 * loss.low(), 1) + " to "
                    + fixed(1000 * loss.high(), 1) + ")");
        }
        return List.of(
                fixed(layer.topM(), 3),
                fixed(dielectric.thicknessM(), 4),
                eps(dielectric.eps().value()),
                interval(dielectric.eps()),
                String.join(", ", notes));
    }

    private List<String> traceCells(
            String channel, String trace, String method, String status, String reach, String misfit, String time) {
        List<String> cells = new ArrayList<>(List.of(channel, trace, method, status, reach, misfit, time));
        if (!withMethod) {
            cells.remove(2);
        }
        if (!withChannel) {
            cells.remove(0);
        }
        return cells;
    }

    /** Three or more in a row are given by their ends. */
    private static String channels(List<Integer> sorted) {
        int last = sorted.size() - 1;
        return last >= 2 && sorted.get(last) - sorted.get(0) == last
                ? sorted.get(0) + "-" + sorted.get(last)
                : sorted.stream().map(String::valueOf).collect(Collectors.joining(","));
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
