package epsr.deploy.track;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.classification.Materials;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Reads a table of materials from TOML. */
public final class MaterialsFile {
    private static final String BUILT_IN = "materials.toml";
    private static final int MAX_MATERIALS = 500;
    private static final int LONGEST_NAME = 60;

    private MaterialsFile() {}

    /** The table that ships with epsr. */
    static Materials builtIn() {
        try (InputStream in = Objects.requireNonNull(MaterialsFile.class.getResourceAsStream(BUILT_IN))) {
            return read(TomlSection.parse(BUILT_IN, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public static Materials read(Path file) {
        return read(TomlSection.read(file));
    }

    private static Materials read(TomlSection root) {
        List<Materials.Material> table =
                root.tables("material").stream().map(MaterialsFile::material).toList();
        root.finish();
        if (table.isEmpty() || table.size() > MAX_MATERIALS) {
            throw root.refuse(
                    "material", "is given " + table.size() + " times; give 1 to " + MAX_MATERIALS + " of [[material]]");
        }
        return new Materials(table);
    }

    private static Materials.Material material(TomlSection row) {
        String name = row.text("name").required().strip();
        if (name.isEmpty() || name.length() > LONGEST_NAME || !name.equals(MessageText.printable(name))) {
            throw row.refuse("name", "is not usable; give 1 to " + LONGEST_NAME + " printable characters");
        }
        List<Double> eps = row.numbers("eps", 0.01, 1e6).required();
        if (eps.size() != 2 || eps.get(0) > eps.get(1)) {
            throw row.refuse("eps", "is not a range; give [low, high], with decimal points and not commas");
        }
        // The source is for the table's readers; asking for it makes it a known key.
        row.text("source");
        return new Materials.Material(name, eps.get(0), eps.get(1));
    }
}
