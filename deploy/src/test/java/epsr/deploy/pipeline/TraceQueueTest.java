package epsr.deploy.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceQueueTest {
    private final TraceQueue queue = new TraceQueue();

    @Test
    void overloadFallsOnEveryChannelAlike() {
        int[] served = new int[16];
        int shed = 0;
        for (int scan = 0; scan < 160; scan++) {
            for (int channel = 0; channel < 16; channel++) {
                shed += queue.offer(new QueuedTrace(Bench.trace(channel, scan, 8), scan), 5)
                        .size();
            }
            for (int k = 0; k < 3; k++) {
                served[queue.take().channel()]++;
            }
        }
        assertThat(served).containsOnly(30);
        assertThat(queue.size()).isLessThanOrEqualTo(6 * 16);
        assertThat(Arrays.stream(served).sum() + shed + queue.size()).isEqualTo(160 * 16);
    }

    @Test
    void memoryIsBoundedHoweverLongTracesMayWait() {
        List<QueuedTrace> shed = new ArrayList<>();
        for (int seq = 0; seq < 40; seq++) {
            shed.addAll(queue.offer(new QueuedTrace(Bench.trace(seq % 3, seq, 100_000), seq), Long.MAX_VALUE));
        }
        assertThat(queue.size()).isEqualTo(TraceQueue.MAX_WEIGHT / 100_032);
        assertThat(shed.stream().map(QueuedTrace::arrivedNs).toList())
                .hasSize(20)
                .isSorted()
                .endsWith(19L);
    }

    @Test
    void whatWaitsAtClosingIsStillHandedOut() {
        QueuedTrace job = new QueuedTrace(Bench.trace(0, 0, 8), 0);
        queue.put(job, 1);
        queue.close();
        assertThat(queue.take()).isSameAs(job);
        assertThat(queue.take()).isNull();
    }
}
