package epsr.deploy.cli;

import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.simulator.imaging.ImagingScene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What {@code epsr simulate} does with a scene for imaging, which gives one table and no traces. */
final class ImagingSimulation {
    private static final Set<String> OPTIONS = Set.of("--out", "--force", "--seed", "--print");

    private ImagingSimulation() {}

    /** Writes the table and returns the words of the command that images it; or prints the scene, and returns none. */
    static List<String> run(CommandLine line, String name, @Nullable Path out, @Nullable Integer seed, boolean force) {
        for (OptionSpec option : line.getParseResult().matchedOptions()) {
            if (!OPTIONS.contains(option.longestName())) {
                throw new InputException(option.longestName() + " does not apply to a scene for imaging; leave it out");
            }
        }
        boolean print = line.getParseResult().hasMatchedOption("--print");
        if (print && out == null && ImagingScene.BUILT_IN.contains(name)) {
            line.getOut().append(ImagingScene.text(name)).flush();
            return List.of();
        }
        if (print || out == null || !out.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new InputException(
                    "a scene for imaging gives one table; give --out FILE.csv, or --print alone for a built-in one");
        }
        ImagingScene scene = ImagingScene.load(name, seed);
        if (!force) {
            UserFiles.refuseToReplace(out);
        }
        try {
            Files.writeString(out, scene.table());
        } catch (IOException error) {
            throw UserFiles.unwritable(out, error);
        }
        line.getOut().println("Wrote " + out);
        return List.of("image", out.toString(), "--region=" + scene.region());
    }
}
