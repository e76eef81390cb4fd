package epsr.transport.monitor.fleet;

import epsr.inversion.Position;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The whole track of a run, in legs of equally many traces, which double in length as the run grows. */
public final class RunRoute {
    static final int MAX_LEGS = 1024;

    /** A place on the track, and the coverage of the way to it from the point before. */
    public record Point(double lat, double lon, ExaminedShare coverage) {}

    private record Leg(@Nullable Position start, long examined) {
        Leg and(Leg later) {
            return new Leg(start == null ? later.start : start, examined + later.examined);
        }
    }

    private NavigableMap<Long, Leg> legs = new TreeMap<>();
    private long tracesPerLeg = 1;

    RunRoute() {}

    void add(ReceivedMessage.Estimate estimate) {
        legs.merge(estimate.seq() / tracesPerLeg, new Leg(estimate.position(), estimate.examined() ? 1 : 0), Leg::and);
        while (legs.size() > MAX_LEGS) {
            NavigableMap<Long, Leg> longer = new TreeMap<>();
            legs.forEach((index, leg) -> longer.merge(index / 2, leg, Leg::and));
            legs = longer;
            tracesPerLeg *= 2;
        }
    }

    /** Counting what converged against what was due makes a trace that never came count as unexamined. */
    List<Point> points(int channels) {
        List<Point> points = new ArrayList<>();
        long previous = -1;
        long examined = 0;
        for (var entry : legs.entrySet()) {
            Position start = entry.getValue().start();
            if (start != null) {
                long steps = entry.getKey() - previous;
                // Where a leg has no place, nobody knows that the straight line across it is the ground examined.
                ExaminedShare coverage = steps > 1 || examined == 0
                        ? ExaminedShare.NONE
                        : examined >= tracesPerLeg * channels ? ExaminedShare.FULL : ExaminedShare.PARTIAL;
                points.add(new Point(start.latDeg(), start.lonDeg(), coverage));
                previous = entry.getKey();
                examined = entry.getValue().examined();
            }
        }
        return points;
    }
}
