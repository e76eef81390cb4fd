package epsr.transport.monitor.track;

import epsr.inversion.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The positions along a run's axis, in steps that double in length when room is needed. */
final class RunRoute {
    private static final double FIRST_STEP = 1;

    /** Between fixes further apart than this many steps, nobody knows that the straight line is the way driven. */
    private static final int MAX_STEPS_BETWEEN_FIXES = 10;

    /** The first fix in each step, and the furthest fix of all, by place. */
    private final NavigableMap<Double, Position> fixes = new TreeMap<>();

    private double step = FIRST_STEP;

    void add(double place, Position position) {
        if (!fixes.isEmpty() && place > fixes.lastKey()) {
            Map.Entry<Double, Position> furthest = fixes.pollLastEntry();
            addIfFirstOfStep(furthest.getKey(), furthest.getValue());
            fixes.put(place, position);
        } else {
            addIfFirstOfStep(place, position);
        }
    }

    private void addIfFirstOfStep(double place, Position position) {
        double start = Math.floor(place / step) * step;
        Double next = fixes.ceilingKey(start);
        if (next == null || next >= start + step) {
            fixes.put(place, position);
        }
    }

    int size() {
        return fixes.size();
    }

    void shrink() {
        var all = new TreeMap<>(fixes);
        fixes.clear();
        step *= 2;
        all.forEach(this::addIfFirstOfStep);
    }

    /** The first and last places of this length that have a position; none if there are no fixes. */
    List<Double> ends(double from, double to) {
        return fixes.isEmpty() || to < fixes.firstKey() || from > fixes.lastKey()
                ? List.of()
                : List.of(Math.max(from, fixes.firstKey()), Math.min(to, fixes.lastKey()));
    }

    /** The position at a place, or null where the fixes around it are too far apart. */
    @Nullable
    Position at(double place) {
        Map.Entry<Double, Position> before = fixes.floorEntry(place);
        Map.Entry<Double, Position> after = fixes.ceilingEntry(place);
        if (before == null || after == null || !areClose(before.getKey(), after.getKey())) {
            return null;
        }
        double length = after.getKey() - before.getKey();
        double part = length == 0 ? 0 : (place - before.getKey()) / length;
        Position a = before.getValue();
        Position b = after.getValue();
        double lonDeg = a.lonDeg() + part * Math.IEEEremainder(b.lonDeg() - a.lonDeg(), 360);
        return new Position(a.latDeg() + part * (b.latDeg() - a.latDeg()), Math.IEEEremainder(lonDeg, 360), null);
    }

    private boolean areClose(double before, double after) {
        return after - before <= MAX_STEPS_BETWEEN_FIXES * step;
    }

    /** Cuts a length wherever fixes stop or start again, and returns the cuts with both ends. */
    List<Double> cuts(double from, double to) {
        var cuts = new TreeSet<>(List.of(from, to));
        Double before = fixes.lowerKey(from);
        for (double place : fixes.subMap(from, true, to, true).keySet()) {
            Double after = fixes.higherKey(place);
            if (before == null || after == null || !areClose(before, place) || !areClose(place, after)) {
                cuts.add(place);
            }
            before = place;
        }
        return List.copyOf(cuts);
    }

    /** The positions from one place to another, or none if the way between them is not known. */
    List<Position> path(double from, double to) {
        Position start = at(from);
        Position end = at(to);
        if (start == null || end == null || at((from + to) / 2) == null) {
            return List.of();
        }
        List<Position> path = new ArrayList<>(List.of(start));
        path.addAll(fixes.subMap(from, false, to, false).values());
        path.add(end);
        return path;
    }
}
