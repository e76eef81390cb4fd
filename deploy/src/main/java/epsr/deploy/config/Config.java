package epsr.deploy.config;

import epsr.deploy.pipeline.PipelineOptions;
import epsr.device.PacedSource;
import epsr.device.source.FileSpec;
import epsr.device.source.RadarSpec;
import epsr.device.source.SceneSpec;
import epsr.device.source.SourceSpec;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.simulator.scene.Scenes;
import epsr.transport.message.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The appliance's own settings, from the configuration file and the command line.
 *
 * @param source null if none was given
 * @param ratePerS plays a file or a simulation at this rate
 * @param recorderBytes the flight recorder's limit; 0 if it is off
 */
public record Config(
        String unit,
        Path stateDir,
        @Nullable SourceSpec source,
        @Nullable Double ratePerS,
        PipelineOptions pipeline,
        BrokerChoice broker,
        PublishingConfig publishing,
        long recorderBytes) {
    static final long MEGABYTE = 1 << 20;
    static final int MAX_MEGABYTES = 10_000_000;

    private static final int RECORDER_MB = 1024;
    private static final List<String> TOP = List.of(
            "source",
            "rate_per_s",
            "unit",
            "state_dir",
            "inversion",
            "track",
            "pipeline",
            "broker",
            "publish",
            "recorder",
            "spi",
            "nanovna",
            "position",
            "wheel",
            "lamps");

    /**
     * Reads the keys that are this record's. The caller reads the other tables and then calls {@code root.finish()}.
     *
     * @param folder where relative paths in the file start from
     */
    public static Config read(
            TomlSection root, Path folder, CommandLineOverrides flags, Map<String, String> environment) {
        String unit = root.text("unit").orNull();
        if (unit != null) {
            root.at("unit", () -> new Topics(unit));
        }
        SourceSpec source = source(root, folder);
        Double ratePerS = root.number("rate_per_s", 0.001, 1e7).orNull();
        if (ratePerS != null && source instanceof RadarSpec) {
            throw root.refuse("rate_per_s", "is for file: and sim:, since a radar sets its own pace; remove it");
        }
        if (flags.ratePerS() != null) {
            PacedSource.checkRate(flags.ratePerS());
        }
        Path stateDir = root.path("state_dir").or(defaultStateDir(environment));
        PipelineOptions pipeline = PipelineOptions.fromToml(root.table("pipeline"));
        TomlSection recorder = root.table("recorder");
        long recorderBytes =
                MEGABYTE * recorder.integer("limit_mb", 1, MAX_MEGABYTES).or(RECORDER_MB);
        return new Config(
                flags.unit() != null ? new Topics(flags.unit()).unit() : unit != null ? unit : hostName(),
                flags.stateDir() != null ? flags.stateDir() : stateDir,
                flags.source() != null ? SourceSpec.parse(flags.source()) : source,
                flags.ratePerS() != null ? flags.ratePerS() : ratePerS,
                flags.threads() != null ? pipeline.withWorkers(flags.threads()) : pipeline,
                BrokerChoice.read(root.table("broker"), flags.broker()),
                PublishingConfig.read(root.table("publish"), flags.batchMs()),
                recorder.flag("enabled").or(true) ? recorderBytes : 0);
    }

    /**
     * For a command that needs only some tables: refuses an unknown key in those that it has read, and at the top, where
     * a misspelt table would otherwise be passed over with all its keys.
     */
    public static void finishPart(TomlSection root) {
        TOP.forEach(root::has);
        root.finish();
    }

    public Path outboxDir() {
        return stateDir.resolve("outbox");
    }

    public Path contactsDir() {
        return stateDir.resolve("contacts");
    }

    public Path recordingsDir() {
        return stateDir.resolve("recordings");
    }

    private static @Nullable SourceSpec source(TomlSection root, Path folder) {
        String spec = root.text("source").orNull();
        if (spec == null) {
            return null;
        }
        return root.at("source", () -> within(folder, SourceSpec.parse(spec)));
    }

    /** A path in a source's spec starts from the file's folder, as every other path in the file does. */
    private static SourceSpec within(Path folder, SourceSpec spec) {
        if (spec instanceof FileSpec file) {
            return new FileSpec(folder.resolve(file.path()));
        }
        return spec instanceof SceneSpec scene && !Scenes.BUILT_IN.contains(scene.nameOrPath())
                ? new SceneSpec(folder.resolve(scene.nameOrPath()).toString())
                : spec;
    }

    private static Path defaultStateDir(Map<String, String> environment) {
        String service = environment.getOrDefault("STATE_DIRECTORY", "");
        if (!service.isEmpty()) {
            return Path.of(service);
        }
        String state = environment.getOrDefault("XDG_STATE_HOME", "");
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return state.isEmpty() ? Path.of(home, ".local", "state", "epsr") : Path.of(state, "epsr");
    }

    /** Asks the kernel, since Java's own way may wait for a name server that the field does not have. */
    private static String hostName() {
        try {
            return new Topics(Files.readString(Path.of("/proc/sys/kernel/hostname"))
                            .strip())
                    .unit();
        } catch (IOException | InputException e) {
            return "epsr";
        }
    }
}
