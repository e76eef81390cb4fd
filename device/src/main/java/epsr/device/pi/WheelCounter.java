package epsr.device.pi;

import epsr.device.pi.PiBoard.GpioEdge;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts a wheel encoder's edges, and remembers the count at each recent moment. With two phases it decodes quadrature:
 * forward, the levels (A, B) go 00, 10, 11, 01, so a wheel that trembles on an edge goes nowhere. With one phase every
 * edge is a step forward.
 *
 * <p>Each line has its own interrupt thread, so edges may be queued out of order; they are decoded in the order in which
 * they happened. Across edges that the kernel dropped, the wheel is taken to have kept its direction.
 */
final class WheelCounter {
    /** Over 13 s at 5,000 edges a second, which is longer than any trace is on its way. */
    private static final int KEPT_EDGES = 1 << 16;
    /** The place in the cycle of the levels A + 2 B. */
    private static final int[] PHASE_OF_LEVELS = {0, 1, 3, 2};

    private static final int CYCLE = 4;

    private final boolean quadrature;
    private final int firstPhase;
    private final @Nullable GpioEdge[] edges = new GpioEdge[KEPT_EDGES];
    private final long[] countAfter = new long[KEPT_EDGES];
    private final boolean[] backward = new boolean[KEPT_EDGES];
    private final @Nullable GpioEdge[] latestOfLine = new GpioEdge[2];
    private long size;
    private long dropped;

    /** Starts at zero, with the lines at these levels. */
    WheelCounter(boolean quadrature, int levels) {
        this.quadrature = quadrature;
        firstPhase = PHASE_OF_LEVELS[levels];
    }

    void add(GpioEdge edge) {
        GpioEdge before = latestOfLine[edge.line()];
        int skipped = edge.lineNumber() - (before == null ? 0 : before.lineNumber()) - 1;
        // The same level twice means an edge that was too brief even for the interrupt.
        dropped += skipped == 0 && before != null && before.rising() == edge.rising() ? 1 : skipped;
        latestOfLine[edge.line()] = edge;
        long place = size++;
        for (; place > oldest() && edge(place - 1).number() - edge.number() > 0; place--) {
            edges[slot(place)] = edge(place - 1);
        }
        edges[slot(place)] = edge;
        for (; place < size; place++) {
            decode(place);
        }
    }

    /** Edges that never came. */
    long dropped() {
        return dropped;
    }

    long count() {
        return size == 0 ? 0 : countAfter[slot(size - 1)];
    }

    /** Null for a moment that is no longer remembered. */
    @Nullable
    Long countAt(long momentNs) {
        for (long place = size - 1; place >= oldest(); place--) {
            if (momentNs - edge(place).momentNs() >= 0) {
                return countAfter[slot(place)];
            }
        }
        return oldest() == 0 ? Long.valueOf(0) : null;
    }

    private void decode(long place) {
        GpioEdge edge = edge(place);
        long before = place == 0 ? 0 : countAfter[slot(place - 1)];
        boolean wasBackward = place > 0 && backward[slot(place - 1)];
        int steps = edge.number() - (place == 0 ? 0 : edge(place - 1).number());
        long after;
        if (!quadrature) {
            after = before + steps;
        } else if (steps == 1) {
            after = arrives(edge, before + 1, false)
                    ? before + 1
                    : arrives(edge, before - 1, true) ? before - 1 : before;
        } else {
            // The nearest count at which this edge can come, with the wheel going on as it went.
            after = before + (wasBackward ? -steps : steps) - 1;
            while (!arrives(edge, after, wasBackward)) {
                after++;
            }
        }
        countAfter[slot(place)] = after;
        backward[slot(place)] = after == before ? wasBackward : after < before;
    }

    /** Whether this is the edge by which a wheel that turns this way reaches this count. */
    private boolean arrives(GpioEdge edge, long count, boolean inReverse) {
        // Forward: A rises into phase 1, B rises into 2, A falls into 3, B falls into 0. Reverse undoes each.
        int forwardPhase = edge.line() + (edge.rising() != inReverse ? 1 : 3);
        return Math.floorMod(firstPhase + count + (inReverse ? 1 : 0) - forwardPhase, CYCLE) == 0;
    }

    private long oldest() {
        return Math.max(0, size - KEPT_EDGES);
    }

    private GpioEdge edge(long place) {
        return Objects.requireNonNull(edges[slot(place)]);
    }

    private static int slot(long place) {
        return (int) (place % KEPT_EDGES);
    }
}
