package epsr.device.position;

import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the NMEA 0183 sentences that carry a position, GGA and RMC, from any talker. */
public final class Nmea {
    private static final int LONGEST_SENTENCE = 256;
    private static final double M_PER_S_PER_KNOT = 1852.0 / 3600;
    private static final Pattern SENTENCE =
            Pattern.compile("\\$([A-OQ-Z][A-Z](GGA|RMC),[^*]*)(?:\\*(\\p{XDigit}{2}))?");
    private static final Pattern TIME = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d(?:\\.\\d*)?)");
    private static final Pattern ANGLE = Pattern.compile("(\\d{1,3})([0-5]\\d(?:\\.\\d*)?)");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,6}(?:\\.\\d*)?");
    /** Leaves out 0 (no fix), 6 (dead reckoning) and 7 (typed in). */
    private static final Pattern MEASURED_QUALITY = Pattern.compile("0?[1-589]");
    /** No fix, dead reckoning, typed in. */
    private static final Pattern UNMEASURED_MODE = Pattern.compile("[NEM]");

    private Nmea() {}

    /**
     * Reads the last sentence on a line. The checksum may be absent, as some loggers strip it.
     *
     * @return null for any other kind of sentence, and for one that is cut short or fails its checksum
     */
    public static @Nullable GnssFix parse(String line) {
        int start = line.lastIndexOf('$');
        if (start < 0 || line.length() - start > LONGEST_SENTENCE) {
            return null;
        }
        Matcher sentence = SENTENCE.matcher(line.substring(start).trim());
        if (!sentence.matches()) {
            return null;
        }
        String body = sentence.group(1);
        if (sentence.group(3) != null && Integer.parseInt(sentence.group(3), 16) != checksum(body)) {
            return null;
        }
        String[] fields = body.split(",", -1);
        if (fields.length < 10) {
            return null;
        }
        return sentence.group(2).equals("GGA") ? gga(fields) : rmc(fields);
    }

    private static int checksum(String body) {
        return body.chars().reduce(0, (sum, character) -> sum ^ character);
    }

    // GGA,time,latitude,N|S,longitude,E|W,quality,satellites,dilution,altitude,...
    private static GnssFix gga(String[] fields) {
        LocalTime time = time(fields[1]);
        if (!MEASURED_QUALITY.matcher(fields[6]).matches()) {
            return GnssFix.none(time);
        }
        return GnssFix.at(time, angleDeg(fields, 2, "N", "S"), angleDeg(fields, 4, "E", "W"), null, null);
    }

    // RMC,time,A|V,latitude,N|S,longitude,E|W,knots,course,date,variation,E|W,mode
    private static GnssFix rmc(String[] fields) {
        LocalTime time = time(fields[1]);
        if (!fields[2].equals("A")
                || (fields.length > 12 && UNMEASURED_MODE.matcher(fields[12]).matches())) {
            return GnssFix.none(time);
        }
        Double knots = number(fields[7]);
        return GnssFix.at(
                time,
                angleDeg(fields, 3, "N", "S"),
                angleDeg(fields, 5, "E", "W"),
                number(fields[8]),
                knots == null ? null : knots * M_PER_S_PER_KNOT);
    }

    private static @Nullable LocalTime time(String field) {
        Matcher time = TIME.matcher(field);
        if (!time.matches()) {
            return null;
        }
        return LocalTime.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)))
                .plusNanos(Math.round(Double.parseDouble(time.group(3)) * 1e9));
    }

    /** Reads (d)ddmm.mmmm and the hemisphere after it; NaN if either is missing. */
    private static double angleDeg(String[] fields, int index, String positive, String negative) {
        Matcher angle = ANGLE.matcher(fields[index]);
        String hemisphere = fields[index + 1];
        if (!angle.matches() || !(hemisphere.equals(positive) || hemisphere.equals(negative))) {
            return Double.NaN;
        }
        double degrees = Integer.parseInt(angle.group(1)) + Double.parseDouble(angle.group(2)) / 60;
        return hemisphere.equals(positive) ? degrees : -degrees;
    }

    private static @Nullable Double number(String field) {
        return NUMBER.matcher(field).matches() ? Double.valueOf(field) : null;
    }
}
