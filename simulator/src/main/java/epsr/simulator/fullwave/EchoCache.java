package epsr.simulator.fullwave;

import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The 3D solver's echoes, by a digest of all that each depends on. The demo's are built in; others are appended to a
 * text file as they are solved, so an interrupted run loses nothing. After the header, a line holds a digest, whole
 * numbers in units of {@link #UNIT} and a full stop.
 */
public final class EchoCache {
    /** Of the plate echo's peak: far below any receiver's noise. */
    static final double UNIT = 1e-5;

    private static final String HEADER = "epsr-echoes 1";

    private final Map<String, int[]> echoes = new ConcurrentHashMap<>();
    /** Whether the user named the file. The default one may be unwritable, as a service's home is, and that is no fault. */
    private final boolean chosen;

    private @Nullable Path file;

    private EchoCache(@Nullable Path file, boolean chosen) {
        this.file = file;
        this.chosen = chosen;
    }

    /** The built-in echoes. New ones are kept in memory alone. */
    public static EchoCache builtIn() {
        return new EchoCache(null, false).withBuiltIn();
    }

    /** The built-in echoes, and those in the user's cache directory, where new ones go. */
    public static EchoCache ofUser() {
        String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        Path folder = base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base);
        return open(folder.resolve("epsr").resolve("echoes.txt"), false).withBuiltIn();
    }

    /** The echoes in this file alone. It is made when the first is solved. */
    public static EchoCache in(Path file) {
        return open(file, true);
    }

    private static EchoCache open(Path file, boolean chosen) {
        EchoCache cache = new EchoCache(file, chosen);
        try {
            if (Files.exists(file) && Files.size(file) > 0) {
                cache.read(Files.readAllBytes(file), file.toString());
            }
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        }
        return cache;
    }

    int @Nullable [] get(String digest) {
        return echoes.get(digest);
    }

    synchronized void put(String digest, int[] echo) {
        if (echoes.put(digest, echo) != null || file == null) {
            return;
        }
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            // Each entry starts its own line, so that one cut short cannot spoil the next.
            String entry = Arrays.stream(echo)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" ", "\n" + digest + " ", " ."));
            boolean fresh = !Files.exists(file) || Files.size(file) == 0;
            Files.writeString(
                    file, fresh ? HEADER + entry : entry, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException error) {
            InputException failure = UserFiles.unwritable(file, error);
            if (chosen) {
                throw failure;
            }
            LoggerFactory.getLogger(EchoCache.class).warn("3D echoes will not be kept: {}", failure.getMessage());
            file = null;
        }
    }

    private EchoCache withBuiltIn() {
        try (InputStream in = Objects.requireNonNull(EchoCache.class.getResourceAsStream("demo-echoes.txt"))) {
            read(in.readAllBytes(), "the built-in cache");
            return this;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private void read(byte[] bytes, String name) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!text.lines().findFirst().orElse("").equals(HEADER)) {
            throw new InputException(
                    name + " is not a cache of echoes that this version can read; move it away, or give"
                            + " another --cache FILE");
        }
        text.lines().filter(line -> line.endsWith(" .")).forEach(line -> {
            String[] words = line.split(" ");
            try {
                echoes.put(
                        words[0],
                        Arrays.stream(words, 1, words.length - 1)
                                .mapToInt(Integer::parseInt)
                                .toArray());
            } catch (IllegalArgumentException damaged) {
                // That echo is solved again.
            }
        });
    }
}
