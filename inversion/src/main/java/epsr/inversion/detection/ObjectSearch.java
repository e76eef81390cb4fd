package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Trace;

/** Finds objects in the traces along a track, and tells an {@link ObjectListener}. For one thread at a time. */
public interface ObjectSearch {
    /** Takes every trace, whatever its status, in the order of the source. */
    void accept(Trace trace, Estimate estimate);

    /** Tells the time on a monotonic clock, a few times a second, so that a halt keeps no contact back. */
    void tick(long nowNs);

    /**
     * How many of the latest traces may lie over an object that has had no alert yet. Their ground does not count as
     * examined until then.
     */
    default int undecided() {
        return 0;
    }

    /** Reports all that is held back, as at the end of a run. */
    void flush();
}
