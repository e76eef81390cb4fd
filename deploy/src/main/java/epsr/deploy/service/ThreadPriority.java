package epsr.deploy.service;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes threads give way to the traces. Linux ignores Java's own priorities, so the system's tool sets them. */
final class ThreadPriority {
    /** Java's optimising compiler, which works for the first ten seconds or so. */
    static final String COMPILER = "C2 Compiler";

    private static final Logger LOG = LoggerFactory.getLogger(ThreadPriority.class);

    /** A tenth of another thread's share of a busy core. With less, a garbage collection would wait long for it. */
    private static final String NICENESS = "10";

    private static final long PATIENCE_S = 2;

    private ThreadPriority() {}

    /** Lowers this process's threads whose names begin with any of these, where the system allows. */
    static void lower(List<String> names) throws InterruptedException {
        try {
            List<String> command = new ArrayList<>(List.of("renice", NICENESS, "-p"));
            command.addAll(ids(names));
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(Redirect.DISCARD)
                    .start()
                    .waitFor(PATIENCE_S, TimeUnit.SECONDS);
        } catch (IOException e) {
            LOG.debug("the threads keep their priority", e);
        }
    }

    private static List<String> ids(List<String> names) throws IOException {
        List<String> ids = new ArrayList<>();
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                try {
                    if (names.stream().anyMatch(Files.readString(thread.resolve("comm"))::startsWith)) {
                        ids.add(thread.getFileName().toString());
                    }
                } catch (IOException ended) {
                    LOG.debug("a thread ended as it was listed", ended);
                }
            }
        }
        return ids;
    }
}
