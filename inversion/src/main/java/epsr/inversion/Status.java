package epsr.inversion;

import java.util.Locale;

/** How an inversion ended. Only {@link #CONVERGED} says that the ground under the antenna was fully examined. */
public enum Status {
    /** The model explains the trace. */
    CONVERGED,
    /** Time ran out: this is the best answer so far. */
    DEADLINE,
    /** The model does not explain the trace. */
    POOR_FIT,
    /** No echo stands above the noise within the depth that was asked for. */
    NO_SIGNAL,
    /** The trace is clipped. */
    SATURATED,
    /** The trace is not finite or has the wrong length. */
    INVALID,
    /** The trace was shed under overload. */
    SKIPPED,
    /** The trace went into the focused image of the ground ahead. By itself it gives no layers. */
    FOCUSED;

    /** The name in records, such as {@code poor_fit}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
