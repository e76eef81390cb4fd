package epsr.transport.outbox;

import static epsr.transport.outbox.DrivenStore.MIB;
import static epsr.transport.outbox.DrivenStore.range;
import static epsr.transport.outbox.QueueKind.CONTACTS;
import static epsr.transport.outbox.QueueKind.ESTIMATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import epsr.inversion.InputException;
import epsr.transport.fixture.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run finds after a kill, a power cut or an upgrade. */
class RecoveryTest {
    private static final int FRAME_BYTES = SegmentFormat.HEADER_BYTES + 1002;

    private static DrivenStore saved(int count) {
        var bench = new DrivenStore(Jimfs.newFileSystem(Configuration.unix()).getPath("/outbox"), MIB);
        bench.add(ESTIMATES, 0, count);
        bench.settle();
        return bench;
    }

    @Test
    void onlyWhatWasNotAcknowledgedComesAgain() throws IOException {
        DrivenStore first = saved(300);
        first.deliver(ESTIMATES, 120);
        assertThat(first.store.queue(ESTIMATES).take()).isNotNull();
        first.settle();

        var second = new DrivenStore(first.folder, MIB);
        second.add(ESTIMATES, 300, 310);
        assertThat(second.deliverAll(ESTIMATES)).isEqualTo(range(120, 310));
        second.store.close(second.nowNs);
        assertThat(second.segments()).isEmpty();
    }

    @Test
    void anAcknowledgementOutOfTurnDoesNotDiscardEarlierRecords() {
        DrivenStore bench = saved(2);
        RecordQueue queue = bench.store.queue(ESTIMATES);
        bench.settle();
        assertThat(queue.take()).isNotNull();
        queue.acknowledge(queue.take());
        bench.settle();
        assertThat(new DrivenStore(bench.folder, MIB).deliverAll(ESTIMATES)).containsExactly(0, 1);
    }

    @Property(seed = "4", tries = 200)
    void aTornTailCostsOnlyItsOwnRecord(@ForAll @IntRange(max = 5 * FRAME_BYTES) int length, @ForAll boolean zeros)
            throws IOException {
        DrivenStore first = saved(5);
        Path segment = first.segments().get(0);
        byte[] kept = Arrays.copyOf(Files.readAllBytes(segment), length);
        Files.write(segment, zeros ? Arrays.copyOf(kept, length + 4096) : kept);

        var second = new DrivenStore(first.folder, MIB);
        second.add(ESTIMATES, 5, 7);
        second.pass(OutboxStore.GRACE_NS);
        var third = new DrivenStore(first.folder, MIB);

        var expected = new ArrayList<>(range(0, length / FRAME_BYTES));
        expected.addAll(range(5, 7));
        assertThat(third.deliverAll(ESTIMATES)).isEqualTo(expected);
        assertThat(third.counts(ESTIMATES).lost()).isEqualTo(zeros || length % FRAME_BYTES != 0 ? 1 : 0);
    }

    @Property(seed = "5", tries = 100)
    void damageAnywhereCostsOneRecordAndIsCounted(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        DrivenStore first = saved(200);
        Path segment = first.segments().get(random.nextInt(first.segments().size()));
        byte[] bytes = Files.readAllBytes(segment);
        int at = random.nextInt(random.nextBoolean() ? bytes.length : SegmentFormat.HEADER_BYTES);
        bytes[at] = (byte) (bytes[at] ^ (1 + random.nextInt(255)));
        Files.write(segment, bytes);

        var second = new DrivenStore(first.folder, MIB);
        assertThat(second.deliverAll(ESTIMATES)).hasSize(199).isSorted().doesNotHaveDuplicates();
        assertThat(second.counts(ESTIMATES).lost()).isOne();
    }

    @Test
    void aSegmentThatIsGoneOrUnreadableIsCountedAndPassed() throws IOException {
        DrivenStore first = saved(300);
        List<Path> segments = first.segments();
        Files.delete(segments.get(1));
        Files.delete(segments.get(2));
        Files.createDirectory(segments.get(2));

        var second = new DrivenStore(first.folder, MIB);
        List<Integer> arrived = second.deliverAll(ESTIMATES);
        assertThat(arrived).startsWith(0).endsWith(299).hasSizeLessThan(200);
        assertThat(second.counts(ESTIMATES).lost()).isEqualTo(300 - arrived.size());
    }

    @Test
    void withTornMarksAllOnDiskIsSentAgain() throws IOException {
        DrivenStore first = saved(20);
        first.deliver(ESTIMATES, 10);
        first.settle();
        Path marks = first.folder.resolve("marks.v1");
        byte[] bytes = Files.readAllBytes(marks);
        bytes[23]++;
        Files.write(marks, bytes);
        assertThat(new DrivenStore(first.folder, MIB).deliverAll(ESTIMATES)).isEqualTo(range(0, 20));
    }

    @Test
    void theSampleOfFormatOneStillOpens(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/outbox-v1"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        var bench = new DrivenStore(folder, MIB);
        bench.settle();
        assertThat(bench.counts(ESTIMATES)).isEqualTo(new RecordQueue.QueueCounts(0, 0, 2, 0, 0, 7));
        OutboxEntry estimate = bench.store.queue(ESTIMATES).take();
        assertThat(estimate.topic()).isEqualTo("epsr/rover-1/estimate/0");
        assertThat(Schemas.valid("estimate", estimate.payload()).get("seq").asLong())
                .isOne();
        assertThat(Schemas.valid("contact", bench.store.queue(CONTACTS).take().payload())
                        .get("id")
                        .asLong())
                .isZero();
    }

    @Test
    void theSampleWithAlertsAndCoverageStillOpens(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/outbox-v1-alerts"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        var store = new DrivenStore(folder, MIB);
        assertThat(store.deliverAll(QueueKind.ALERTS)).containsExactly(1);
        assertThat(store.deliverAll(QueueKind.COVERAGE)).containsExactly(2);
    }

    @Test
    void whenRoomRunsOutEstimatesGoFirstThenCoverageAndNoAlertOrContact(@TempDir Path folder) {
        var store = new DrivenStore(folder, MIB);
        for (QueueKind kind : QueueKind.values()) {
            store.add(kind, 0, 100);
            store.settle();
        }
        store.add(QueueKind.COVERAGE, 100, 2000);
        store.settle();

        var next = new DrivenStore(folder, MIB);
        assertThat(next.deliverAll(QueueKind.ALERTS)).isEqualTo(range(0, 100));
        assertThat(next.deliverAll(CONTACTS)).isEqualTo(range(0, 100));
        assertThat(next.deliverAll(ESTIMATES)).isEmpty();
        assertThat(next.counts(ESTIMATES).lost()).isEqualTo(100);
        int lost = (int) next.counts(QueueKind.COVERAGE).lost();
        assertThat(next.deliverAll(QueueKind.COVERAGE)).isNotEmpty().isEqualTo(range(lost, 2000));
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("marks.v2"), "new");
        assertThatThrownBy(() -> new Outbox(folder, MIB, Duration.ZERO))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("format 2", "upgrade epsr");
        assertThat(folder.toFile().list()).containsExactly("marks.v2");
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("outbox"), "");
        assertThatThrownBy(() -> new Outbox(file, MIB, Duration.ZERO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("give a folder");
    }
}
