package epsr.deploy.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the figures were measured on. */
final class MachineDescription {
    private static final Path PROCESSORS = Path.of("/proc/cpuinfo");

    private MachineDescription() {}

    /** The load average is that of other programs, which spoil the figures. */
    static BenchRow describe() {
        // A Pi names its board, and others their processor.
        String board = fact(PROCESSORS, "Model");
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        return new BenchRow()
                .with("model", board != null ? board : fact(PROCESSORS, "model name"))
                .with("architecture", System.getProperty("os.arch"))
                .with("cores", Runtime.getRuntime().availableProcessors())
                .with("java", System.getProperty("java.version"))
                .measured("load_average", load < 0 ? Double.NaN : load);
    }

    /** The first value of a name in one of Linux's lists of "name: value"; null if either is not there. */
    static @Nullable String fact(Path list, String name) {
        try {
            return Files.readAllLines(list).stream()
                    .map(line -> line.split(":", 2))
                    .filter(halves -> halves.length == 2 && halves[0].strip().equals(name))
                    .map(halves -> halves[1].strip())
                    .findFirst()
                    .orElse(null);
        } catch (IOException notLinux) {
            return null;
        }
    }
}
