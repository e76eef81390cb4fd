package epsr.simulator.emulator;

import epsr.inversion.Position;
import epsr.inversion.Trace;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A satellite receiver that sends GGA and RMC sentences. */
final class NmeaTalker implements WireProtocol {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final double KNOTS_PER_M_PER_S = 3600 / 1852.0;
    private static final long PARTS_OF_A_MINUTE = 1_000_000;

    private final FixEpochs epochs = new FixEpochs();

    @Override
    public boolean notices(Trace trace) {
        return epochs.advance(trace.stamp());
    }

    @Override
    public byte[] message(Trace trace) {
        FixEpochs.Epoch epoch = epochs.latest();
        Position position = epoch.position();
        String time = TIME.format(epoch.time());
        String date = DATE.format(epoch.time());
        String text;
        if (position == null) {
            text = sentence("GNGGA,%s,,,,,0,00,99.9,,,,,,", time) + sentence("GNRMC,%s,V,,,,,,,%s,,,N", time, date);
        } else {
            String place = angle(position.latDeg(), 2, "N", "S") + "," + angle(position.lonDeg(), 3, "E", "W");
            String course = position.headingDeg() == null ? "" : format("%.2f", position.headingDeg());
            double knots = epoch.speedMPerS() * KNOTS_PER_M_PER_S;
            text = sentence("GNGGA,%s,%s,1,12,0.8,400.0,M,47.0,M,,", time, place)
                    + sentence("GNRMC,%s,A,%s,%.3f,%s,%s,,,A", time, place, knots, course, date);
        }
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static String angle(double degrees, int digits, String positive, String negative) {
        long parts = Math.round(Math.abs(degrees) * 60 * PARTS_OF_A_MINUTE);
        long minutes = parts / PARTS_OF_A_MINUTE;
        return format(
                "%0" + digits + "d%02d.%06d,%s",
                minutes / 60,
                minutes % 60,
                parts % PARTS_OF_A_MINUTE,
                degrees < 0 ? negative : positive);
    }

    private static String sentence(String pattern, Object... fields) {
        String body = format(pattern, fields);
        return format("$%s*%02X\r\n", body, body.chars().reduce(0, (sum, character) -> sum ^ character));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... fields) {
        return String.format(Locale.ROOT, pattern, fields);
    }
}
