package epsr.transport.monitor.fleet;

/** How much of a stretch of ground was examined. */
public enum ExaminedShare {
    /** Every trace came and converged. */
    FULL,
    /** There is something to show, but some trace is missing or did not converge. */
    PARTIAL,
    NONE
}
