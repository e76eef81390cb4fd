package epsr.transport.store;

import epsr.inversion.Position;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far a run had come, so that the next can mark the ground between the two.
 *
 * @param settledM up to here, the run's records were on disk
 * @param latestM the vehicle's last known distance along the track
 * @param stopped whether the run ended in order, and so lost nothing
 */
public record DriveCheckpoint(
        String run,
        int channels,
        double settledM,
        double latestM,
        @Nullable Position position,
        boolean stopped) {
    private static final String NO_POSITION = "-";

    String text() {
        return String.join(
                " ",
                run,
                Integer.toString(channels),
                Double.toString(settledM),
                Double.toString(latestM),
                Boolean.toString(stopped),
                position == null ? NO_POSITION : position.latDeg() + " " + position.lonDeg());
    }

    static DriveCheckpoint parse(String text) {
        String[] words = text.split(" ", -1);
        Position position = Objects.equals(words[5], NO_POSITION)
                ? null
                : new Position(Double.parseDouble(words[5]), Double.parseDouble(words[6]), null);
        return new DriveCheckpoint(
                words[0],
                Integer.parseInt(words[1]),
                Double.parseDouble(words[2]),
                Double.parseDouble(words[3]),
                position,
                Boolean.parseBoolean(words[4]));
    }
}
