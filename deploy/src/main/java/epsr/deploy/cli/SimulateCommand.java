package epsr.deploy.cli;

import epsr.device.TraceSource;
import epsr.device.text.MessageText;
import epsr.device.text.UserFiles;
import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.simulator.AntennaView;
import epsr.simulator.SimulatedFiles;
import epsr.simulator.SimulatedRadar;
import epsr.simulator.Simulation;
import epsr.simulator.catalog.SceneCatalog;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.EmulatorCounters;
import epsr.simulator.emulator.FaultSchedule;
import epsr.simulator.file.SceneFiles;
import epsr.simulator.fullwave.EchoCache;
import epsr.simulator.imaging.ImagingScene;
import epsr.simulator.scene.EchoSolver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes a scene's traces to a file, or serves them as a live radar.",
        sortOptions = false)
final class SimulateCommand implements Callable<Integer> {
    private static final long MAX_WRITTEN_VALUES = 100_000_000;
    private static final long MAX_WRITTEN_TRACES = 1_000_000;
    private static final int MAX_THREADS = 1024;
    private static final int FAULT_EVERY = 1000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SCENE",
            description = "A TOML file, or a built-in scene: demo, lane, array, buried, forward, step, sweep,"
                    + " ahead, or reference, which explains every key. For epsr image: image-2d, image-3d,"
                    + " image-phaseless.")
    private String scene;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write trace CSV (.csv) or one sweep (.s1p), with the plate, the air and the truth beside it.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "FOLDER",
            description = "Write one lap, named after the scene, into a folder of lanes that share one truth.json.")
    private @Nullable Path set;

    @Option(names = "--force", description = "Replace files that are there.")
    private boolean force;

    @Option(
            names = "--serve",
            paramLabel = "SPEC",
            description = "Be a live radar: tcp://ADDRESS:PORT listens, udp://HOST:PORT sends, nanovna:TTY answers."
                    + " Or be its satellite receiver: gpsd://ADDRESS:PORT, nmea:TTY.")
    private @Nullable String serve;

    @Option(
            names = "--show",
            paramLabel = "VIEW",
            description = "Rehearse a calibration: serve sky, plate, ground or drive, and then whichever is typed.")
    private @Nullable String show;

    @Option(names = "--print", description = "Print a built-in scene's TOML, to start your own from.")
    private boolean print;

    @Option(
            names = "--traces",
            paramLabel = "N",
            description = "How many, counting all channels (default: the scene's laps, or else one lap to a file and"
                    + " no end when serving).")
    private @Nullable Long traces;

    @Option(names = "--seed", paramLabel = "N", description = "Replace the scene's seed.")
    private @Nullable Integer seed;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "Replace the scene's solver: layers (fast, flat discs) or fdtd (Maxwell's equations in 3D).")
    private @Nullable String solver;

    @Option(
            names = "--cache",
            paramLabel = "FILE",
            description = "Keep the 3D solver's traces here (default: ~/.cache/epsr/echoes.txt).")
    private @Nullable Path cache;

    @Option(names = "--threads", paramLabel = "N", description = "For the 3D solver (default: one a core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--rate",
            paramLabel = "TRACES_PER_S",
            description = "Serve at this rate, counting all channels (default: the scene's own speed).")
    private @Nullable Double tracesPerS;

    @Option(
            names = "--faults",
            paramLabel = "LIST",
            description = "Serve with faults, in turn: all, or some of unplug, silence, torn, checksum, duplicate,"
                    + " drop, noise, restart, with commas.")
    private @Nullable String faults;

    @Option(
            names = "--fault-every",
            paramLabel = "N",
            description = "Traces between faults (default: " + FAULT_EVERY + ").")
    private @Nullable Integer faultEvery;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (ImagingScene.describes(scene)) {
            List<String> words = ImagingSimulation.run(spec.commandLine(), scene, out, seed, force);
            if (!words.isEmpty()) {
                spec.commandLine().getOut().println(next(words, List.of()));
            }
            return 0;
        }
        check();
        PrintWriter printer = spec.commandLine().getOut();
        if (print) {
            printer.print(SceneCatalog.text(scene));
            printer.flush();
            return 0;
        }
        SimulatedRadar radar = SceneCatalog.open(
                scene,
                seed,
                solver == null ? null : EchoSolver.named(solver),
                () -> cache == null ? EchoCache.ofUser() : EchoCache.in(cache));
        if (serve != null) {
            serve(radar, serve, printer);
        } else {
            SimulatedFiles files = set == null
                    ? SceneCatalog.files(radar, Objects.requireNonNull(out))
                    : inSet(lookingDown(radar, "--set"), set);
            List<String> options = write(radar, files, printer);
            printer.println(next(List.of("invert", files.paths().get(0).toString()), options));
        }
        return 0;
    }

    private void check() {
        if (set != null && (out != null || serve != null || traces != null)) {
            throw new InputException("--set writes one whole lap; leave out --out, --serve and --traces");
        }
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("--threads is " + threads + "; give 1 to " + MAX_THREADS);
        }
        if (print == (out != null || serve != null || set != null)) {
            throw new InputException(
                    print
                            ? "--print goes alone; leave out --out and --serve"
                            : "nowhere to put the traces; give --out FILE.csv or --serve tcp://127.0.0.1:PORT");
        }
        if (serve == null && (tracesPerS != null || faults != null || show != null)) {
            throw new InputException(
                    "--rate, --show and --faults apply to a live radar; add --serve, or leave them out");
        }
        if (faults == null && faultEvery != null) {
            throw new InputException("--fault-every has no faults to space; add --faults, or leave it out");
        }
        if (traces != null && traces < 1) {
            throw new InputException("--traces is " + traces + "; give 1 or more");
        }
        if (out != null && !touchstone(out) && !named(out, ".csv")) {
            throw new InputException(MessageText.quote(out.toString()) + " names no format; end it in .csv or .s1p");
        }
    }

    private static Simulation lookingDown(SimulatedRadar radar, String option) {
        if (radar instanceof Simulation simulation) {
            return simulation;
        }
        throw new InputException(option + " needs a radar that looks down; leave it out, and give --out FILE.csv");
    }

    private static List<String> calibrateOptions(SimulatedRadar radar) {
        if (!(radar.settings().calibration() instanceof Calibration.Plate plate)) {
            return List.of();
        }
        String spreading = plate.spreading().name().toLowerCase(Locale.ROOT);
        return List.of("--plate-distance", MessageText.number(plate.distanceM()), "--spreading", spreading);
    }

    private SceneFiles inSet(Simulation simulation, Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException error) {
            throw UserFiles.unwritable(folder, error);
        }
        String name = String.valueOf(Path.of(scene).getFileName()).replaceFirst("(?i)\\.toml$", "");
        return SceneFiles.inSet(simulation, folder, name);
    }

    @SuppressWarnings("SystemConsoleNull") // On a newer JDK a log gets the redrawn line, which does no harm.
    private void solve(SimulatedRadar radar, long count) throws InterruptedException {
        if (radar instanceof Simulation simulation) {
            PrintWriter err = spec.commandLine().getErr();
            simulation.solve(count, threads, new SolverProgressBar(err, System.console() != null, System::nanoTime));
        }
    }

    private List<String> write(SimulatedRadar radar, SimulatedFiles files, PrintWriter printer)
            throws IOException, InterruptedException {
        long laps = set != null ? 1 : Objects.requireNonNullElse(radar.laps(), 1);
        long count = traces != null && serve == null
                ? traces
                : touchstone(files.paths().get(0)) ? 1 : laps * radar.tracesPerLap();
        long max =
                Math.min(MAX_WRITTEN_TRACES, MAX_WRITTEN_VALUES / radar.plate().size());
        if (count > max) {
            throw new InputException(
                    count + " traces are too many for one file; give --traces " + max + " or fewer, or use --serve");
        }
        if (!force) {
            files.paths().forEach(UserFiles::refuseToReplace);
        }
        solve(radar, count);
        files.write(count);
        printer.println("Wrote " + count + (count == 1 ? " trace: " : " traces: ")
                + files.paths().stream().map(Path::toString).collect(Collectors.joining(", ")));
        return files.inversionOptions();
    }

    private void serve(SimulatedRadar radar, String where, PrintWriter printer)
            throws IOException, InterruptedException {
        FaultSchedule plan = faults == null
                ? FaultSchedule.NONE
                : FaultSchedule.parse(faults, Objects.requireNonNullElse(faultEvery, FAULT_EVERY));
        ViewKeyboard view = show == null ? null : new ViewKeyboard(AntennaView.named(show));
        long count = traces != null ? traces : view == null ? radar.tracesInAll() : Long.MAX_VALUE;
        try (TraceSource source = view == null
                        ? radar.source(tracesPerS, count)
                        : lookingDown(radar, "--show").source(tracesPerS, count, view);
                Emulator emulator = Emulator.open(where, plan)) {
            List<String> options = out == null ? null : write(radar, SceneCatalog.files(radar, out), printer);
            solve(radar, count);
            printer.println("Serving " + emulator.spec());
            if (view != null) {
                printer.println(next(List.of("calibrate", "--source", emulator.spec()), calibrateOptions(radar)));
                view.listen(System.in, printer);
            } else if (where.startsWith("tcp:") || where.startsWith("udp:")) {
                printer.println(
                        options == null
                                ? "For this radar's plate and air recordings and the options to use, add --out FILE.csv"
                                : next(List.of("run", "--source", emulator.spec()), options));
            }
            try (GracefulShutdown shutdown = GracefulShutdown.onSignal(() -> stop(emulator, source))) {
                emulator.play(source);
                EmulatorCounters tally = emulator.tally();
                printer.println("Numbered " + tally.numbered() + " traces and sent " + tally.delivered()
                        + " whole, with " + tally.faults() + " faults");
            }
        }
    }

    /** A slow source may be minutes from its next trace, so it is ended too. */
    private static void stop(Emulator emulator, TraceSource source) {
        try (source) {
            emulator.close();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static boolean touchstone(Path file) {
        return named(file, ".s1p");
    }

    private static boolean named(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    /** A command that can be pasted into a shell, whatever is in the files' names. */
    private static String next(List<String> start, List<String> options) {
        return Stream.concat(start.stream(), options.stream())
                .map(word -> word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "Next: epsr ", ""));
    }
}
