package epsr.inversion;

import epsr.inversion.chain.TraceInversion;
import java.util.function.LongSupplier;

/**
 * Turns signals of one shape into estimates. An inverter reuses its workspace, so only one thread may use it at a time;
 * {@link #copy()} gives another thread its own.
 */
public final class Inverter {
    /** The budget that never runs out. */
    public static final long NO_DEADLINE = Long.MAX_VALUE;

    private final TraceInversion stages;

    /**
     * Precomputes all that depends on the settings and the signals' axis, which takes up to a second or so.
     *
     * @param example a signal with the axis of those to come; its values are not used
     * @param clockNs a monotonic clock, such as {@code System::nanoTime}
     * @throws InputException if the settings do not suit such signals
     */
    public Inverter(Settings settings, Signal example, LongSupplier clockNs) {
        this(TraceInversion.of(settings, example, clockNs));
    }

    private Inverter(TraceInversion stages) {
        this.stages = stages;
    }

    /** Returns an inverter that shares this one's precomputed tables and has its own workspace. */
    public Inverter copy() {
        return new Inverter(stages.copy());
    }

    /** Returns a signal that these settings would give for buried layers: something to warm the JVM up on. */
    public Signal rehearsal(int seed) {
        return stages.rehearsal(seed);
    }

    /** Inverts with no deadline and no detail. */
    public Estimate invert(Signal signal) {
        return invert(signal, NO_DEADLINE, false);
    }

    /**
     * Inverts a signal. A bad signal gets a status, never an exception.
     *
     * @param budgetNs how long to work before returning the best answer so far
     * @param detail whether to add the profile and the fit
     */
    public Estimate invert(Signal signal, long budgetNs, boolean detail) {
        return stages.invert(signal, budgetNs, detail);
    }
}
