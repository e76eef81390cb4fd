package epsr.deploy.offline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import epsr.inversion.Interval;
import epsr.inversion.velocity.ToppRelation;
import epsr.inversion.velocity.VelocityAnalysis;
import epsr.inversion.velocity.VelocityEstimate;
import epsr.transport.text.TextTable;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code velocity} prints: a table for people, or one JSON record a line. */
public final class VelocityFormat {
    private static final JsonFactory JSON = new JsonFactory();

    private VelocityFormat() {}

    public static String json(VelocityAnalysis analysis) throws IOException {
        StringWriter text = new StringWriter();
        for (VelocityEstimate estimate : analysis.estimates()) {
            try (JsonGenerator json = JSON.createGenerator(text)) {
                json.writeStartObject();
                json.writeStringField("kind", estimate.kind().label());
                number(json, "velocity_m_per_ns", estimate.velocityMPerNs());
                interval(json, "eps", estimate.eps());
                number(json, "distance_m", estimate.distanceM());
                number(json, "top_m", estimate.topM());
                number(json, "depth_m", estimate.depthM());
                interval(json, "water_content", estimate.waterContent());
                json.writeEndObject();
            }
            text.write('\n');
        }
        return text.toString();
    }

    private static void interval(JsonGenerator json, String name, @Nullable Interval interval) throws IOException {
        if (interval != null) {
            number(json, name, interval.value());
            number(json, name + "_low", interval.low());
            number(json, name + "_high", interval.high());
        }
    }

    private static void number(JsonGenerator json, String name, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeNumberField(
                    name,
                    BigDecimal.valueOf(value)
                            .setScale(4, RoundingMode.HALF_EVEN)
                            .doubleValue());
        }
    }

    public static String table(VelocityAnalysis analysis) {
        if (analysis.estimates().isEmpty()) {
            return "Nothing could be picked.\n";
        }
        TextTable table =
                new TextTable("kind", ">distance m", ">depth m", ">m/ns", ">eps", "95% interval", "water content");
        for (VelocityEstimate estimate : analysis.estimates()) {
            Interval eps = estimate.eps();
            Interval water = estimate.waterContent();
            table.add(
                    false,
                    estimate.kind().label(),
                    fixed(estimate.distanceM()),
                    (estimate.topM() == null ? "" : fixed(estimate.topM()) + " to ") + fixed(estimate.depthM()),
                    fixed(estimate.velocityMPerNs()),
                    format("%.2f", eps.value()),
                    format("%.2f to %.2f", eps.low(), eps.high()),
                    water == null ? "-" : format("%.2f (%.2f to %.2f)", water.value(), water.low(), water.high()));
        }
        List<VelocityEstimate> hyperbolas = analysis.of(VelocityEstimate.EventKind.HYPERBOLA);
        return table.text()
                + "\n"
                + (hyperbolas.size() < 2
                        ? ""
                        : format(
                                "%d hyperbolas, with a median permittivity of %.2f.\n",
                                hyperbolas.size(), VelocityAnalysis.medianEps(hyperbolas)))
                + format(
                        "Time zero at %.2f ns, with the antennas on the ground and %.3f m apart.\n",
                        analysis.timeZeroNs(), analysis.offsetM())
                + ToppRelation.VALIDITY
                + "\n";
    }

    private static String fixed(@Nullable Double value) {
        return value == null ? "-" : format("%.3f", value);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
