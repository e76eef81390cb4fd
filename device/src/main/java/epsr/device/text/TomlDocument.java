package epsr.device.text;

import epsr.inversion.InputException;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * Where TOML text came from, and its syntax errors.
 *
 * @param legacy whether the text was in an unnamed code page
 */
record TomlDocument(String name, Path file, boolean legacy) {
    TomlTable parse(String text) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError error) {
            throw refuse(0, "brackets are nested too deeply; check that this is the right file");
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            int line = error.position().line();
            String source = text.lines().skip(line - 1L).findFirst().orElse("");
            throw refuse(line, MessageText.printable(String.valueOf(error.getMessage())) + "; " + remedy(source));
        }
        return result;
    }

    /** Line 0 stands for the file as a whole. */
    InputException refuse(int line, String problem) {
        return new InputException(name + (line > 0 ? ", line " + line : "") + ": " + problem);
    }

    private static String remedy(String line) {
        if (line.matches(".*[\\u2018-\\u201F].*")) {
            return "use straight quotes, not curly ones";
        }
        if (line.matches(".*[\\u00A0\\u200B\\u202F].*")) {
            return "replace the no-break or zero-width space with a plain one";
        }
        if (line.matches("[^=]*=\\s*[-+]?\\d+,\\d.*")) {
            return "write numbers with a decimal point and no comma";
        }
        if (line.contains("\\")) {
            return "put text with backslashes in single quotes";
        }
        return "write each key once, as key = value, with text in quotes";
    }
}
