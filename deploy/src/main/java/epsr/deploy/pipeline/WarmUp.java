package epsr.deploy.pipeline;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.transport.publish.PublishingRehearsal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Solves made-up traces, so that Java has compiled the solver before real ones come. Nothing is published. */
public final class WarmUp {
    /** A prime, so that no channel always gets the same signal. */
    private static final int SIGNALS = 61;

    /** The first signal stands for bare ground, and the others interrupt it, so that the search finds objects. */
    private static final int CYCLE_SCANS = 60;

    private static final int BARE_SCANS = 40;
    private static final int ONE_DETAIL_IN = 31;

    /** A usual step between scans. */
    private static final double SPACING_M = 0.05;

    private static final Position PLACE = new Position(0, 0, 0.0);

    private WarmUp() {}

    /**
     * Warms up for about this long, and returns the solver's mean time for a trace over the last quarter; 0 if none ran.
     *
     * @param after warms up what follows the solver
     */
    public static long run(
            Inverter inverter,
            int channels,
            Duration duration,
            BooleanSupplier stopped,
            BiConsumer<Trace, Estimate> after) {
        Map<Integer, Signal> signals = new HashMap<>();
        PublishingRehearsal publishing = new PublishingRehearsal();
        long lengthNs = duration.toNanos();
        long startNs = System.nanoTime();
        long lateUs = 0;
        long lateTraces = 0;
        for (int k = 0; System.nanoTime() - startNs < lengthNs && !stopped.getAsBoolean(); k++) {
            int scan = k / channels;
            int seed = scan % CYCLE_SCANS < BARE_SCANS ? 0 : k % SIGNALS;
            Trace trace = new Trace(
                    new Stamp(k % channels, scan, Instant.now(), PLACE, scan * SPACING_M),
                    signals.computeIfAbsent(seed, inverter::rehearsal));
            Estimate estimate = inverter.invert(trace.signal(), lengthNs, k % ONE_DETAIL_IN == 0);
            publishing.accept(trace.stamp(), estimate);
            after.accept(trace, estimate);
            if (System.nanoTime() - startNs > lengthNs / 4 * 3) {
                lateUs += estimate.solveUs();
                lateTraces++;
            }
        }
        return lateTraces == 0 ? 0 : TimeUnit.MICROSECONDS.toNanos(lateUs) / lateTraces;
    }
}
