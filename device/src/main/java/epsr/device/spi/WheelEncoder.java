package epsr.device.spi;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.PullResistance;
import epsr.device.HostClock;
import epsr.device.SourceHealth.Motion;
import epsr.device.live.Locator;
import epsr.inversion.Stamp;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The distance that a wheel encoder has counted, now or a little while ago. Both edges of a pulse count, so that with
 * a direction line a wheel that trembles on an edge goes nowhere.
 */
public final class WheelEncoder implements Locator {
    private static final int KEPT_EDGES = 16_384;
    private static final long DEAF_NS = TimeUnit.SECONDS.toNanos(1);

    private final PiBoard.Lease lease;
    private final HostClock clock;
    private final double edgesPerM;
    private final DigitalInput pulses;
    private final @Nullable DigitalInput direction;
    private final boolean firstLevel;
    private final long[] edgeNs = new long[KEPT_EDGES];
    private final long[] countAfter = new long[KEPT_EDGES];
    private long edges;
    private long count;
    private @Nullable Long movedNs;
    private boolean closed;

    private WheelEncoder(PiBoard.Lease lease, WheelOptions options, HostClock clock) {
        this.lease = lease;
        this.clock = clock;
        edgesPerM = 2 * options.pulsesPerM();
        Integer directionPin = options.directionPin();
        direction =
                directionPin == null ? null : lease.input("wheel's direction", directionPin, PullResistance.PULL_UP);
        pulses = lease.input("wheel", options.pin(), PullResistance.PULL_UP);
        firstLevel = pulses.isHigh();
    }

    public static WheelEncoder on(PiBoard board, WheelOptions options, HostClock clock) {
        return board.build("a wheel encoder", "take the wheel out of the configuration", lease -> {
            WheelEncoder wheel = new WheelEncoder(lease, options, clock);
            wheel.pulses.addListener(event -> wheel.edge(event.state().isHigh()));
            return wheel;
        });
    }

    /** Going forward the second phase lags, so just after an edge the two differ. */
    private synchronized void edge(boolean level) {
        if (closed) {
            return;
        }
        count += direction == null || direction.isHigh() != level ? 1 : -1;
        edgeNs[slot(edges)] = clock.monotonicNs();
        countAfter[slot(edges)] = count;
        edges++;
    }

    private static int slot(long edge) {
        return (int) (edge % KEPT_EDGES);
    }

    @Override
    public synchronized Stamp locate(Stamp stamp, long momentNs) {
        Double distanceM = deaf() ? null : distanceM(momentNs);
        return new Stamp(stamp.channel(), stamp.seq(), stamp.time(), stamp.position(), distanceM);
    }

    @Override
    public synchronized Motion measure(Motion motion) {
        return new Motion(deaf() ? null : (Double) ((double) count / edgesPerM), motion.speedMPerS(), 0);
    }

    private @Nullable Double distanceM(long momentNs) {
        for (long edge = edges - 1; edge >= Math.max(0, edges - KEPT_EDGES); edge--) {
            if (momentNs - edgeNs[slot(edge)] >= 0) {
                return (double) countAfter[slot(edge)] / edgesPerM;
            }
        }
        return edges <= KEPT_EDGES ? Double.valueOf(0) : null;
    }

    /** A race as Pi4J starts can leave a line that never reports. It shows as a level that changed with no edge. */
    private boolean deaf() {
        if (edges > 0 || closed) {
            return false;
        }
        if (movedNs == null && pulses.isHigh() != firstLevel) {
            movedNs = clock.monotonicNs();
        }
        return movedNs != null && clock.monotonicNs() - movedNs >= DEAF_NS;
    }

    @Override
    public synchronized @Nullable String fault() {
        return deaf() ? "the wheel turns but its GPIO line reports no edges; restart epsr" : null;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        // Outside the lock: Pi4J waits for its listener, which may be waiting for the lock.
        lease.close();
    }
}
