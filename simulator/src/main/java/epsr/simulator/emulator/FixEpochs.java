package epsr.simulator.emulator;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Picks, from the stamps of a drive, the moments at which a satellite receiver reports: up to five a second. */
final class FixEpochs {
    private static final Duration PERIOD = Duration.ofMillis(200);

    /** One report. It has no position while there is no fix. */
    record Epoch(Instant time, @Nullable Position position, double speedMPerS) {}

    private Epoch latest = new Epoch(Instant.EPOCH, null, 0);
    private @Nullable Double distanceM;

    /** Returns whether the stamp begins a new epoch. */
    boolean advance(Stamp stamp) {
        Instant time = (stamp.time() == null ? Instant.now() : stamp.time()).truncatedTo(ChronoUnit.MILLIS);
        Duration elapsed = Duration.between(latest.time(), time);
        if (elapsed.abs().compareTo(PERIOD) < 0) {
            return false;
        }
        double movedM = distanceM == null || stamp.distanceM() == null ? 0 : stamp.distanceM() - distanceM;
        latest = new Epoch(time, stamp.position(), Math.abs(1000 * movedM / (double) elapsed.toMillis()));
        distanceM = stamp.distanceM();
        return true;
    }

    Epoch latest() {
        return latest;
    }
}
