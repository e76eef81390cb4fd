package epsr.transport.monitor.fleet;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.monitor.alarm.VehiclePlace;
import epsr.transport.monitor.track.GroundImage;
import epsr.transport.monitor.track.RunTrack;
import epsr.transport.monitor.track.SectionBins;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window on the ground of one run, as the page draws it. Places are on the run's axis.
 *
 * @param metres whether the axis is in metres; else it counts traces
 * @param runs those that can be shown
 * @param vehicle null if this is not the vehicle's run, or its place is unknown
 * @param picture the focused ground, if the unit looks ahead
 * @param breaks gaps of unknown length
 * @param routes for the map
 */
public record GroundView(
        String run,
        List<String> runs,
        boolean metres,
        boolean looksAhead,
        double start,
        double end,
        @Nullable Double vehicle,
        @Nullable Position position,
        SectionBins section,
        GroundImage.@Nullable GroundPicture picture,
        List<Stretch> breaks,
        List<List<RunTrack.MapPoint>> routes) {
    /** With no distance, a window of so many metres is taken as one of traces that far apart. */
    private static final double NOMINAL_SPACING_M = 0.04;

    private static final double MIN_SPAN_M = 1;

    /** The share of a window that lies beyond the newest ground, so that it is seen where the examined ground ends. */
    private static final double LEAD = 0.06;

    /** Looking ahead, the share of a window that lies before the vehicle. */
    private static final double LEAD_LOOKING_AHEAD = 0.6;

    /** The near map shows at least this much track to each side of the window. */
    private static final double MAP_MARGIN_M = 10;

    static GroundView of(UnitState unit, RunState run, ViewRequest request) {
        RunTrack track = run.track;
        VehiclePlace vehicle = unit.vehicle();
        Double vehicleM = vehicle.run().equals(run.name) && track.inMetres() ? vehicle.distanceM() : null;
        double scale = track.inMetres() ? 1 : 1 / NOMINAL_SPACING_M;
        double whole = (track.end() - track.start()) / (1 - LEAD);
        double span = Math.max(MIN_SPAN_M * scale, request.spanM() == null ? whole : request.spanM() * scale);
        double head = vehicleM != null && (track.looksAhead() || Double.isNaN(run.head))
                ? vehicleM
                : Double.isNaN(run.head) ? track.end() : run.head;
        double following = Math.max(
                Math.min(track.start(), head), head - span * (1 - (track.looksAhead() ? LEAD_LOOKING_AHEAD : LEAD)));
        double from = request.spanM() == null ? track.start() : Objects.requireNonNullElse(request.from(), following);
        SectionBins section = track.section(from, span, request.channel());
        List<RunState> withGround =
                unit.runs().stream().filter(other -> !other.track.isEmpty()).toList();
        double margin = MAP_MARGIN_M * scale;
        List<List<RunTrack.MapPoint>> routes = request.wholeMap()
                ? withGround.stream()
                        .map(other -> other.track.map(-Double.MAX_VALUE, Double.MAX_VALUE))
                        .toList()
                : List.of(track.map(from - margin, from + span + margin));
        return new GroundView(
                run.name,
                withGround.stream().map(other -> other.name).sorted().toList(),
                track.inMetres(),
                track.looksAhead(),
                track.start(),
                track.end(),
                vehicleM,
                vehicle.position(),
                section,
                track.picture(section.window()),
                track.breaks(),
                routes);
    }
}
