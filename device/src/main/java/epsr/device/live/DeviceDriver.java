package epsr.device.live;

import epsr.device.link.DeviceLink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Speaks a device's protocol. It outlives each link, and so carries its numbering across them. It tells its
 * {@link DeviceCounters} whenever the device says something sound, since a device that does not is reconnected.
 */
public interface DeviceDriver<T> {
    /** Begins on a fresh link. */
    void start(DeviceLink link) throws IOException, InterruptedException;

    /** Does a short step of work, and returns null if that completed nothing. */
    @Nullable
    T poll(DeviceLink link) throws IOException, InterruptedException;

    /** Takes leave of a link that is about to be closed and may be broken already. */
    default void stop(DeviceLink link) throws IOException {}

    /** Something still whole among what a closed link left behind, or null when there is no more. */
    default @Nullable T salvage() {
        return null;
    }

    /** What to tell the operator when nothing sound comes: the likely cause and the remedy. */
    String silence();
}
