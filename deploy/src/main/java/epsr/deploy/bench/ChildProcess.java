package epsr.deploy.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Another epsr process, with this one's Java and the settings that the launcher gives a live run. Closing it ends it. */
final class ChildProcess implements AutoCloseable {
    private static final long FAREWELL_S = 10;

    private final Process process;
    private final Path log;

    /** All that it prints goes to the log. */
    ChildProcess(Class<?> main, List<String> words, Path log) throws IOException {
        this.log = log;
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String live = System.getProperty("epsr.live.options");
        if (live != null) {
            command.add("@" + live);
            // The user's own come last again, as the launcher has them.
            Pattern.compile("\\S+")
                    .matcher(System.getenv().getOrDefault("EPSR_JAVA_OPTS", ""))
                    .results()
                    .forEach(option -> command.add(option.group()));
        }
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(words);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().remove("NOTIFY_SOCKET");
        process = builder.start();
    }

    /** Fails with the process's last words if it has ended. */
    void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw failure("ended with status " + process.exitValue());
        }
    }

    IOException failure(String what) throws IOException {
        String last = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .reduce("", (earlier, later) -> later);
        return new IOException("the appliance " + what + (last.isBlank() ? "" : ", and last said: " + last));
    }

    /** The most memory that has been resident, in millions of bytes; NaN where the system does not tell. */
    double peakResidentMb() {
        String kilobytes = MachineDescription.fact(Path.of("/proc", Long.toString(process.pid()), "status"), "VmHWM");
        return kilobytes == null ? Double.NaN : Long.parseLong(kilobytes.replace(" kB", "")) * 1024 / 1e6;
    }

    /** The processor time used so far; NaN where the system does not tell. */
    double processorNs() {
        return process.info()
                .totalCpuDuration()
                .map(Duration::toNanos)
                .map(Long::doubleValue)
                .orElse(Double.NaN);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, FAREWELL_S, TimeUnit.SECONDS)
                .join();
        process.destroyForcibly().onExit().join();
    }
}
