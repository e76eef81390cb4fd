package epsr.device.file;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a trace's stamp in the name of its CSV column, as in {@code trace7@channel=1@distance_m=0.35}, so that the
 * table under the header is numbers alone. Any other name is a trace of channel 0.
 */
final class ColumnNames {
    private final long[] nextSeq = new long[ReaderDiagnostics.MAX_CHANNELS];

    /** The name of the next column; the suffix tells the parts of a sweep apart. */
    String name(Stamp stamp, String suffix) {
        StringBuilder name = new StringBuilder("trace").append(stamp.seq()).append(suffix);
        if (stamp.channel() != 0) {
            name.append("@channel=").append(stamp.channel());
        }
        // A spreadsheet's user may delete columns, so the number after "trace" is only a label.
        if (stamp.channel() < nextSeq.length && stamp.seq() != nextSeq[stamp.channel()]++) {
            name.append("@seq=").append(stamp.seq());
            nextSeq[stamp.channel()] = stamp.seq() + 1;
        }
        if (stamp.time() != null) {
            name.append("@time=").append(stamp.time());
        }
        append(name, "distance_m", stamp.distanceM());
        Position position = stamp.position();
        if (position != null) {
            append(name, "lat", position.latDeg());
            append(name, "lon", position.lonDeg());
            append(name, "heading_deg", position.headingDeg());
        }
        return name.toString();
    }

    /** A name for a trace whose channel and distance a table gives in some other way. */
    static String of(long channel, @Nullable Double distanceM) {
        StringBuilder name = new StringBuilder("trace@channel=").append(channel);
        append(name, "distance_m", distanceM);
        return name.toString();
    }

    /**
     * The stamp of the next column.
     *
     * @throws IllegalArgumentException if a known field has an impossible value
     * @throws IndexOutOfBoundsException if its channel is beyond the limit
     */
    Stamp stamp(String name) {
        if (name.indexOf('@') < 0) {
            return Stamp.of(0, nextSeq[0]++);
        }
        Map<String, String> fields = new HashMap<>();
        for (String field : name.toLowerCase(Locale.ROOT).split("@", -1)) {
            int equals = field.indexOf('=');
            if (equals > 0) {
                fields.put(field.substring(0, equals), field.substring(equals + 1));
            }
        }
        int channel = Integer.parseInt(fields.getOrDefault("channel", "0"));
        require(channel >= 0);
        if (channel >= nextSeq.length) {
            throw new IndexOutOfBoundsException(channel);
        }
        long seq = fields.containsKey("seq") ? Long.parseLong(fields.get("seq")) : nextSeq[channel];
        require(seq >= 0 && seq < Long.MAX_VALUE / 2);
        seq = Math.max(seq, nextSeq[channel]);
        nextSeq[channel] = seq + 1;
        Double latDeg = number(fields.get("lat"), 90);
        Double lonDeg = number(fields.get("lon"), 180);
        return new Stamp(
                channel,
                seq,
                time(fields.get("time")),
                latDeg == null || lonDeg == null
                        ? null
                        : new Position(latDeg, lonDeg, number(fields.get("heading_deg"), 360)),
                number(fields.get("distance_m"), Double.MAX_VALUE));
    }

    private static void append(StringBuilder name, String key, @Nullable Double value) {
        if (value != null) {
            name.append('@').append(key).append('=').append(NumberParser.exact(value));
        }
    }

    private static @Nullable Double number(@Nullable String text, double most) {
        if (text == null) {
            return null;
        }
        double value = NumberParser.lone(text);
        require(Math.abs(value) <= most);
        return value;
    }

    private static @Nullable Instant time(@Nullable String text) {
        try {
            return text == null ? null : Instant.parse(text);
        } catch (DateTimeParseException error) {
            throw new IllegalArgumentException(error);
        }
    }

    private static void require(boolean possible) {
        if (!possible) {
            throw new IllegalArgumentException();
        }
    }
}
