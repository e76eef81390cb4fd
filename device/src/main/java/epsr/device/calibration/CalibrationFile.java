package epsr.device.calibration;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import epsr.inversion.calibration.CalibrationQuality;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.inversion.calibration.ChannelRecordings;
import epsr.inversion.preprocess.SignalSamples;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a calibration: JSON with every digit. Encoding, line ends, spacing and the order of keys are free.
 *
 * <pre>
 * format, version                      "epsr-calibration", 1
 * crc32                                of all the rest; may be left out
 * recorded                             when the plate was recorded
 * plate_distance_m, spreading          for a plate
 * reference_contrast, background_eps   for a reference, in their place
 * component, time_zero_sample          if known; traces that differ get a refusal and a warning
 * shared                               whether channel 0 stands for all
 * uncalibrated[].channel, cause        the channels that failed
 * channels[].channel, figures          its number, and its quality for people
 * channels[].start_ns, interval_ns     the time axis; or frequency_hz, a list, for a sweep
 * channels[].echo, air                 the mean traces; a sweep's real parts, then its imaginary parts
 * </pre>
 */
public final class CalibrationFile {
    private static final String FORMAT = "epsr-calibration";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 16 << 20;
    private static final String CHECKSUM = "crc32";
    private static final String UNCALIBRATED = "uncalibrated";

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private CalibrationFile() {}

    /** Refuses a file that is missing, damaged, of a later version or of another kind. */
    public static Calibrations read(Path file) {
        JsonNode root = parse(file);
        if (root.path("version").isNumber() && root.path("version").doubleValue() > VERSION) {
            throw new InputException(file + " is a calibration of version " + root.get("version")
                    + " and this epsr reads " + VERSION + "; upgrade epsr, or calibrate again");
        }
        JsonNode stated = ((ObjectNode) root).remove(CHECKSUM);
        if (stated != null && !stated.asText().equalsIgnoreCase(checksum(root))) {
            throw new InputException(
                    file + " is damaged or was edited, since its checksum fails; restore it or calibrate"
                            + " again, or delete its " + CHECKSUM + " line if the edit was meant");
        }
        try {
            return calibrations(file.toString(), new CalibrationFields(root));
        } catch (InputException fault) {
            throw damaged(file, String.valueOf(fault.getMessage()).split(";", 2)[0]);
        }
    }

    private static JsonNode parse(Path file) {
        String text = TextFile.read(file, MAX_BYTES);
        try {
            JsonNode root = JSON.readTree(text);
            if (root.path("format").asText().equals(FORMAT)) {
                return root;
            }
        } catch (JsonProcessingException error) {
            JsonLocation at = error.getLocation();
            if (text.contains(FORMAT)) {
                throw damaged(
                        file, "it is cut short or is not JSON" + (at == null ? "" : " at line " + at.getLineNr()));
            }
        }
        throw new InputException(file + (text.isBlank() ? " is empty" : " is not a calibration file")
                + "; make one with 'epsr calibrate', or give a recording with --plate");
    }

    private static InputException damaged(Path file, String cause) {
        return new InputException(file + " is damaged (" + cause + "); restore it from a copy, or calibrate again");
    }

    private static Calibrations calibrations(String name, CalibrationFields root) {
        root.skip("format");
        root.whole("version", VERSION);
        SortedMap<Integer, ChannelRecordings> channels = new TreeMap<>();
        for (CalibrationFields channel : root.objects("channels")) {
            int number = channel.whole("channel", 0);
            Signal axis = axis(channel);
            Signal air = channel.has("air") ? signal(channel, "air", axis) : null;
            if (channels.put(number, new ChannelRecordings(signal(channel, "echo", axis), air)) != null) {
                throw new InputException("it has channel " + number + " twice");
            }
            channel.skip("figures");
            channel.finish();
        }
        SortedMap<Integer, String> faults = new TreeMap<>();
        for (CalibrationFields channel :
                root.has(UNCALIBRATED) ? root.objects(UNCALIBRATED) : List.<CalibrationFields>of()) {
            int number = channel.whole("channel", 0);
            if (faults.put(number, MessageText.printable(channel.text("cause"))) != null
                    || channels.containsKey(number)) {
                throw new InputException("it has channel " + number + " twice");
            }
            channel.finish();
        }
        Instant recordedAt = time(root.text("recorded"));
        if (recordedAt == null) {
            throw new InputException("recorded is not a time such as 2026-01-05T09:30:00Z");
        }
        AcquisitionSettings origin = new AcquisitionSettings(
                root.has("component") ? root.text("component") : null,
                root.has("time_zero_sample") ? root.number("time_zero_sample") : null);
        Calibrations calibrations =
                new Calibrations(name, recordedAt, standard(root), origin, root.flag("shared"), channels, faults);
        if (calibrations.shared() && (channels.lastKey() > 0 || !faults.isEmpty())) {
            throw new InputException("it is shared and has a channel other than 0");
        }
        root.finish();
        return calibrations;
    }

    /** Null for text that is not a time with its zone. */
    private static @Nullable Instant time(String text) {
        try {
            return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
        } catch (DateTimeParseException error) {
            return null;
        }
    }

