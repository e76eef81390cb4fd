package epsr.inversion.solver;

import java.util.function.LongSupplier;

/** The time left for one trace. Every stage asks it between short steps. */
public final class Budget {
    private final LongSupplier clockNs;
    private long startNs;
    private long allowedNs = Long.MAX_VALUE;
    private boolean spent;

    public Budget(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    public static Budget unlimited() {
        return new Budget(() -> 0);
    }

    /** Starts the clock. {@code Long.MAX_VALUE} allows any time. */
    public void start(long allowedNs) {
        this.startNs = clockNs.getAsLong();
        this.allowedNs = allowedNs;
        this.spent = false;
    }

    /** The whole budget, from which a stage may size its grid. */
    public long allowedNs() {
        return allowedNs;
    }

    public long elapsedNs() {
        return clockNs.getAsLong() - startNs;
    }

    public long elapsedUs() {
        return elapsedNs() / 1000;
    }

    /** Whether time is up. The stage that hears yes must stop, and the estimate is then marked as cut short. */
    public boolean expired() {
        spent = spent || (allowedNs != Long.MAX_VALUE && elapsedNs() >= allowedNs);
        return spent;
    }

    /** Whether any stage was told that time is up. */
    public boolean cutShort() {
        return spent;
    }
}
