package epsr.device.live;

import epsr.device.SourceHealth.Motion;
import epsr.inversion.Stamp;
import org.jspecify.annotations.Nullable;

/** Places the scans of a radar that a wheel triggers every so many metres, and that sends no distance. */
public record ScanSpacing(double spacingM) implements Locator {
    @Override
    public Stamp locate(Stamp stamp, long momentNs) {
        return stamp.distanceM() != null
                ? stamp
                : new Stamp(stamp.channel(), stamp.seq(), stamp.time(), stamp.position(), stamp.seq() * spacingM);
    }

    @Override
    public Motion measure(Motion motion) {
        return motion;
    }

    @Override
    public @Nullable String fault() {
        return null;
    }

    @Override
    public void close() {}
}
