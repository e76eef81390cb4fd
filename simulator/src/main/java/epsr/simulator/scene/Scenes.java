package epsr.simulator.scene;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds scenes: built in, or in a user's file. */
public final class Scenes {
    /** The names of the built-in scenes. */
    public static final List<String> BUILT_IN =
            List.of("demo", "lane", "array", "buried", "forward", "step", "sweep", "reference");

    /** For messages: the forward-looking and imaging scenes are built in too, with their own readers. */
    private static final List<String> ALL_NAMES = Stream.concat(
                    BUILT_IN.stream(), Stream.of("ahead", "image-2d", "image-3d", "image-phaseless"))
            .toList();

    private Scenes() {}

    /** Loads a scene with its own solver. */
    public static Scene load(String nameOrPath, @Nullable Integer seed) {
        return load(nameOrPath, seed, null);
    }

    /** Loads the built-in scene of this name, or else the file at this path. A seed or solver replaces its own. */
    public static Scene load(String nameOrPath, @Nullable Integer seed, @Nullable EchoSolver solver) {
        return SceneReader.read(
                BUILT_IN.contains(nameOrPath)
                        ? TomlSection.parse(nameOrPath, text(nameOrPath))
                        : TomlSection.read(path(nameOrPath)),
                seed,
                solver);
    }

    /** Reads a scene from TOML text. */
    public static Scene parse(String toml) {
        return SceneReader.read(TomlSection.parse("the scene", toml), null, null);
    }

    /** The TOML text of a built-in scene. */
    public static String text(String name) {
        if (!BUILT_IN.contains(name)) {
            throw new InputException(
                    MessageText.quote(name) + " is not a built-in scene; " + MessageText.suggestion(name, ALL_NAMES));
        }
        try (InputStream in = Objects.requireNonNull(Scenes.class.getResourceAsStream(name + ".toml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static Path path(String text) {
        try {
            Path path = Path.of(text);
            if (text.isBlank() || !Files.exists(path)) {
                throw unknown(text);
            }
            return path;
        } catch (InvalidPathException error) {
            throw unknown(text);
        }
    }

    private static InputException unknown(String text) {
        return new InputException("there is no scene " + MessageText.quote(text)
                + "; give the path of a TOML file, or one of " + String.join(", ", ALL_NAMES));
    }
}
