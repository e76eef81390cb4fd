package epsr.deploy.doctor;

import epsr.deploy.config.BrokerChoice;
import epsr.deploy.config.Config;
import epsr.device.text.FailureMessages;
import epsr.inversion.InputException;
import epsr.transport.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks that need no radar. They leave nothing behind, so root may run them on the service's folder. */
final class HostChecks {
    private static final long MIN_FREE_MB = 16;
    private static final int MEGABYTE_BITS = 20;

    private HostChecks() {}

    static CheckResult broker(BrokerChoice broker, boolean applianceRuns) {
        if (broker instanceof BrokerChoice.Remote remote) {
            String fault = remote.options().check();
            return fault == null
                    ? CheckResult.ok("broker", remote.options().url() + " accepts this unit")
                    : CheckResult.fail("broker", fault);
        }
        if (applianceRuns) {
            return CheckResult.warn("broker", "not checked, since the epsr that is running has the embedded one");
        }
        try (EmbeddedBroker embedded = ((BrokerChoice.Embedded) broker).start()) {
            return CheckResult.ok("broker", "the embedded one starts at " + embedded.url());
        } catch (InputException e) {
            return CheckResult.fail("broker", FailureMessages.of(e));
        }
    }

    static CheckResult disk(Config config) {
        Path folder = config.stateDir().toAbsolutePath();
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        try {
            FileStore store = Files.getFileStore(folder);
            long freeMb = store.getUsableSpace() >> MEGABYTE_BITS;
            String free = config.stateDir() + " has " + freeMb + " MB free";
            if (freeMb < MIN_FREE_MB) {
                return CheckResult.fail("disk", free + "; make room");
            }
            tryWriting(folder);
            if (store.type().equals("tmpfs")) {
                return CheckResult.warn(
                        "disk", free + ", but is in memory and is lost with the power; put it on a disk");
            }
            long usedBytes = size(config.outboxDir()) + size(config.recordingsDir());
            long neededMb = (config.publishing().outboxBytes() + config.recorderBytes() - usedBytes) >> MEGABYTE_BITS;
            return freeMb >= neededMb
                    ? CheckResult.ok("disk", free)
                    : CheckResult.warn(
                            "disk",
                            free + ", and the outbox and the recorder may take " + neededMb
                                    + " MB more; lower publish.outbox_mb or recorder.limit_mb");
        } catch (IOException e) {
            return CheckResult.fail(
                    "disk",
                    config.stateDir() + " cannot be written (" + FailureMessages.of(e)
                            + "); run as its owner, as with sudo -u epsr, or give another state_dir");
        }
    }

    static CheckResult clock() throws InterruptedException {
        return clock(Instant.now(), builtAt(), synchronised());
    }

    static CheckResult clock(Instant now, Instant builtAt, @Nullable Boolean synchronised) {
        String time = now.truncatedTo(ChronoUnit.SECONDS).toString();
        if (now.plus(Duration.ofDays(1)).isBefore(builtAt)) {
            return CheckResult.fail("clock", time + " is before this epsr was built; set the clock");
        }
        if (Boolean.TRUE.equals(synchronised)) {
            return CheckResult.ok("clock", time + ", synchronised");
        }
        return CheckResult.warn(
                "clock",
                time + ", not known to be synchronised, so records may bear a wrong time;"
                        + " use a time server, a satellite receiver or a clock with a battery");
    }

    private static void tryWriting(Path folder) throws IOException {
        Path file = Files.createTempFile(folder, ".epsr-doctor", null);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.allocate(4096));
            channel.force(true);
        } finally {
            Files.delete(file);
        }
    }

    private static long size(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return 0;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    private static Instant builtAt() {
        return Instant.ofEpochMilli(
                Path.of(System.getProperty("java.class.path")).toFile().lastModified());
    }

    /** What the kernel says, by way of systemd; null on a machine without it. */
    private static @Nullable Boolean synchronised() throws InterruptedException {
        if (!Files.isDirectory(Path.of("/run/systemd/system"))) {
            return null;
        }
        try {
            Process query = new ProcessBuilder("timedatectl", "show", "--property=NTPSynchronized", "--value")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!query.waitFor(5, TimeUnit.SECONDS)) {
                query.destroy();
                return null;
            }
            return new String(query.getInputStream().readAllBytes(), StandardCharsets.UTF_8).startsWith("yes");
        } catch (IOException e) {
            return null;
        }
    }
}
