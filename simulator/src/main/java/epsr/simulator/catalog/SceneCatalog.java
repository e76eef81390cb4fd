package epsr.simulator.catalog;

import epsr.inversion.InputException;
import epsr.simulator.SimulatedFiles;
import epsr.simulator.SimulatedRadar;
import epsr.simulator.Simulation;
import epsr.simulator.ahead.ForwardDrive;
import epsr.simulator.ahead.ForwardDriveFiles;
import epsr.simulator.ahead.ForwardScenes;
import epsr.simulator.file.SceneFiles;
import epsr.simulator.fullwave.EchoCache;
import epsr.simulator.scene.EchoSolver;
import epsr.simulator.scene.Scenes;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a scene by its built-in name or its path, whether its radar looks down or ahead. */
public final class SceneCatalog {
    private SceneCatalog() {}

    /** The scene as it is written. */
    public static SimulatedRadar open(String nameOrPath) {
        return ForwardScenes.describes(nameOrPath)
                ? new ForwardDrive(ForwardScenes.load(nameOrPath, null))
                : Simulation.of(nameOrPath);
    }

    /** A seed or a solver replaces the scene's own. */
    public static SimulatedRadar open(
            String nameOrPath, @Nullable Integer seed, @Nullable EchoSolver solver, Supplier<EchoCache> cache) {
        if (!ForwardScenes.describes(nameOrPath)) {
            return new Simulation(Scenes.load(nameOrPath, seed, solver), cache);
        }
        if (solver != null) {
            throw new InputException("a forward-looking scene has no choice of solver; leave out --solver");
        }
        return new ForwardDrive(ForwardScenes.load(nameOrPath, seed));
    }

    /** The TOML text of a built-in scene. */
    public static String text(String name) {
        return ForwardScenes.BUILT_IN.contains(name) ? ForwardScenes.text(name) : Scenes.text(name);
    }

    /** The files of a radar that {@link #open} gave, with its traces at this path. */
    public static SimulatedFiles files(SimulatedRadar radar, Path traces) {
        return radar instanceof ForwardDrive drive
                ? new ForwardDriveFiles(drive, traces)
                : new SceneFiles((Simulation) radar, traces);
    }
}
