package epsr.transport.outbox;

import static epsr.transport.outbox.DrivenStore.MIB;
import static epsr.transport.outbox.DrivenStore.range;
import static epsr.transport.outbox.QueueKind.CONTACTS;
import static epsr.transport.outbox.QueueKind.ESTIMATES;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Limits of room, on a disk of 4 MiB. */
class OutboxStoreTest {
    private final FileSystem disk = newDisk();
    private final Path folder = disk.getPath("/outbox");

    private static FileSystem newDisk() {
        return Jimfs.newFileSystem(Configuration.unix().toBuilder()
                .setBlockSize(4096)
                .setMaxSize(4 * MIB)
                .build());
    }

    @Test
    void aShortBacklogIsSentFromMemoryAndALongOneFromTheDisk() {
        var driven = new DrivenStore(Jimfs.newFileSystem(Configuration.unix()).getPath("/outbox"), 64 * MIB);
        driven.add(QueueKind.ESTIMATES, 0, 6000);
        driven.settle();
        RecordQueue queue = driven.store.queue(QueueKind.ESTIMATES);
        int fromMemory = 0;
        for (OutboxEntry entry = queue.take(); entry != null; entry = queue.take()) {
            assertThat(DrivenStore.number(entry)).isEqualTo(fromMemory++);
            queue.acknowledge(entry);
        }

        assertThat(fromMemory).isBetween(4000, 4500);
        assertThat(driven.deliverAll(QueueKind.ESTIMATES)).isEqualTo(DrivenStore.range(fromMemory, 6000));
    }

    @Test
    void anEstimateThatIsAcknowledgedPromptlyIsNeverWritten() throws IOException {
        var bench = new DrivenStore(folder, MIB);
        for (int number = 0; number < 100; number++) {
            bench.add(ESTIMATES, number, number + 1);
            bench.pass(OutboxStore.GRACE_NS / 2);
            assertThat(bench.deliverAll(ESTIMATES)).containsExactly(number);
        }
        assertThat(bench.segments()).isEmpty();
        assertThat(bench.counts(ESTIMATES).accepted()).isEqualTo(100);
    }

    @Test
    void aContactIsSavedAtOnceAndAnEstimateAfterItsGrace() {
        var bench = new DrivenStore(folder, MIB);
        bench.add(ESTIMATES, 0, 1);
        bench.add(CONTACTS, 0, 1);
        bench.pass(0);
        assertThat(bench.counts(CONTACTS).accepted()).isOne();
        assertThat(bench.counts(ESTIMATES).accepted()).isZero();
        bench.pass(OutboxStore.GRACE_NS);
        assertThat(bench.counts(ESTIMATES).accepted()).isOne();
    }

    @Test
    void whenFullTheOldestEstimatesGoAndContactsStay() throws IOException {
        var bench = new DrivenStore(folder, MIB);
        bench.add(CONTACTS, 0, 50);
        for (int from = 0; from < 5000; from += 100) {
            bench.add(ESTIMATES, from, from + 100);
            bench.settle();
            assertThat(bench.bytesOnDisk()).isLessThanOrEqualTo(MIB);
        }
        int lost = (int) bench.counts(ESTIMATES).lost();
        assertThat(5000 - lost).isBetween(800, 1000);
        assertThat(bench.deliverAll(ESTIMATES)).isEqualTo(range(lost, 5000));
        assertThat(bench.deliverAll(CONTACTS)).isEqualTo(range(0, 50));
        bench.settle();
        assertThat(bench.bytesOnDisk()).isLessThan(MIB / 6);
    }

    @Test
    void contactsGoOnlyForNewerContactsAndAfterEveryEstimate() {
        var bench = new DrivenStore(folder, MIB);
        bench.add(ESTIMATES, 0, 500);
        bench.settle();
        bench.add(CONTACTS, 0, 1500);
        bench.settle();
        int lost = (int) bench.counts(CONTACTS).lost();
        assertThat(bench.counts(ESTIMATES).lost()).isEqualTo(500);
        bench.add(ESTIMATES, 500, 3000);
        bench.settle();
        assertThat(lost).isBetween(500, 700);
        assertThat(bench.deliverAll(CONTACTS)).isEqualTo(range(lost, 1500));
    }

