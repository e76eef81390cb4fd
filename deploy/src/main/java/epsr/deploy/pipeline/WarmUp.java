package epsr.deploy.pipeline;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.RecordMessages;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Solves made-up traces, so that Java has compiled the solver before real ones come. Nothing is published. */
public final class WarmUp {
    private static final int SIGNALS = 16;
    private static final int ONE_DETAIL_IN = 31;
    private static final int PASSED_ON = 100;
    /** A usual step between scans. */
    private static final double SPACING_M = 0.05;

    private static final Position PLACE = new Position(0, 0, 0.0);

    private WarmUp() {}

    /**
     * Warms up for about this long, and returns the mean cost of a trace over the last quarter; 0 if none ran.
     *
     * @param after warms up what follows the solver. It gets the first few reports only, so it adds nothing to that cost
     */
    public static long run(
            Inverter inverter, Duration duration, BooleanSupplier stopped, BiConsumer<Trace, Estimate> after) {
        List<Signal> signals = new ArrayList<>();
        long lengthNs = duration.toNanos();
        long startNs = System.nanoTime();
        long lateNs = 0;
        long lateTraces = 0;
        long beforeNs = 0;
        for (int k = 0; beforeNs < lengthNs && !stopped.getAsBoolean(); k++) {
            if (k < SIGNALS) {
                signals.add(inverter.rehearsal(k));
            }
            Estimate estimate = inverter.invert(signals.get(k % SIGNALS), lengthNs, k % ONE_DETAIL_IN == 0);
            ResultRecord report =
                    new ResultRecord("rehearsal", "0", new Stamp(0, k, Instant.now(), PLACE, k * SPACING_M), estimate);
            if (estimate.detail() != null) {
                RecordMessages.display(report);
            }
            RecordMessages.estimate(report, false);
            if (k < PASSED_ON) {
                after.accept(new Trace(report.stamp(), signals.get(k % SIGNALS)), estimate);
            }
            long afterNs = System.nanoTime() - startNs;
            if (afterNs > lengthNs / 4 * 3) {
                lateNs += afterNs - beforeNs;
                lateTraces++;
            }
            beforeNs = afterNs;
        }
        return lateTraces == 0 ? 0 : lateNs / lateTraces;
    }
}
