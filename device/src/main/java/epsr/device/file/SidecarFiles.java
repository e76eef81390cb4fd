package epsr.device.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that belong together. Copying between systems changes the case of their names. */
final class SidecarFiles {
    private SidecarFiles() {}

    /** The name without its extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** The file beside this one with the first of the extensions that exists. */
    static @Nullable Path find(Path file, String stem, String... extensions) throws IOException {
        for (String extension : extensions) {
            String name = stem + "." + extension;
            try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling("."))) {
                String found = files.filter(other -> nameOf(other).equalsIgnoreCase(name) && Files.isRegularFile(other))
                        .map(SidecarFiles::nameOf)
                        .min(Comparator.comparing((String other) -> !other.startsWith(stem))
                                .thenComparing(Comparator.naturalOrder()))
                        .orElse(null);
                if (found != null) {
                    return file.resolveSibling(found);
                }
            }
        }
        return null;
    }

    static Path require(Path file, String... extensions) throws IOException {
        Path found = find(file, stem(file), extensions);
        if (found == null) {
            String extension = extensions[extensions.length - 1];
            boolean capitals = !nameOf(file).endsWith(FileFormats.extension(file));
            throw new ReaderDiagnostics(file)
                    .refuse("needs " + stem(file) + "."
                            + (capitals ? extension.toUpperCase(Locale.ROOT) : extension)
                            + " beside it; copy that file from the radar too");
        }
        return found;
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
