package epsr.device;

import org.jspecify.annotations.Nullable;

/**
 * A source's state and its counts since it was opened. Whatever befell a trace is counted before {@link
 * TraceSource#next()} returns the one after it, so a reader that looks after each trace knows between which two it was.
 *
 * @param connected whether the radar is there and speaking; a halted radar's heartbeats are enough
 * @param lost traces that the radar numbered and that never arrived whole; each leaves a gap in its channel's numbers
 * @param corrupt frames that were torn or failed their checksum
 * @param restarts of the radar itself, across which its traces are numbered without a gap
 * @param fault what is wrong now, in one line
 */
public record SourceHealth(
        boolean connected,
        long lost,
        long corrupt,
        long duplicates,
        long reconnects,
        long restarts,
        Motion motion,
        @Nullable String fault) {
    /** The health of a source that has nothing to lose. */
    public static final SourceHealth SOUND = new SourceHealth(true, 0, 0, 0, 0, 0, Motion.UNKNOWN, null);

    /**
     * How the vehicle moves now, whether or not traces come.
     *
     * @param distanceM on the scale of the traces' distances: by the wheel encoder, or else by the radar's latest frame
     * @param speedMPerS by the satellite receiver
     * @param droppedEdges of the wheel encoder, which the kernel had no room for; the distance may be off by as many
     */
    public record Motion(
            @Nullable Double distanceM, @Nullable Double speedMPerS, long droppedEdges) {
        public static final Motion UNKNOWN = new Motion(null, null, 0);
    }
}