    private static CalibrationStandard standard(CalibrationFields root) {
        if (root.has("plate_distance_m") || !root.has("reference_contrast")) {
            String word = root.text("spreading");
            return new CalibrationStandard.MetalPlate(
                    root.number("plate_distance_m"),
                    Arrays.stream(Spreading.values())
                            .filter(spreading -> spreading.name().equalsIgnoreCase(word))
                            .findFirst()
                            .orElseThrow(() -> new InputException("spreading is not plane, line or point")));
        }
        double[] range = root.numbers("background_eps", 2);
        return new CalibrationStandard.KnownReflector(
                root.number("reference_contrast"), CalibrationStandard.KnownReflector.range(range[0], range[1]));
    }

    private static Signal axis(CalibrationFields channel) {
        if (channel.has("frequency_hz")) {
            double[] hertz = channel.numbers("frequency_hz");
            return new Sweep(hertz, hertz, hertz);
        }
        return new Waveform(channel.number("start_ns"), channel.number("interval_ns"), channel.numbers("echo"));
    }

    private static Signal signal(CalibrationFields channel, String key, Signal axis) {
        return SignalSamples.replace(axis, channel.numbers(key, SignalSamples.of(axis).length));
    }

    /** Refuses a calibration that would be too large to read back. */
    static String text(CalibrationInspection inspection) {
        Calibrations all = inspection.calibrations();
        ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
        // Holds its place near the top, where a line can be deleted with no comma to mend.
        root.put(CHECKSUM, "");
        root.put("recorded", all.recordedAt().truncatedTo(ChronoUnit.SECONDS).toString());
        if (all.standard() instanceof CalibrationStandard.MetalPlate plate) {
            root.put("plate_distance_m", plate.distanceM());
            root.put("spreading", plate.spreading().name().toLowerCase(Locale.ROOT));
        } else if (all.standard() instanceof CalibrationStandard.KnownReflector reference) {
            root.put("reference_contrast", reference.contrast());
            put(
                    root,
                    "background_eps",
                    reference.background().low(),
                    reference.background().high());
        }
        if (all.origin().component() != null) {
            root.put("component", all.origin().component());
        }
        if (all.origin().timeZeroSample() != null) {
            root.put("time_zero_sample", all.origin().timeZeroSample());
        }
        root.put("shared", all.shared());
        all.faults()
                .forEach((number, cause) -> root.withArrayProperty(UNCALIBRATED)
                        .addObject()
                        .put("channel", number)
                        .put("cause", cause));
        ArrayNode channels = root.putArray("channels");
        inspection.quality().forEach((number, quality) -> {
            ObjectNode node = channels.addObject().put("channel", number);
            put(node.putObject("figures"), quality);
            put(node, Objects.requireNonNull(all.channels().get(number)));
        });
        String text = root.put(CHECKSUM, checksum(root)).toPrettyString() + "\n";
        if (text.length() > MAX_BYTES) {
            throw new InputException(
                    "the calibration would be over " + (MAX_BYTES >> 20) + " MB; record fewer samples a trace");
        }
        return text;
    }

    private static void put(ObjectNode node, CalibrationQuality figures) {
        node.put("traces", figures.traces())
                .put("left_out", figures.leftOut())
                .put("low_mhz", rounded(figures.lowMhz()))
                .put("high_mhz", rounded(figures.highMhz()))
                .put("snr_db", rounded(figures.snrDb()))
                .put("repeat_percent", rounded(figures.repeatPercent()))
                .put("jitter_ps", rounded(figures.jitterPs()))
                .put("ground_eps", rounded(figures.groundEps()));
    }

    private static void put(ObjectNode node, ChannelRecordings channel) {
        if (channel.echo() instanceof Waveform waveform) {
            node.put("start_ns", waveform.startNs()).put("interval_ns", waveform.intervalNs());
        } else if (channel.echo() instanceof Sweep sweep) {
            put(
                    node,
                    "frequency_hz",
                    IntStream.range(0, sweep.size())
                            .mapToDouble(sweep::frequencyHz)
                            .toArray());
        }
        put(node, "echo", SignalSamples.of(channel.echo()));
        if (channel.air() != null) {
            put(node, "air", SignalSamples.of(channel.air()));
        }
    }

    private static void put(ObjectNode node, String key, double... values) {
        Arrays.stream(values).forEach(node.putArray(key)::add);
    }

    private static @Nullable Double rounded(@Nullable Double value) {
        return value == null ? null : Math.round(100 * value) / 100.0;
    }

    /**
     * CRC-32 of the meaning and not the text: an object's keys sorted, each followed by its value, with nulls left out;
     * a number as a big-endian double, with -0 as 0; a time as 2026-01-05T09:30:00Z; all else as UTF-8.
     */
    private static String checksum(JsonNode root) {
        CRC32 crc = new CRC32();
        digest(root, crc);
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static void digest(JsonNode node, CRC32 crc) {
        if (node.isObject()) {
            node.properties().stream()
                    .filter(field -> !field.getKey().equals(CHECKSUM)
                            && !field.getValue().isNull())
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(field -> {
                        crc.update(field.getKey().getBytes(StandardCharsets.UTF_8));
                        digest(field.getValue(), crc);
                    });
        } else if (node.isArray()) {
            node.forEach(item -> digest(item, crc));
        } else if (node.isNumber()) {
            // Adding zero turns -0.0, which some programs save as 0, into 0.0.
            crc.update(ByteBuffer.allocate(Double.BYTES)
                    .putDouble(node.doubleValue() + 0.0)
                    .array());
        } else {
            crc.update(Objects.toString(time(node.asText()), node.asText()).getBytes(StandardCharsets.UTF_8));
        }
    }
}
