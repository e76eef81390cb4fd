package epsr.deploy.cli;

import epsr.deploy.config.CommandLineOverrides;
import epsr.deploy.config.Config;
import epsr.deploy.config.HardwareConfig;
import epsr.deploy.service.PendingSource;
import epsr.deploy.service.RunPlan;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.LookAheadSettings;
import epsr.deploy.track.TrackPlan;
import epsr.device.calibration.AcquisitionSettings;
import epsr.device.calibration.Calibrations;
import epsr.device.file.ArrayFile;
import epsr.device.source.SourceSpec;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.simulator.SimulatedRadar;
import epsr.simulator.Simulation;
import epsr.simulator.ahead.ForwardDrive;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what the appliance does, laid over its configuration file. */
final class RunOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A TOML configuration. Options override it.")
    private @Nullable Path file;

    @Option(
            names = "--source",
            paramLabel = "SPEC",
            description = "file:PATH, sim:SCENE, tcp://HOST:PORT, udp://ADDRESS:PORT, spi:BUS.CS or nanovna:DEVICE.")
    private @Nullable String source;

    @Option(
            names = "--rate",
            paramLabel = "TRACES_PER_S",
            description = "Play a file or a simulation at this rate, as if it were a radar.")
    private @Nullable Double ratePerS;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "The broker, such as mqtt://host:1883 (default: an embedded one on 127.0.0.1:1883).")
    private @Nullable String broker;

    @Option(names = "--unit", paramLabel = "NAME", description = "The name in topics (default: the host's name).")
    private @Nullable String unit;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "The folder for the outbox and the recordings (default: ~/.local/state/epsr).")
    private @Nullable Path stateDir;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to solve on (default: one a core).")
    private @Nullable Integer threads;

    @Option(
            names = "--batch-ms",
            paramLabel = "N",
            description = "Publish records in arrays on the estimates topic, at most N ms apart.")
    private @Nullable Integer batchMs;

    @Mixin
    private InversionOptions inversion;

    @Mixin
    private TrackOptions track;

    /** What the file and the options say, before any file that they name has been opened. */
    record Choices(Config config, SourceOptions hardware, TrackPlan track) {}

    /** Reads this file if the command line names neither a configuration nor a source. */
    void fallBackOn(Path usual) {
        if (file == null && source == null) {
            file = usual;
        }
    }

    Choices choices() {
        TomlSection root = file == null ? TomlSection.parse("the options", "") : TomlSection.read(file);
        Config config = Config.read(
                root,
                file == null ? Path.of("") : file.resolveSibling(""),
                new CommandLineOverrides(source, ratePerS, broker, unit, stateDir, threads, batchMs),
                System.getenv());
        inversion.fillFrom(root.table("inversion"));
        Choices choices = new Choices(
                config,
                HardwareConfig.read(root, config.source(), inversion.fileOptions()),
                track.over(TrackPlan.fromToml(root.table("track"))));
        root.finish();
        return choices;
    }

    /** Reads the calibration, and a file's first trace. */
    RunPlan plan(Choices choices) throws IOException {
        Config config = choices.config();
        SourceSpec spec = config.source();
        if (spec == null) {
            throw new InputException("no source is given; give --source, such as --source sim:demo, or set source"
                    + (file == null ? " in a file named by --config" : " at the top of " + file));
        }
        SimulatedRadar simulation = Sources.simulation(spec);
        ChannelSettings settings =
                simulation == null ? inversion.settings() : inversion.settings(simulation.settings());
        settings = inversion.withArray(settings, choices.track());
        if (simulation instanceof ForwardDrive drive && !(settings instanceof LookAheadSettings)) {
            settings = LookAheadSettings.of(
                    settings, ArrayFile.parse("the scene", drive.arrayToml()), drive.backgroundEps(), choices.track());
        }
        Double spacingM = simulation instanceof Simulation down
                ? Double.valueOf(down.scene().radar().channelSpacingM())
                : null;
        // A command may choose another method later.
        if (!config.publishing().commands()) {
            inversion.requireParametersOf(settings.any().method());
        }
        Calibrations calibrations = inversion.calibrations();
        if (calibrations != null) {
            calibrations.compare(AcquisitionSettings.of(spec, choices.hardware().sweep()));
        }
        Long deadlineNs = inversion.deadlineNs();
        return new RunPlan(
                config,
                PendingSource.of(spec, config.ratePerS(), choices.hardware(), simulation, settings),
                choices.hardware(),
                settings,
                deadlineNs == null ? null : deadlineNs / 1e6,
                calibrations == null ? null : calibrations.recordedAt(),
                simulation == null ? choices.track() : choices.track().withArray(simulation.channels(), spacingM));
    }
}
