package epsr.deploy.cli;

import epsr.deploy.config.CommandLineOverrides;
import epsr.deploy.config.Config;
import epsr.deploy.config.HardwareConfig;
import epsr.deploy.service.StateDirectory;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.calibration.AcquisitionSettings;
import epsr.device.calibration.CalibrationInspection;
import epsr.device.calibration.CalibrationOutput;
import epsr.device.calibration.CalibrationRecording;
import epsr.device.calibration.Calibrations;
import epsr.device.calibration.LiveRecorder;
import epsr.device.file.TraceWriter;
import epsr.device.source.NanoVnaRadar;
import epsr.device.source.RadarSpec;
import epsr.device.source.SourceSpec;
import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Trace;
import epsr.inversion.calibration.CalibrationStandard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "calibrate",
        description = {
            "Makes a calibration file from recordings or the live radar, and says how good it is.",
            "  epsr calibrate --plate plate.dzt --air sky.dzt --plate-distance 0.4",
            "  epsr calibrate --source tcp://radar:5600 --plate-distance 0.4",
            "For an antenna in the open, add --spreading point. To files, add --ground."
        },
        sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final double MAX_WAIT_S = 3600;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to save it (default: the configuration's calibration, or calibration.json).")
    private @Nullable Path out;

    @Option(
            names = "--force",
            description = "Replace a file that is there. A calibration is kept as FILE.1, FILE.2 and so on.")
    private boolean force;

    @Mixin
    private final StandardOptions standard = new StandardOptions();

    @Option(
            names = "--ground",
            paramLabel = "FILE",
            description = "A recording of the same place with the plate taken away, to check that it was there.")
    private @Nullable Path ground;

    @Option(
            names = "--source",
            paramLabel = "SPEC",
            description = "Record from this radar: tcp://HOST:PORT, udp://ADDRESS:PORT, spi:BUS.CS or nanovna:DEVICE.")
    private @Nullable String source;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Take the radar, its settings and the calibration's name from the appliance's configuration.")
    private @Nullable Path configFile;

    @Option(
            names = "--traces",
            paramLabel = "N",
            description = "How many of each channel to record (default: 64, or 6 sweeps).")
    private @Nullable Integer traces;

    @Option(
            names = "--wait",
            paramLabel = "S",
            description = "Wait this many seconds before each recording, and not for Enter.")
    private @Nullable Double waitS;

    @Option(
            names = "--record",
            paramLabel = "FILE.csv",
            description = "Only record what the radar sees now, for a later --air, --plate, --ground or --reference.")
    private @Nullable Path recordTo;

    @Mixin
    private final TraceOptions reading = new TraceOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkOptions();
        TomlSection root = configFile == null ? TomlSection.parse("the options", "") : TomlSection.read(configFile);
        TomlSection inversion = root.table("inversion");
        reading.fillFrom(inversion);
        // Read only so that a misspelt key is refused.
        new InversionOptions().fillFrom(inversion);
        Config.finishPart(root);
        Double fullScale = reading.fullScale();
        Path echo = standard.echo();
        if (recordTo != null) {
            recordOnly(radar(root), recordTo, fullScale);
            return 0;
        }
        Radar radar = echo == null ? radar(root) : null;
        CalibrationStandard known = standard.standard();
        Path file = out != null ? out : inversion.path("calibration").or(Path.of("calibration.json"));
        if (ground != null && !(known instanceof CalibrationStandard.MetalPlate)) {
            throw new InputException("--ground checks a plate; leave it out for a reference");
        }
        requireNoInput(file);
        CalibrationOutput destination = new CalibrationOutput(file, force);
        CalibrationInspection inspection = radar == null
                ? new CalibrationInspection(
                        known,
                        reading.recording(Objects.requireNonNull(echo)),
                        read(standard.air()),
                        read(ground),
                        destination.current())
                : live(radar, known, fullScale, destination.current());
        Path previous = destination.save(inspection);
        PrintWriter printer = spec.commandLine().getOut();
        printer.println(CalibrationReport.of(inspection));
        inspection.warnings().forEach(prompts()::warn);
        printer.println("Saved " + file + (previous == null ? "" : ", and kept the old one as " + previous)
                + ". Use it with --calibration, or as calibration in [inversion].");
        return 0;
    }

    private void checkOptions() {
        if (traces != null && (traces < 1 || traces > CalibrationRecording.MAX_TRACES)) {
            throw new InputException("--traces is " + traces + "; give 1 to " + CalibrationRecording.MAX_TRACES);
        }
        if (waitS != null && !(waitS >= 0 && waitS <= MAX_WAIT_S)) {
            throw new InputException("--wait is " + MessageText.number(waitS) + "; give 0 to 3600 seconds");
        }
        if (recordTo != null && (standard.given() || ground != null || out != null)) {
            throw new InputException(
                    "--record makes a recording and no calibration; leave out --out and the plate's or reference's options");
        }
        if (standard.echo() != null && (source != null || traces != null || waitS != null)) {
            throw new InputException("--source, --traces and --wait are for recording, and " + standard.echo()
                    + " is recorded already; leave out them or it");
        }
    }

    private void requireNoInput(Path file) throws IOException {
        for (Path input : Arrays.asList(standard.echo(), standard.air(), ground, configFile)) {
            if (input != null && Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
                throw new InputException(file + " is one of the inputs; give --out a name such as calibration.json");
            }
        }
    }

    private @Nullable CalibrationRecording read(@Nullable Path file) {
        return file == null ? null : reading.recording(file);
    }

    /** A radar that is not open yet. */
    private record Radar(SourceSpec spec, SourceOptions hardware) {
        LiveRecorder start() throws IOException {
            Duration sweep = LiveRecorder.sweepTime(
                    spec instanceof NanoVnaRadar ? hardware.sweep().points() : 0);
            return LiveRecorder.start(spec.toString(), Sources.open(spec, null, hardware), PATIENCE.plus(sweep));
        }
    }

    private Radar radar(TomlSection root) {
        Config config = Config.read(
                root,
                configFile == null ? Path.of("") : configFile.resolveSibling(""),
                new CommandLineOverrides(source, null, null, null, null, null, null),
                System.getenv());
        SourceSpec name = config.source();
        if (name == null) {
            throw new InputException("there is nothing to calibrate from; give recordings with --plate and --air,"
                    + " or a radar with --source or --config");
        }
        if (!(name instanceof RadarSpec)) {
            throw new InputException(name + " cannot be shown a plate; give recordings with --plate and --air, such as"
                    + " those that 'epsr simulate SCENE --out FILE' writes");
        }
        Sources.checkMachine(name);
        if (configFile != null && StateDirectory.inUse(config.stateDir())) {
            throw new InputException("an epsr is running with this configuration and has the radar; stop it first");
        }
        SourceOptions wired = HardwareConfig.read(root, name, reading.fileOptions());
        root.table("spi").finish();
        root.table("nanovna").finish();
        return new Radar(name, wired.radarOnly());
    }

    private CalibrationInspection live(
            Radar radar, CalibrationStandard known, @Nullable Double fullScale, @Nullable Calibrations earlier)
            throws IOException, InterruptedException {
        CalibrationRecording givenAir = read(standard.air());
        CalibrationRecording givenGround = read(ground);
        try (LiveRecorder live = radar.start()) {
            CalibrationWizard sitting = begin(radar, live, fullScale);
            CalibrationRecording air = givenAir == null ? sitting.air(known) : givenAir;
            CalibrationRecording echo = sitting.echo(known);
            // Made before the ground is asked for too, so that a refusal comes while the plate is still in place.
            CalibrationInspection inspection = new CalibrationInspection(known, echo, air, givenGround, earlier);
            return givenAir == null && givenGround == null && known instanceof CalibrationStandard.MetalPlate
                    ? new CalibrationInspection(known, echo, air, sitting.ground(), earlier)
                    : inspection;
        }
    }

    private CalibrationWizard begin(Radar radar, LiveRecorder live, @Nullable Double fullScale)
            throws IOException, InterruptedException {
        live.awaitSignal();
        return new CalibrationWizard(
                live, AcquisitionSettings.of(radar.spec(), radar.hardware().sweep()), prompts(), traces, fullScale);
    }

    private void recordOnly(Radar radar, Path file, @Nullable Double fullScale)
            throws IOException, InterruptedException {
        if (!force) {
            UserFiles.refuseToReplace(file);
        }
        try (TraceWriter writer = TraceWriter.create(file);
                LiveRecorder live = radar.start()) {
            List<Trace> recorded = begin(radar, live, fullScale).view();
            for (Trace trace : recorded) {
                writer.add(trace);
            }
            writer.finish();
            spec.commandLine().getOut().println("Saved " + recorded.size() + " traces as " + file + ".");
        }
    }

    private CalibrationPrompts prompts() {
        return new CalibrationPrompts(spec.commandLine().getErr(), waitS);
    }
}
