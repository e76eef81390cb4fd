package epsr.device.pi;

import epsr.device.HostClock;
import epsr.device.SourceHealth.Motion;
import epsr.device.live.Locator;
import epsr.device.pi.PiBoard.GpioInputs;
import epsr.device.pi.PiBoard.Pull;
import epsr.inversion.Stamp;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distance that a wheel encoder on GPIO has counted, now or a little while ago. Lines that cannot be opened are
 * tried again until they can, and meanwhile there is no distance.
 */
public final class WheelEncoder implements Locator {
    /** Between reads of the kernel's queue, which then keeps up with 100,000 edges a second. */
    private static final Duration READ_EVERY = Duration.ofMillis(10);

    private static final long RETRY_NS = Duration.ofMillis(500).toNanos();
    /** Long enough for dropped edges to show in a few status messages. */
    private static final long REPORT_DROPS_NS = Duration.ofSeconds(10).toNanos();

    private final PiBoard board;
    private final List<Integer> pins;
    private final double edgesPerM;
    private final HostClock clock;
    private final PeriodicTask reader = new PeriodicTask("epsr-wheel", READ_EVERY);

    private @Nullable GpioInputs lines;
    private @Nullable WheelCounter counter;
    /** What earlier counters had reached when their lines failed. */
    private long earlierCount;

    private long earlierDropped;
    private long attemptNs;
    private long droppedNs;
    private @Nullable String failure;
    private boolean closed;

    private WheelEncoder(PiBoard board, WheelOptions options, HostClock clock) {
        this.board = board;
        this.clock = clock;
        Integer directionPin = options.directionPin();
        pins = directionPin == null ? List.of(options.pin()) : List.of(options.pin(), directionPin);
        edgesPerM = 2 * pins.size() * options.pulsesPerM();
        attemptNs = clock.monotonicNs() - RETRY_NS;
    }

    public static WheelEncoder on(PiBoard board, WheelOptions options, HostClock clock) {
        board.require("a wheel encoder", "take the wheel out of the configuration");
        WheelEncoder wheel = new WheelEncoder(board, options, clock);
        wheel.update();
        wheel.reader.start(wheel::update);
        return wheel;
    }

    private synchronized void update() {
        if (closed || (lines == null && clock.monotonicNs() - attemptNs < RETRY_NS)) {
            return;
        }
        try {
            if (lines == null || counter == null) {
                attemptNs = clock.monotonicNs();
                lines = board.inputs("wheel", Pull.UP, pins);
                counter = new WheelCounter(pins.size() > 1, lines.levels());
                failure = null;
            }
            long dropped = counter.dropped();
            lines.edges(0).forEach(counter::add);
            droppedNs = counter.dropped() > dropped ? clock.monotonicNs() : droppedNs;
        } catch (IOException error) {
            failure = error.getMessage();
            release();
        }
    }

    private void release() {
        if (lines != null) {
            lines.close();
            lines = null;
        }
        if (counter != null) {
            earlierCount += counter.count();
            // How far the wheel turns meanwhile is unknown, but the reader must learn that it went uncounted.
            earlierDropped += counter.dropped() + 1;
            counter = null;
        }
    }

    @Override
    public synchronized Stamp locate(Stamp stamp, long momentNs) {
        // The edges up to a trace's capture may still be in the kernel's queue.
        update();
        Double distanceM = metres(counter == null ? null : counter.countAt(momentNs));
        return new Stamp(stamp.channel(), stamp.seq(), stamp.time(), stamp.position(), distanceM);
    }

    @Override
    public synchronized Motion measure(Motion motion) {
        return counter == null
                ? new Motion(null, motion.speedMPerS(), earlierDropped)
                : new Motion(metres(counter.count()), motion.speedMPerS(), earlierDropped + counter.dropped());
    }

    private @Nullable Double metres(@Nullable Long count) {
        return count == null ? null : Double.valueOf((double) (earlierCount + count) / edgesPerM);
    }

    @Override
    public synchronized @Nullable String fault() {
        if (counter != null && counter.dropped() > 0 && clock.monotonicNs() - droppedNs < REPORT_DROPS_NS) {
            return counter.dropped() + " of the wheel's edges were dropped, so the distance may be off; use an"
                    + " encoder with fewer pulses, or count in the radar";
        }
        return failure;
    }

    @Override
    public synchronized void close() {
        closed = true;
        reader.stop();
        release();
    }
}