    @Test
    void aLossIsCarriedIntoLaterRunsUntilItIsReported() {
        var first = new DrivenStore(folder, MIB);
        first.settle();
        first.add(ESTIMATES, 0, 2000);
        first.pass(OutboxStore.GRACE_NS);
        long lost = first.counts(ESTIMATES).lost();

        var second = new DrivenStore(folder, MIB);
        assertThat(second.counts(ESTIMATES).lost()).isEqualTo(lost).isPositive();
        assertThat(second.counts(ESTIMATES).backlog()).isEqualTo(2000 - lost);
        second.store.queue(ESTIMATES).reported(lost);
        second.settle();
        assertThat(new DrivenStore(folder, MIB).counts(ESTIMATES).lost()).isZero();
    }

    @Test
    void aFullDiskIsReportedAndCostsNothingIfItPasses() throws IOException {
        Path hog = Files.write(disk.getPath("/hog"), new byte[(int) (4 * MIB)]);
        var bench = new DrivenStore(folder, MIB);
        bench.add(ESTIMATES, 0, 500);
        bench.add(CONTACTS, 0, 1);
        bench.settle();
        assertThat(bench.store.fault()).contains("/outbox", "free some space");
        assertThat(bench.counts(ESTIMATES).accepted()).isZero();
        assertThat(bench.deliver(ESTIMATES, 100)).isEqualTo(range(0, 100));

        Files.delete(hog);
        bench.pass(10 * OutboxStore.SYNC_NS);
        assertThat(bench.store.fault()).isNull();
        var next = new DrivenStore(folder, MIB);
        assertThat(next.deliverAll(ESTIMATES)).isEqualTo(range(100, 500));
        assertThat(next.deliverAll(CONTACTS)).containsExactly(0);
    }

    @Test
    void onAFullDiskNewContactsDoNotDisplaceOldOnes() throws IOException {
        var bench = new DrivenStore(folder, MIB);
        bench.add(CONTACTS, 0, 5);
        bench.settle();
        Files.write(
                disk.getPath("/hog"), new byte[(int) Files.getFileStore(folder).getUsableSpace()]);
        for (int from = 5; from < 100; from += 5) {
            bench.add(CONTACTS, from, from + 5);
            bench.pass(OutboxStore.SYNC_NS);
        }

        assertThat(bench.store.fault()).isNotNull();
        assertThat(bench.deliverAll(CONTACTS)).isEqualTo(range(0, 100));
    }

    @Test
    void aDiskThatStaysFullBoundsMemoryAndCountsWhatItDrops() throws IOException {
        Files.write(disk.getPath("/hog"), new byte[(int) (4 * MIB)]);
        var bench = new DrivenStore(folder, MIB);
        for (int from = 0; from < 20_000; from += 1000) {
            bench.add(ESTIMATES, from, from + 1000);
            bench.settle();
            assertThat(bench.counts(ESTIMATES).unsavedBytes()).isLessThanOrEqualTo(OutboxStore.MAX_UNSAVED_BYTES);
        }
        assertThat(bench.deliverAll(ESTIMATES))
                .isEqualTo(range((int) bench.counts(ESTIMATES).lost(), 20_000));
    }

    @Test
    void aDiskSmallerThanTheLimitKeepsTheNewestAndTheContacts() {
        var bench = new DrivenStore(folder, 1024 * MIB);
        for (int step = 0; step < 20; step++) {
            bench.add(ESTIMATES, 1000 * step, 1000 * step + 1000);
            bench.add(CONTACTS, 5 * step, 5 * step + 5);
            bench.settle();
        }
        bench.store.close(bench.nowNs);

        var next = new DrivenStore(folder, 1024 * MIB);
        int lost = (int) next.counts(ESTIMATES).lost();
        assertThat(20_000 - lost).isGreaterThan(2500);
        assertThat(next.deliverAll(ESTIMATES)).isEqualTo(range(lost, 20_000));
        assertThat(next.deliverAll(CONTACTS)).isEqualTo(range(0, 100));
    }

