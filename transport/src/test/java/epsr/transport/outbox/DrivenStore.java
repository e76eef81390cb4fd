package epsr.transport.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A store with a clock and a broker that a test drives. Opening another on the same folder stands for a kill. */
final class DrivenStore {
    static final long MIB = 1 << 20;

    final Path folder;
    final OutboxStore store;
    long nowNs;

    DrivenStore(Path folder, long limitBytes) {
        this(folder, limitBytes, new DiskSyncer(Runnable::run));
    }

    DrivenStore(Path folder, long limitBytes, DiskSyncer syncer) {
        this.folder = folder;
        this.store = new OutboxStore(folder, limitBytes, 0, syncer, 0);
    }

    /** Adds records of about a kilobyte that hold their numbers. */
    void add(QueueKind kind, int from, int to) {
        for (int number = from; number < to; number++) {
            store.queue(kind)
                    .add(new OutboxEntry("t", (number + " ".repeat(1000)).getBytes(UTF_8), nowNs, OutboxEntry.UNSAVED));
        }
    }

    /** Lets time pass, and the disk do all that it has to. */
    void pass(long ns) {
        nowNs += ns;
        boolean busy = true;
        while (busy) {
            busy = store.work(nowNs);
        }
    }

    void settle() {
        pass(OutboxStore.SYNC_NS);
    }

    /** Takes and acknowledges up to so many records, and returns their numbers. */
    List<Integer> deliver(QueueKind kind, int most) {
        var numbers = new ArrayList<Integer>();
        RecordQueue queue = store.queue(kind);
        while (numbers.size() < most && queue.counts().backlog() > 0) {
            OutboxEntry entry = queue.take();
            if (entry == null) {
                pass(1_000_000);
            } else {
                numbers.add(number(entry));
                queue.acknowledge(entry);
            }
        }
        return numbers;
    }

    List<Integer> deliverAll(QueueKind kind) {
        return deliver(kind, Integer.MAX_VALUE);
    }

    static int number(OutboxEntry entry) {
        return Integer.parseInt(new String(entry.payload(), UTF_8).strip());
    }

    RecordQueue.QueueCounts counts(QueueKind kind) {
        return store.queue(kind).counts();
    }

    List<Path> segments() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.endsWith("marks.v1")).sorted().toList();
        }
    }

    long bytesOnDisk() throws IOException {
        long bytes = Files.size(folder.resolve("marks.v1"));
        for (Path segment : segments()) {
            bytes += Files.size(segment);
        }
        return bytes;
    }

    static List<Integer> range(int from, int to) {
        return Stream.iterate(from, number -> number < to, number -> number + 1).toList();
    }
}
