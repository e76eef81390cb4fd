package epsr.device.frame;

import static epsr.device.frame.SequenceUnwrapper.STALE;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.SourceHealth;
import epsr.device.live.DeviceCounters;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequenceUnwrapperTest {
    private static final long SECOND_NS = 1_000_000_000;

    private final DeviceCounters counters = new DeviceCounters();
    private final SequenceUnwrapper numbering = new SequenceUnwrapper(counters, () -> {});

    private long[] numbers(int boot, int channel, int... seqs) {
        return Arrays.stream(seqs)
                .mapToLong(seq -> numbering.number(Streams.frame(boot, channel, seq, seq * SECOND_NS)))
                .toArray();
    }

    private void assertCounts(long lost, long duplicates, long restarts) {
        assertThat(counters.health())
                .isEqualTo(
                        new SourceHealth(false, lost, 0, duplicates, 0, restarts, SourceHealth.Motion.UNKNOWN, null));
    }

    @Test
    void eachChannelBeginsAtZeroAndKeepsItsGaps() {
        assertThat(numbers(1, 0, 500, 501, 504)).containsExactly(0, 1, 4);
        assertThat(numbers(1, 9, 20, 21)).containsExactly(0, 1);
        assertCounts(2, 0, 0);
    }

    @Test
    void wrappingIsNoLoss() {
        assertThat(numbers(1, 0, -2, -1, 0, 1)).containsExactly(0, 1, 2, 3);
        assertCounts(0, 0, 0);
    }

    @Test
    void aDuplicateIsCountedAndALateFrameStaysLost() {
        assertThat(numbers(1, 0, 0, 1, 1, 3, 2, 0, 4)).containsExactly(0, 1, STALE, 3, STALE, STALE, 4);
        assertCounts(1, 2, 0);
    }

    @Test
    void numbersGoOnAfterARestartAndWhatCameBeforeTheFirstFrameIsLost() {
        numbers(1, 0, 0, 1, 2);
        numbers(1, 1, 0, 1, 2);
        assertThat(numbering.number(Frame.heartbeat(2))).isEqualTo(STALE);
        assertThat(numbers(2, 0, 0, 1)).containsExactly(3, 4);
        assertThat(numbers(2, 1, 2)).containsExactly(5);
        assertCounts(2, 0, 1);
    }

    @Test
    void aRestartIsNoticedEvenIfTheBootNumberStays() {
        numbers(1, 0, 300, 301);
        numbers(1, 1, 300, 301);
        assertThat(numbers(1, 0, 0, 1)).containsExactly(2, 3);
        assertThat(numbers(1, 1, 0, 1)).containsExactly(2, 3);
        assertCounts(0, 0, 1);
    }

    @Property(tries = 200, seed = "7")
    void whateverComesNumbersRiseAndTheirGapsAreTheLosses(@ForAll long seed) {
        Random random = new Random(seed);
        DeviceCounters counts = new DeviceCounters();
        SequenceUnwrapper fresh = new SequenceUnwrapper(counts, () -> {});
        long[] next = new long[3];
        long gaps = 0;
        for (int k = 0; k < 200; k++) {
            int channel = random.nextInt(next.length);
            int seq = random.nextInt(8) == 0 ? random.nextInt() : k - random.nextInt(8);
            long captureNs = random.nextInt(8) == 0 ? random.nextLong() : seq;
            long number = fresh.number(Streams.frame(random.nextInt(30) / 29, channel, seq, captureNs));
            if (number != STALE) {
                assertThat(number).isGreaterThanOrEqualTo(next[channel]);
                gaps += number - next[channel];
                next[channel] = number + 1;
            }
        }
        assertThat(counts.health().lost()).isEqualTo(gaps);
    }
}