    @Test
    void aWriteThatHangsDoesNotHoldUpTheLink() {
        var bench = new DrivenStore(folder, MIB);
        RecordQueue queue = bench.store.queue(ESTIMATES);
        bench.add(ESTIMATES, 0, 10);
        List<OutboxEntry> hanging = queue.toSave(0, 5000);
        bench.add(ESTIMATES, 10, 20);
        assertThat(bench.deliverAll(ESTIMATES)).isEqualTo(range(0, 20));

        queue.saved(hanging, 0);
        assertThat(queue.counts()).isEqualTo(new RecordQueue.QueueCounts(20, 20, 0, 0, 0, 0));
        assertThat(queue.checkpoint().head()).isEqualTo(hanging.size());
    }

    @Test
    void syncsAreBatchedAndOneThatHangsStopsNothing() {
        var hanging = new ArrayList<Runnable>();
        var bench = new DrivenStore(folder, MIB, new DiskSyncer(hanging::add));
        bench.pass(0);
        int forMarks = hanging.size();
        for (int number = 0; number < 10; number++) {
            bench.add(ESTIMATES, number, number + 1);
            bench.pass(OutboxStore.GRACE_NS);
        }
        assertThat(hanging).hasSize(forMarks);
        bench.settle();
        assertThat(hanging).as("and the segment and its folder").hasSize(forMarks + 2);
        bench.add(CONTACTS, 0, 1);
        bench.pass(0);
        assertThat(hanging).hasSize(forMarks + 3);
        assertThat(bench.deliverAll(ESTIMATES)).isEqualTo(range(0, 10));
    }

    /** Any mix of records, sends, acknowledgements, lost links, waits and kills. */
    @Property(seed = "3", tries = 60)
    void everyAcceptedRecordArrives(@ForAll long seed) {
        var random = new Random(seed);
        Path outbox = newDisk().getPath("/outbox");
        var bench = new DrivenStore(outbox, 3 * MIB);
        var flying = new ArrayList<OutboxEntry>();
        var owed = new TreeSet<Integer>();
        int runStart = 0;
        int next = 0;
        var arrived = new ArrayList<Integer>();
        for (int step = 0; step < 150; step++) {
            RecordQueue queue = bench.store.queue(ESTIMATES);
            int count = random.nextInt(40);
            switch (random.nextInt(12)) {
                case 0, 1, 2 -> {
                    bench.add(ESTIMATES, next, next + count);
                    next += count;
                }
                case 3, 4, 5 -> {
                    for (OutboxEntry entry; count-- > 0 && (entry = queue.take()) != null; ) {
                        flying.add(entry);
                    }
                }
                case 6, 7 -> {
                    while (count-- > 0 && !flying.isEmpty()) {
                        arrived.add(DrivenStore.number(flying.get(0)));
                        queue.acknowledge(flying.remove(0));
                    }
                }
                case 8, 9 -> bench.pass(1_000_000L * count * count);
                case 10 -> {
                    flying.clear();
                    queue.rewind();
                }
                default -> {
                    owed.addAll(range(runStart, runStart + (int) queue.counts().accepted()));
                    runStart = next;
                    flying.clear();
                    bench = new DrivenStore(outbox, 3 * MIB);
                }
            }
        }
        bench.store.queue(ESTIMATES).rewind();
        arrived.addAll(bench.deliverAll(ESTIMATES));
        owed.addAll(range(runStart, next));

        assertThat(new TreeSet<>(arrived).containsAll(owed)).isTrue();
        assertThat(arrived.stream().distinct().toList()).isSorted();
        assertThat(bench.counts(ESTIMATES).lost()).isZero();
        assertThat(bench.counts(ESTIMATES).accepted()).isEqualTo(next - runStart);
    }
}
