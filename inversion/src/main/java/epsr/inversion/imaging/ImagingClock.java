package epsr.inversion.imaging;

import java.util.function.LongSupplier;
import java.util.function.ObjDoubleConsumer;

/** One image's deadline and progress. The inner loops check it, and a late one unwinds to {@link Imager}. */
final class ImagingClock {
    private final LongSupplier clockNs;
    private final long startNs;
    private final long allowedNs;
    private final ObjDoubleConsumer<String> progress;
    private double done;
    private long work;

    ImagingClock(LongSupplier clockNs, long allowedNs, ObjDoubleConsumer<String> progress) {
        this.clockNs = clockNs;
        this.startNs = clockNs.getAsLong();
        this.allowedNs = allowedNs;
        this.progress = progress;
    }

    long elapsedNs() {
        return clockNs.getAsLong() - startNs;
    }

    /** Counts cells that were convolved, at about 70 ns each on a desktop. Limits on this count, unlike times, are repeatable. */
    void spend(long cells) {
        work += cells;
        check();
    }

    long work() {
        return work;
    }

    void check() {
        if (allowedNs != Long.MAX_VALUE && elapsedNs() >= allowedNs) {
            throw new OutOfTime();
        }
    }

    /** Tells the stage, and the share of all the work that is done. That share never falls. */
    void report(String stage, double share) {
        done = Math.max(done, share);
        progress.accept(stage, done);
    }

    /** The deadline has passed. */
    static final class OutOfTime extends RuntimeException {
        OutOfTime() {
            super(null, null, false, false);
        }
    }
}
