package epsr.device.position;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads gpsd's reports of time, position and velocity. */
final class GpsdReports {
    static final String WATCH = "?WATCH={\"enable\":true,\"json\":true};\n";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MODE_2D = 2;
    /** Dead reckoning alone, and a position that was typed in. */
    private static final Set<Integer> UNMEASURED_STATUS = Set.of(5, 7);

    private GpsdReports() {}

    /** Returns null for any other kind of report, and for a damaged one. */
    static @Nullable GnssFix parse(String line) {
        if (!line.contains("\"TPV\"") || line.chars().anyMatch(character -> character > '~')) {
            return null;
        }
        try {
            JsonNode report = JSON.readTree(line);
            if (!report.path("class").asText().equals("TPV")
                    || !report.path("mode").isInt()) {
                return null;
            }
            return fix(report);
        } catch (JsonProcessingException | DateTimeException damaged) {
            return null;
        }
    }

    private static @Nullable GnssFix fix(JsonNode report) {
        LocalTime time = report.has("time")
                ? LocalTime.ofInstant(Instant.parse(report.path("time").asText()), ZoneOffset.UTC)
                : null;
        if (report.path("mode").asInt() < MODE_2D
                || UNMEASURED_STATUS.contains(report.path("status").asInt())) {
            return GnssFix.none(time);
        }
        Double latDeg = number(report, "lat");
        Double lonDeg = number(report, "lon");
        if (latDeg == null || lonDeg == null) {
            return null;
        }
        return GnssFix.at(time, latDeg, lonDeg, number(report, "track"), number(report, "speed"));
    }

    private static @Nullable Double number(JsonNode report, String name) {
        JsonNode value = report.path(name);
        return value.isNumber() && Double.isFinite(value.doubleValue()) ? value.doubleValue() : null;
    }
}
