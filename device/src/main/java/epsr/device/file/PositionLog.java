package epsr.device.file;

import epsr.device.position.GnssFix;
import epsr.device.position.Nmea;
import epsr.device.text.TextFile;
import epsr.inversion.InputException;
import epsr.inversion.Position;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the file of positions beside a radar file: GSSI's DZG, Sensors and Software's GPS and GP2, or a COR. */
final class PositionLog {
    private static final long MAX_BYTES = 1L << 30;
    private static final int LONGEST_LINE = 1024;
    private static final Pattern DZG_TAG = Pattern.compile("\\s*\\$GSSIS,\\s*(\\d{1,15})");
    private static final Pattern GPS_TAG = Pattern.compile("(?i)\\s*(?:trace\\s*#\\s*)?(\\d{1,15})\\b");

    private final SurveyRoute route = new SurveyRoute();
    private final String extension;
    private long tagged = -1;

    private PositionLog(String extension) {
        this.extension = extension;
    }

    /** A log that is absent or unreadable costs the positions and never the traces. */
    static SurveyRoute read(@Nullable Path file, long traces, ReaderDiagnostics diagnostics) {
        if (file == null) {
            return new SurveyRoute();
        }
        PositionLog log = new PositionLog(FileFormats.extension(file));
        String name = String.valueOf(file.getFileName());
        try (TextFile text = KeyedHeader.open(file, MAX_BYTES)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                if (line.length() <= LONGEST_LINE) {
                    log.line(line);
                }
            }
        } catch (IOException | InputException error) {
            diagnostics.warn(name + " cannot be read to its end, so positions are missing");
        }
        log.route.check(name, traces, diagnostics);
        return log.route;
    }

    /** A place, unless it is impossible or the zeros that stand for none. */
    static @Nullable Position position(double latDeg, double lonDeg) {
        return Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && (latDeg != 0 || lonDeg != 0)
                ? new Position(latDeg, lonDeg, null)
                : null;
    }

    private void line(String line) {
        boolean gssi = extension.equals("dzg");
        Matcher tag = (gssi ? DZG_TAG : GPS_TAG).matcher(line);
        boolean hasTag = tag.lookingAt();
        if (hasTag) {
            // GSSI counts traces from 0 and the others from 1.
            tagged = Math.max(0, Long.parseLong(tag.group(1)) - (gssi ? 0 : 1));
        }
        if (extension.equals("cor")) {
            if (hasTag) {
                route.add(tagged, corPosition(line));
            }
            return;
        }
        GnssFix fix = Nmea.parse(line.replace("\"", ""));
        if (fix != null && tagged >= 0) {
            route.add(tagged, fix.position());
        }
    }

    // trace, date, time, latitude, N|S, longitude, E|W, height, M, quality
    private static @Nullable Position corPosition(String line) {
        String text = line.strip().toUpperCase(Locale.ROOT);
        String[] fields = text.split(text.contains(".") ? "[\\s;,]+" : "[\\s;]+", -1);
        for (int at = 2; at + 2 < fields.length; at++) {
            if (fields[at].matches("[NS]") && fields[at + 2].matches("[EW]")) {
                return position(
                        degrees(fields[at - 1], fields[at].equals("S")),
                        degrees(fields[at + 1], fields[at + 2].equals("W")));
            }
        }
        return null;
    }

    /** From decimal degrees, or degrees:minutes:seconds. */
    private static double degrees(String angle, boolean negative) {
        double degrees = 0;
        double unit = 1;
        for (String part : angle.split(":", -1)) {
            degrees += Math.abs(NumberParser.lone(part)) / unit;
            unit *= 60;
        }
        return negative || angle.startsWith("-") ? -degrees : degrees;
    }
}
