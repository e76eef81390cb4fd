package epsr.deploy.offline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import epsr.inversion.Status;
import epsr.inversion.imaging.PermittivityImage;
import epsr.inversion.imaging.PermittivityImage.Inclusion;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code epsr image} prints: a list of inclusions for people, or one line of JSON. */
public final class ImageReport {
    private static final int SCHEMA = 1;

    /** Steps to a unit: micrometres, and four decimals of permittivity. */
    private static final double PER_METRE = 1e6;

    private static final double PER_UNIT = 1e4;

    private ImageReport() {}

    public static String text(PermittivityImage image, boolean refined) {
        StringBuilder text = new StringBuilder(summary(image)).append('\n');
        if (image.status() == Status.DEADLINE) {
            text.append("Time ran out. This is the best so far, and bodies may be missing or wrong.\n");
        } else if (image.status() == Status.POOR_FIT) {
            text.append("The picture does not explain the data, so do not trust it. ")
                    .append(
                            refined
                                    ? "Check the region and the calibration; metal and lossy bodies are not modelled.\n"
                                    : "Leave out --no-refine for a better one.\n");
        }
        if (image.inclusions().isEmpty()) {
            return text.append(image.status() == Status.CONVERGED ? "Nothing stands above the noise.\n" : "")
                    .toString();
        }
        String row = "%-28s%-26s%s\n";
        text.append(String.format(row, "centre (mm)", "size (mm)", "eps"));
        for (Inclusion body : image.inclusions()) {
            text.append(String.format(
                    row,
                    millimetres(body.centreM(), ", "),
                    millimetres(body.sizeM(), " x "),
                    String.format(Locale.ROOT, "%.2f", body.eps())));
        }
        return text.toString();
    }

    /** The status, method, misfit and time. */
    public static String summary(PermittivityImage image) {
        String misfit =
                Double.isFinite(image.misfit()) ? String.format(Locale.ROOT, "%.3f", image.misfit()) : "unknown";
        return String.format(
                Locale.ROOT,
                "%s: method %s, misfit %s with the noise, %.1f s",
                image.status().label(),
                image.method().label(),
                misfit,
                image.solveUs() / 1e6);
    }

    public static String json(PermittivityImage image) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("schema", SCHEMA);
            json.writeStringField("status", image.status().label());
            json.writeStringField("method", image.method().label());
            json.writeArrayFieldStart("axes_m");
            for (List<Double> axis : image.axesM()) {
                array(json, axis, PER_METRE);
            }
            json.writeEndArray();
            json.writeFieldName("eps");
            array(json, image.eps(), PER_UNIT);
            json.writeArrayFieldStart("inclusions");
            for (Inclusion body : image.inclusions()) {
                json.writeStartObject();
                json.writeFieldName("centre_m");
                array(json, body.centreM(), PER_METRE);
                json.writeFieldName("size_m");
                array(json, body.sizeM(), PER_METRE);
                json.writeNumberField("eps", rounded(body.eps(), PER_UNIT));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeObjectField("misfit", Double.isFinite(image.misfit()) ? rounded(image.misfit(), PER_UNIT) : null);
            json.writeNumberField("solve_us", image.solveUs());
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void array(JsonGenerator json, List<Double> values, double steps) throws IOException {
        json.writeArray(
                values.stream().mapToDouble(value -> rounded(value, steps)).toArray(), 0, values.size());
    }

    private static double rounded(double value, double steps) {
        return Math.round(value * steps) / steps;
    }

    private static String millimetres(List<Double> metres, String between) {
        return metres.stream()
                .map(value -> Double.toString(rounded(1000 * value, 10)))
                .collect(Collectors.joining(between));
    }
}
