package epsr.deploy.process;

import static epsr.deploy.fixture.Patience.until;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in files. Closing it kills it. */
final class Program implements AutoCloseable {
    /** The packaged jar, with the settings that users get. */
    static final List<String> EPSR = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Path.of("src/deb/jvm.options").toAbsolutePath(),
            "-jar",
            Path.of("target/epsr.jar").toAbsolutePath().toString());

    private final Process process;
    private final Path out;
    private final Path err;

    /** A word may be a collection of words. */
    Program(Path folder, Map<String, String> environment, Object... words) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(flat(List.of(words)))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("NOTIFY_SOCKET|EPSR_.*|.*JAVA.*OPTIONS"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Program start(Path folder, Object... words) throws IOException {
        return new Program(folder, Map.of(), words);
    }

    /** Runs a program that must succeed, and returns what it printed. */
    static String output(Path folder, Object... words) throws IOException, InterruptedException {
        try (Program program = start(folder, words)) {
            program.assertExit(0);
            return program.out();
        }
    }

    /** Sends a line to its standard input. */
    void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    void awaitExit() throws InterruptedException {
        assertThat(process.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .as("ended, having said: %s", err())
                .isTrue();
    }

    void assertExit(int status) throws InterruptedException {
        awaitExit();
        assertThat(process.exitValue()).as(err()).isEqualTo(status);
    }

    /** Waits for something that needs this program, and gives up at once if it ends. */
    void awaitRunning(Callable<Boolean> condition) {
        until(() -> condition.call() || !process.isAlive());
        assertThat(process.isAlive()).as("running, having said: %s", err()).isTrue();
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.destroy();
    }

    long pid() {
        return process.pid();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> flat(Collection<?> words) {
        List<String> flat = new ArrayList<>();
        words.forEach(word -> flat.addAll(word instanceof Collection<?> more ? flat(more) : List.of(word.toString())));
        return flat;
    }
}
