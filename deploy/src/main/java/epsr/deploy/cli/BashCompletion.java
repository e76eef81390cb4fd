package epsr.deploy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the package's Bash completion from the commands themselves. The build runs it. */
final class BashCompletion {
    private BashCompletion() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("epsr", Main.commandLine()));
    }
}
