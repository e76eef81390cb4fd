package epsr.deploy.cli;

import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.LookAheadSettings;
import epsr.deploy.track.TrackPlan;
import epsr.device.calibration.Calibrations;
import epsr.device.file.ArrayFile;
import epsr.device.file.FileInfo;
import epsr.device.file.FileOptions;
import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Look;
import epsr.inversion.Method;
import epsr.inversion.Settings;
import epsr.inversion.focus.ArrayGeometry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to invert, for every command that does. */
final class InversionOptions {
    private static final String ALL = "all";
    private static final double MIN_DEADLINE_MS = 0.001;
    private static final double MAX_DEADLINE_MS = 3_600_000;

    @Option(
            names = "--kind",
            paramLabel = "pulse|step",
            description = "A time trace is an echo of the radar's pulse (default), or a step response.")
    private Settings.@Nullable Kind kind;

    @Mixin
    private final CalibrationOptions calibration = new CalibrationOptions();

    @Option(
            names = "--array",
            paramLabel = "FILE",
            description = "Where each channel's antennas are, as TOML. It turns on focusing of the ground ahead.")
    private @Nullable Path arrayFile;

    private @Nullable ArrayGeometry array;
    private @Nullable Interval soilEps;

    @Option(
            names = "--object-diameter",
            paramLabel = "M",
            description = "The usual size of the objects sought, if it is known.")
    private @Nullable Double objectDiameterM;

