package epsr.deploy.plot;

import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramDisplay;
import epsr.inversion.preprocess.RadargramFilters;
import epsr.inversion.velocity.Migration;
import epsr.inversion.velocity.VelocityAnalysis;
import epsr.inversion.velocity.VelocityEstimate;
import epsr.inversion.velocity.VelocityEstimate.EventKind;
import epsr.inversion.velocity.VelocityEstimate.Pick;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The picture of {@code velocity --plot}: the picks and fitted curves on the data, and the migrated line. */
public final class VelocityFigure {
    /** With more results than this, labels and picks would hide the data, so only curves are drawn. */
    private static final int MAX_LABELS = 30;

    private static final int MARKERS_PER_EVENT = 12;

    private VelocityFigure() {}

    /** Draws an analysis, and applies gain to its radargram in doing so. */
    public static Figure of(String title, VelocityAnalysis analysis, boolean gather) {
        Radargram line = analysis.radargram();
        if (gather) {
            RadargramFilters.equalise(line);
        }
        RadargramFilters.gain(line, analysis.periodNs());
        Panel data = RadargramFigure.panel(
                analysis.estimates().isEmpty()
                        ? "Nothing could be picked"
                        : "Picks, fitted travel times and permittivity",
                gather ? "separation of the antennas (m)" : RadargramFigure.placeLabel(line),
                line,
                analysis.timeZeroNs(),
                RadargramDisplay.clip(line));
        for (EventKind kind : EventKind.values()) {
            drawEvents(data.legendBelow(), analysis, kind);
        }
        List<VelocityEstimate> hyperbolas = analysis.of(EventKind.HYPERBOLA);
        if (hyperbolas.isEmpty()) {
            return new Figure(title).row(700, data);
        }
        return new Figure(title).row(440, data).row(400, migrated(analysis, hyperbolas));
    }

    private static void drawEvents(Panel panel, VelocityAnalysis analysis, EventKind kind) {
        List<VelocityEstimate> events = analysis.of(kind).stream()
                .filter(event -> !event.picks().isEmpty())
                .toList();
        int colour = switch (kind) {
            case AIR_WAVE -> Colours.SKY;
            case GROUND_WAVE -> Colours.GREEN;
            case HYPERBOLA, REFLECTION, LAYER -> Colours.VERMILION;
        };
        double zeroNs = analysis.timeZeroNs();
        for (VelocityEstimate event : events.size() <= MAX_LABELS ? events : List.<VelocityEstimate>of()) {
            List<Pick> picks = event.picks();
            List<Pick> some = IntStream.range(0, picks.size())
                    .filter(n -> n % (1 + picks.size() / MARKERS_PER_EVENT) == 0)
                    .mapToObj(picks::get)
                    .toList();
            panel.markers(
                    "picks",
                    some.stream().mapToDouble(Pick::place).toArray(),
                    some.stream().mapToDouble(pick -> pick.timeNs() - zeroNs).toArray(),
                    Colours.ORANGE);
            Pick middle = picks.get(picks.size() / 2);
            panel.label(
                    String.format(Locale.ROOT, "%.1f", event.eps().value()),
                    middle.place(),
                    middle.fittedNs() - zeroNs,
                    20);
        }
        panel.line(
                kind.label().replace('_', ' '),
                joined(events, Pick::place),
                joined(events, pick -> pick.fittedNs() - zeroNs),
                colour,
                2);
    }

    /** A value of every pick, with NaN between events to break the line. */
    private static double[] joined(List<VelocityEstimate> events, ToDoubleFunction<Pick> value) {
        return events.stream()
                .flatMapToDouble(event ->
                        DoubleStream.concat(event.picks().stream().mapToDouble(value), DoubleStream.of(Double.NaN)))
                .toArray();
    }

    private static Panel migrated(VelocityAnalysis analysis, List<VelocityEstimate> hyperbolas) {
        Radargram line = analysis.radargram();
        double eps = VelocityAnalysis.medianEps(hyperbolas);
        Migration image = Migration.of(line, analysis, eps);
        return new Panel(
                        String.format(Locale.ROOT, "Migrated with the median permittivity, %.1f", eps),
                        RadargramFigure.placeAxis("distance (m)", line),
                        Axis.linear("depth (m)", image.depthM(), 0))
                .image(ColourScale.viridis(Axis.linear("envelope", 0, 1)), image.envelope())
                .markers(
                        "fitted top",
                        hyperbolas.stream()
                                .mapToDouble(h -> Objects.requireNonNull(h.distanceM()))
                                .toArray(),
                        hyperbolas.stream()
                                .mapToDouble(h -> Objects.requireNonNull(h.depthM()))
                                .toArray(),
                        Colours.VERMILION)
                .legendBelow();
    }
}
