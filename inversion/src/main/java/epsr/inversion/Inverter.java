package epsr.inversion;

import java.util.ServiceLoader;
import java.util.function.LongSupplier;

/**
 * Turns signals of one shape into estimates. An inverter reuses its workspace, so only one thread may use it at a time;
 * {@link #copy()} gives another thread its own.
 */
public final class Inverter {
    /** The budget that never runs out. */
    public static final long NO_DEADLINE = Long.MAX_VALUE;

    private static final EngineFactory FACTORY = ServiceLoader.load(
                    EngineFactory.class, Inverter.class.getClassLoader())
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(
                    "epsr-inversion's META-INF/services is missing; keep it when repackaging the jar"));

    private final Engine engine;

    /**
     * Precomputes all that depends on the settings and the signals' axis, which takes up to a second or so.
     *
     * @param example a signal with the axis of those to come; its values are not used
     * @param clockNs a monotonic clock, such as {@code System::nanoTime}
     * @throws InputException if the settings do not suit such signals
     */
    public Inverter(Settings settings, Signal example, LongSupplier clockNs) {
        this(FACTORY.create(settings, example, clockNs));
    }

    private Inverter(Engine engine) {
        this.engine = engine;
    }

    /** Returns an inverter that shares this one's precomputed tables and has its own workspace. */
    public Inverter copy() {
        return new Inverter(engine.copy());
    }

    /** Returns a signal that these settings would give for buried layers: something to warm the JVM up on. */
    public Signal rehearsal(int seed) {
        return engine.rehearsal(seed);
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
        return engine.invert(signal, budgetNs, detail);
    }

    /**
     * Not part of the API: the stages from a signal to an estimate, with their workspaces. They use this package's types, so they
     * are found as a service, and this package depends on no other.
     */
    public interface Engine {
        Estimate invert(Signal signal, long budgetNs, boolean detail);

        Signal rehearsal(int seed);

        Engine copy();
    }

    /** Not part of the API: the service that makes an engine. */
    public interface EngineFactory {
        Engine create(Settings settings, Signal example, LongSupplier clockNs);
    }
}