    @Option(
            names = "--probe-length",
            paramLabel = "M",
            description = "With --kind step: the length of a TDR probe's rods, to read it by travel time.")
    private @Nullable Double probeLengthM;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "The global solver: contraction (default), convexification, frequency, laguerre or tail."
                    + " 'invert' also takes all.")
    private @Nullable String method;

    @Option(
            names = "--param",
            paramLabel = "METHOD.NAME=VALUE",
            description = "Override one of a solver's own choices. May be repeated.")
    private Map<String, Double> parameters = new LinkedHashMap<>();

    /** Kept apart, since a file may tune a method that an option or a command chooses only now and then. */
    private final Map<String, Double> configuredParameters = new LinkedHashMap<>();

    @Option(names = "--no-refine", description = "Report the global solver's own profile.")
    private boolean noRefine;

    @Option(
            names = "--depth",
            paramLabel = "M",
            description = "Metres from the antenna down to which to invert (default: all that the trace covers).")
    private @Nullable Double depthM;

    @Option(names = "--eps-min", paramLabel = "E", description = "The least permittivity (default: 1).")
    private @Nullable Double epsMin;

    @Option(names = "--eps-max", paramLabel = "E", description = "The greatest permittivity (default: 90).")
    private @Nullable Double epsMax;

    @Option(
            names = "--deadline",
            paramLabel = "MS",
            description = "Milliseconds for each trace, after which it gets the best answer so far.")
    private @Nullable Double deadlineMs;

    @Option(
            names = "--look-angle",
            paramLabel = "DEG",
            description = "Degrees from straight down toward the direction of travel (default: 0).")
    private @Nullable Double lookAngleDeg;

    @Option(
            names = "--polarisation",
            paramLabel = "horizontal|vertical",
            description = "The direction of a tilted beam's electric field (default: horizontal).")
    private Look.@Nullable Polarisation polarisation;

    @Mixin
    private final TraceOptions reading = new TraceOptions();

    /** The option if it was given, and otherwise the configuration's value, which is checked either way. */
    static <T> @Nullable T either(@Nullable T option, TomlSection.Value<T> configured) {
        return option != null ? option : configured.orNull();
    }

    /** Takes from a configuration's [inversion] table whatever the command line left out. */
    void fillFrom(TomlSection table) {
        kind = either(kind, table.choice("kind", Settings.Kind.class));
        calibration.fillFrom(table);
        arrayFile = either(arrayFile, table.path("array"));
        objectDiameterM = either(objectDiameterM, table.number("object_diameter_m", 1e-6, 1000));
        probeLengthM = either(probeLengthM, table.number("probe_length_m", 1e-6, 1000));
        Method configured = table.choice("method", Method.class).orNull();
        method = method == null && configured != null ? configured.label() : method;
        fillParameters(table.table("param"));
        noRefine |= !table.flag("refine").or(true);
        depthM = either(depthM, table.number("depth_m", 1e-6, 1e6));
        epsMin = either(epsMin, table.number("eps_min", 0.01, 1000));
        epsMax = either(epsMax, table.number("eps_max", 1, 1000));
        deadlineMs = either(deadlineMs, table.number("deadline_ms", MIN_DEADLINE_MS, MAX_DEADLINE_MS));
        lookAngleDeg = either(lookAngleDeg, table.number("look_angle_deg", 0, 85));
        polarisation = either(polarisation, table.choice("polarisation", Look.Polarisation.class));
        reading.fillFrom(table);
    }

    FileOptions fileOptions() {
        ArrayGeometry geometry = array();
        return geometry == null ? reading.fileOptions() : reading.fileOptions().withChannels(geometry.channels());
    }

    /** The same settings, for a forward-looking array if one is given. */
    ChannelSettings withArray(ChannelSettings settings, TrackPlan track) {
        ArrayGeometry geometry = array();
        if (geometry != null && allMethods()) {
            throw new InputException("an array's contacts come from one method; leave out --method all");
        }
        return geometry == null ? settings : LookAheadSettings.of(settings, geometry, soilEps, track);
    }

    private @Nullable ArrayGeometry array() {
        if (array == null && arrayFile != null) {
            array = ArrayFile.read(arrayFile);
            soilEps = calibration.takeBackground();
        }
        return array;
    }

    /** Null if no calibration was asked for. */
    @Nullable
    Calibrations calibrations() {
        array();
        return calibration.read(reading);
    }

    @Nullable
    Long deadlineNs() {
        if (deadlineMs == null) {
            return null;
        }
        if (!(deadlineMs >= MIN_DEADLINE_MS && deadlineMs <= MAX_DEADLINE_MS)) {
            throw new InputException(
                    "the deadline is " + MessageText.number(deadlineMs) + "; give it in milliseconds, from "
                            + MessageText.number(MIN_DEADLINE_MS) + " to " + MessageText.number(MAX_DEADLINE_MS));
        }
        return Math.round(deadlineMs * 1e6);
    }

    /** Refuses a --param of another method than the only one that will run, and warns of such a key. */
    void requireParametersOf(Method used) {
        for (Method other : Method.values()) {
            Predicate<String> unused = name -> other != used && name.startsWith(other.label() + ".");
            parameters.keySet().stream().filter(unused).findFirst().ifPresent(name -> {
                throw new InputException(
                        "--param " + MessageText.printable(name) + " would do nothing, since the method is "
                                + used.label() + "; add --method " + other.label() + ", or leave it out");
            });
            configuredParameters.keySet().stream()
                    .filter(unused)
                    .forEach(name -> LoggerFactory.getLogger(InversionOptions.class)
                            .warn("{} in [inversion.param] does nothing while the method is {}", name, used.label()));
        }
    }

    /** Whether every method was asked for. */
    boolean allMethods() {
        return ALL.equalsIgnoreCase(method);
    }

    boolean hasDepth() {
        return depthM != null;
    }

    /** Each channel's settings, over the defaults. */
    ChannelSettings settings() {
        return settings(Settings.builder().build());
    }

    /**
     * Reads the calibration and returns each channel's settings: the base with the options laid over it. Channels that
     * share a calibration get the same instance. Any thread may ask.
     */
    ChannelSettings settings(Settings base) {
        if (allMethods()) {
            throw new InputException("only 'epsr invert' takes --method all; name one method");
        }
        return byChannel(common(base), calibrations());
    }

    /** Each channel's settings for a file, which the calibration must fit. They name one method even for all. */
    ChannelSettings settingsFor(FileInfo file) {
        Settings common = common(Settings.builder().build());
        Calibrations channels = calibrations();
        if (channels != null) {
            channels.compare(file);
        }
        return byChannel(common, channels);
    }

    private static ChannelSettings byChannel(Settings common, @Nullable Calibrations channels) {
        return channels == null ? channel -> common : new CalibratedSettings(common, channels);
    }

    private Settings common(Settings base) {
        Double fullScale = reading.fullScale();
        Map<String, Double> overrides = new LinkedHashMap<>(base.parameters());
        overrides.putAll(configuredParameters);
        overrides.putAll(parameters);
        return base.toBuilder()
                .kind(Objects.requireNonNullElse(kind, base.kind()))
                .method(method == null || allMethods() ? base.method() : named(method))
                .parameters(overrides)
                .refine(base.refine() && !noRefine)
                .depthM(depthM == null ? base.depthM() : depthM)
                .epsBounds(
                        Objects.requireNonNullElse(epsMin, base.epsMin()),
                        Objects.requireNonNullElse(epsMax, base.epsMax()))
                .objectDiameterM(objectDiameterM == null ? base.objectDiameterM() : objectDiameterM)
                .probeLengthM(probeLengthM == null ? base.probeLengthM() : probeLengthM)
                .look(new Look(
                        Objects.requireNonNullElse(lookAngleDeg, base.look().angleDeg()),
                        Objects.requireNonNullElse(polarisation, base.look().polarisation())))
                .fullScale(fullScale == null ? base.fullScale() : fullScale)
                .build();
    }

    /** TOML reads contraction.lambda as a table and a key, and "contraction.lambda" as one key. Both are taken. */
    private void fillParameters(TomlSection table) {
        for (String key : table.keys()) {
            boolean dotted = key.contains(".");
            TomlSection owner = dotted ? table : table.table(key);
            for (String name : dotted ? List.of(key) : owner.keys()) {
                configuredParameters.put(
                        dotted ? key : key + "." + name,
                        owner.number(name, -1e15, 1e15).required());
            }
        }
    }

    private static Method named(String name) {
        List<String> known = Arrays.stream(Method.values()).map(Method::label).toList();
        if (!known.contains(name.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    "there is no method " + MessageText.quote(name) + "; " + MessageText.suggestion(name, known));
        }
        return Method.valueOf(name.toUpperCase(Locale.ROOT));
    }
}
