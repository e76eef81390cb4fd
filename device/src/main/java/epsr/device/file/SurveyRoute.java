package epsr.device.file;

import epsr.inversion.Position;
import epsr.inversion.detection.Geodesy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The satellite fixes of a survey line, by trace. A trace between two fixes gets a place between them; one outside the
 * fixes, or beside a loss of the signal, gets none.
 */
final class SurveyRoute {
    /** A straight line between fixes farther apart than this would be a guess. */
    private static final double LONGEST_LEG_M = 100;
    /** A shorter leg's direction is the receiver's noise. */
    private static final double SHORTEST_LEG_M = 0.3;
    /** Fixes of one trace that are farther apart than this were logged while the radar was paused. */
    private static final double WANDER_M = 5;

    private static final int MAX_FIXES = 1 << 20;
    private static final int FIELDS = 3;

    /** Trace, latitude and longitude; the last two are NaN where the receiver had no fix. */
    private double[] fixes = new double[FIELDS * 16];

    private int size;
    private long count;
    private long lastTrace = -1;
    private boolean paused;
    private boolean disordered;
    private boolean overflowed;

    /** Adds a report for a trace, counted from zero; the position is null if the receiver had no fix. */
    void add(long trace, @Nullable Position position) {
        if (trace < lastTrace) {
            disordered = true;
            return;
        }
        double lat = position == null ? Double.NaN : position.latDeg();
        double lon = position == null ? Double.NaN : position.lonDeg();
        if (size > 0 && trace == lastTrace) {
            if (!Double.isNaN(lat(size - 1))) {
                paused |= Geodesy.metresBetween(fix(size - 1), new Position(lat, lon, null)) > WANDER_M;
                return;
            }
            size--;
        }
        lastTrace = trace;
        if (size == MAX_FIXES) {
            overflowed = true;
            return;
        }
        if (FIELDS * size == fixes.length) {
            fixes = Arrays.copyOf(fixes, 2 * fixes.length);
        }
        fixes[FIELDS * size] = trace;
        fixes[FIELDS * size + 1] = lat;
        fixes[FIELDS * size + 2] = lon;
        size++;
        count += position == null ? 0 : 1;
    }

    /** How many traces have a usable fix of their own. */
    long count() {
        return count;
    }

    /** Warns of whatever keeps the fixes from placing these traces. */
    void check(String name, long traces, ReaderDiagnostics diagnostics) {
        if (count == 0) {
            diagnostics.warn(name + " holds no usable position");
        } else if (lastTrace > traces || paused || disordered) {
            String evidence = lastTrace > traces
                    ? "it runs " + (lastTrace + 1 - traces) + " traces past their end"
                    : paused ? "it moves on while the traces stand still" : "its trace numbers go backwards";
            diagnostics.warn("the positions in " + name + " may not match the traces: " + evidence
                    + ", as when the receiver logs on through a pause");
        }
        if (overflowed) {
            diagnostics.warn("only the first " + MAX_FIXES + " positions in " + name + " were read");
        }
    }

    @Nullable
    Position at(long trace) {
        int low = -1;
        for (int high = size; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (fixes[FIELDS * middle] <= trace) {
                low = middle;
            } else {
                high = middle;
            }
        }
        if (low < 0 || Double.isNaN(lat(low))) {
            return null;
        }
        double past = trace - fixes[FIELDS * low];
        if (!joined(low)) {
            return past > 0 ? null : new Position(lat(low), lon(low), joined(low - 1) ? headingDeg(low - 1) : null);
        }
        double share = past / (fixes[FIELDS * (low + 1)] - fixes[FIELDS * low]);
        return new Position(
                lat(low) + share * (lat(low + 1) - lat(low)),
                Math.IEEEremainder(lon(low) + share * Math.IEEEremainder(lon(low + 1) - lon(low), 360), 360),
                headingDeg(low));
    }

    private boolean joined(int leg) {
        return leg >= 0 && leg + 1 < size && lengthM(leg) <= LONGEST_LEG_M;
    }

    private @Nullable Double headingDeg(int leg) {
        if (lengthM(leg) < SHORTEST_LEG_M) {
            return null;
        }
        return Geodesy.headingDeg(fix(leg), fix(leg + 1));
    }

    private double lengthM(int leg) {
        return Geodesy.metresBetween(fix(leg), fix(leg + 1));
    }

    private Position fix(int index) {
        return new Position(lat(index), lon(index), null);
    }

    private double lat(int index) {
        return fixes[FIELDS * index + 1];
    }

    private double lon(int index) {
        return fixes[FIELDS * index + 2];
    }
}
