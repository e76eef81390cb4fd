package epsr.device.source;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The source {@code file:PATH}: a radar's file or a flight recording. */
public record FileSpec(Path path) implements SourceSpec {
    static FileSpec parse(String text) {
        try {
            return new FileSpec(Path.of(text));
        } catch (InvalidPathException error) {
            throw new InputException(MessageText.quote(text) + " is not a file's name; check its characters", error);
        }
    }

    @Override
    public String toString() {
        return "file:" + path;
    }
}
