package epsr.deploy.cli;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Spreading;
import epsr.inversion.calibration.CalibrationStandard;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the recordings of a plate or a reference, and say what is known of it. */
final class StandardOptions {
    private static final Pattern RANGE =
            Pattern.compile("(\\d+(?:\\.\\d+)?)(?: *(?::|-|\\.\\.|to) *(\\d+(?:\\.\\d+)?))?");

    @Option(
            names = "--plate",
            paramLabel = "FILE",
            description = "The echo of a metal plate, which gives the pulse, the gain and time zero.")
    private @Nullable Path plate;

    @Option(names = "--plate-distance", paramLabel = "M", description = "Metres from the antenna to that plate.")
    private @Nullable Double plateDistanceM;

    @Option(
            names = "--air",
            paramLabel = "FILE",
            description = "A recording of empty sky: the direct wave. For a reference object, the scene without it.")
    private @Nullable Path air;

    @Option(
            names = "--spreading",
            paramLabel = "plane|line|point",
            description = "How the wave spreads (default: plane).")
    private @Nullable Spreading spreading;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "With no plate: the echo of something known. Estimates are then rough, and marked apparent.")
    private @Nullable Path reference;

    @Option(
            names = "--reference-eps",
            paramLabel = "E",
            description = "The reference is an object of this permittivity, lying in the background.")
    private @Nullable Double referenceEps;

    @Option(
            names = "--surface-eps",
            paramLabel = "E",
            description = "The reference is a bare surface of this permittivity, seen through air.")
    private @Nullable Double surfaceEps;

    @Option(
            names = "--background-eps",
            paramLabel = "LOW:HIGH",
            description =
                    "With a reference or an array: the permittivity around the targets, such as 3:5, or 1 for air.")
    private @Nullable String backgroundEps;

    /** Takes from a configuration whatever the command line left out, but nothing of the other kind of standard. */
    void fillFrom(TomlSection table) {
        boolean plateChosen = plate != null;
        boolean referenceChosen = reference != null;
        boolean epsChosen = referenceEps != null || surfaceEps != null;
        StandardOptions configured = of(table);
        boolean otherKind =
                (plateChosen && configured.reference != null) || (referenceChosen && configured.plate != null);
        air = air != null || otherKind ? air : configured.air;
        if (!referenceChosen) {
            plate = plateChosen ? plate : configured.plate;
            plateDistanceM = plateDistanceM != null ? plateDistanceM : configured.plateDistanceM;
            spreading = spreading != null ? spreading : configured.spreading;
        }
        if (!plateChosen) {
            reference = referenceChosen ? reference : configured.reference;
            referenceEps = epsChosen ? referenceEps : configured.referenceEps;
            surfaceEps = epsChosen ? surfaceEps : configured.surfaceEps;
            backgroundEps = backgroundEps != null ? backgroundEps : configured.backgroundEps;
        }
    }

    /** What a configuration says, checked. */
    static StandardOptions of(TomlSection table) {
        StandardOptions options = new StandardOptions();
        options.plate = table.path("plate").orNull();
        options.plateDistanceM = table.number("plate_distance_m", 1e-6, 1000).orNull();
        options.air = table.path("air").orNull();
        options.spreading = table.choice("spreading", Spreading.class).orNull();
        options.reference = table.path("reference").orNull();
        options.referenceEps = table.number("reference_eps", 1, 90).orNull();
        options.surfaceEps = table.number("surface_eps", 1.1, 90).orNull();
        List<Double> range = table.numbers("background_eps", 1, 90).orNull();
        if (range != null) {
            if (range.isEmpty() || range.size() > 2 || range.get(0) > range.get(range.size() - 1)) {
                throw table.refuse("background_eps", "is not a range; give its ends, such as [3, 5], or [1] for air");
            }
            options.backgroundEps =
                    MessageText.number(range.get(0)) + ":" + MessageText.number(range.get(range.size() - 1));
        }
        return options;
    }

    /** Takes the background away, for an array, which has one beside a plate. Null if none is given. */
    @Nullable
    Interval takeBackground(@Nullable StandardOptions configured) {
        backgroundEps = backgroundEps != null || configured == null ? backgroundEps : configured.backgroundEps;
        Interval range = backgroundEps == null ? null : background();
        backgroundEps = null;
        return range;
    }

    /** Whether anything was said. */
    boolean given() {
        return ofPlate() || ofReference() || air != null || spreading != null;
    }

    /** The recording of the plate or the reference. */
    @Nullable
    Path echo() {
        return plate != null ? plate : reference;
    }

    @Nullable
    Path air() {
        return air;
    }

    /** Refuses options that mean nothing without a recording, for a command that cannot make one. */
    void requireRecording() {
        if (echo() == null && ofReference()) {
            throw new InputException("--reference-eps, --surface-eps and --background-eps belong to a reference's echo;"
                    + " give --reference FILE too, or leave them out");
        }
        if (echo() == null && (ofPlate() || air != null)) {
            throw new InputException("--plate-distance, --air and --spreading belong to a plate's echo;"
                    + " give --plate FILE too, or leave them out");
        }
    }

    /** Refuses a standard that is described in part, or as two things. */
    CalibrationStandard standard() {
        if (!ofReference()) {
            if (plateDistanceM == null) {
                throw new InputException("the plate's distance is not given; add --plate-distance, in metres");
            }
            return new CalibrationStandard.MetalPlate(
                    plateDistanceM, Objects.requireNonNullElse(spreading, Spreading.PLANE));
        }
        if (ofPlate()) {
            throw new InputException("both a plate and a reference are described; keep --plate, --plate-distance and"
                    + " --spreading, or else --reference and its permittivities");
        }
        Interval background = background();
        if (referenceEps != null && surfaceEps == null) {
            if (!(referenceEps >= 1 && Math.abs(referenceEps / background.value() - 1) >= 0.1)) {
                throw new InputException("a reference of permittivity " + MessageText.number(referenceEps)
                        + " in a background of " + MessageText.number(background.value())
                        + " gives no scale; use one of at least 1 that stands out by 10%");
            }
            return new CalibrationStandard.KnownReflector(referenceEps / background.value(), background);
        }
        if (surfaceEps != null && referenceEps == null) {
            if (!(surfaceEps >= 1.1 && surfaceEps <= 90)) {
                throw new InputException("--surface-eps is " + MessageText.number(surfaceEps) + "; give 1.1 to 90");
            }
            return new CalibrationStandard.KnownReflector(surfaceEps, background);
        }
        throw new InputException("the reference needs one permittivity; give --reference-eps for an object in the"
                + " background, or else --surface-eps for a bare surface");
    }

    private Interval background() {
        Matcher range = RANGE.matcher(backgroundEps == null ? "" : backgroundEps.strip());
        if (!range.matches()) {
            throw new InputException("the background's permittivity is "
                    + (backgroundEps == null ? "not given" : MessageText.quote(backgroundEps))
                    + "; give --background-eps as LOW:HIGH, such as 3:5, or 1 for targets in air");
        }
        return CalibrationStandard.KnownReflector.range(
                Double.parseDouble(range.group(1)),
                Double.parseDouble(Objects.requireNonNullElse(range.group(2), range.group(1))));
    }

    private boolean ofPlate() {
        return plate != null || plateDistanceM != null || (spreading != null && spreading != Spreading.PLANE);
    }

    private boolean ofReference() {
        return reference != null || referenceEps != null || surfaceEps != null || backgroundEps != null;
    }
}
