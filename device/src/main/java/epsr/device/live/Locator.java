package epsr.device.live;

import epsr.device.SourceHealth.Motion;
import epsr.inversion.Stamp;
import org.jspecify.annotations.Nullable;

/** Knows where the vehicle was a moment ago. */
public interface Locator extends AutoCloseable {
    /** Replaces the part of the stamp that this locator is fitted to give, with null if it does not know. */
    Stamp locate(Stamp stamp, long momentNs);

    /** Replaces the part of the present motion that this locator is fitted to give. */
    Motion measure(Motion motion);

    /** Why it does not know now, in one line. */
    @Nullable
    String fault();

    @Override
    void close();
}
