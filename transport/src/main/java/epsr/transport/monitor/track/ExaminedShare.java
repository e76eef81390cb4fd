package epsr.transport.monitor.track;

/** How much of a length of ground was examined. */
public enum ExaminedShare {
    FULL,
    PARTIAL,
    NONE;

    /** The share of this ground and other ground together. */
    ExaminedShare and(ExaminedShare other) {
        return this == other ? this : PARTIAL;
    }
}
