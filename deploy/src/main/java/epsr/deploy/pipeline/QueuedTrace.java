package epsr.deploy.pipeline;

import epsr.inversion.Trace;

/**
 * A trace on its way to a worker.
 *
 * @param arrivedNs on the monotonic clock
 */
record QueuedTrace(Trace trace, long arrivedNs) {
    private static final int STAMP_VALUES = 32;

    /** Roughly how many doubles it holds. */
    int weight() {
        return trace.signal().size() + STAMP_VALUES;
    }

    int channel() {
        return trace.stamp().channel();
    }
}
