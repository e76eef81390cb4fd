package epsr.transport.monitor.track;

/** The parts of a track that grow as the vehicle drives, and how many items of each the monitor keeps over all runs. */
public enum TrackPart {
    /** Traces: those over 5,000 contacts, an overview of 50 km, and the latest in full. */
    RADARGRAM(1 << 18),
    /** Stretches: a gap in each of 16 channels every 25 m of 50 km. */
    COVERAGE(1 << 16),
    /** Fixes: one each 2 m of 60 km. */
    ROUTE(1 << 15),
    /** Rows of the focused image: 3 km in full. */
    IMAGE(1 << 15);

    public final int maxItems;

    TrackPart(int maxItems) {
        this.maxItems = maxItems;
    }
}
