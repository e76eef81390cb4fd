package epsr.transport.monitor.fleet;

import org.jspecify.annotations.Nullable;

/**
 * Which ground the page wants to see.
 *
 * @param run null for the latest
 * @param channel null for all at once
 * @param from where the window starts on the run's axis; null to follow the vehicle
 * @param spanM the window's length; null for the whole run
 * @param wholeMap whether the map has every run in full, or only the ground around the window
 * @param objectRun with {@code objectId}, the object that is selected, if any
 */
public record ViewRequest(
        @Nullable String run,
        @Nullable Integer channel,
        @Nullable Double from,
        @Nullable Double spanM,
        boolean wholeMap,
        @Nullable String objectRun,
        long objectId) {
    /** The newest ground of all channels. */
    public static ViewRequest live(double spanM) {
        return new ViewRequest(null, null, null, spanM, true, null, 0);
    }
}
