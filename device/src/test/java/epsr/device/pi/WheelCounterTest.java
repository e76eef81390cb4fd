package epsr.device.pi;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.pi.PiBoard.GpioEdge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WheelCounterTest {
    private final List<GpioEdge> edges = new ArrayList<>();
    private final List<Long> counts = new ArrayList<>();
    private final int[] lineNumbers = new int[2];
    private int levels;
    private long count;

    /** Going forward, A changes when the two are alike. Edge n comes at moment n. */
    private void turn(int steps) {
        for (int k = 0; k < Math.abs(steps); k++) {
            int line = (levels == 0 || levels == 3) == (steps > 0) ? 0 : 1;
            levels ^= 1 << line;
            count += Integer.signum(steps);
            counts.add(count);
            edges.add(
                    new GpioEdge(line, (levels >> line & 1) == 1, edges.size(), edges.size() + 1, ++lineNumbers[line]));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theCountAtEveryMomentIsExactThoughTheWheelTremblesAndEdgesComeOutOfOrder(int start) {
        levels = start;
        WheelCounter counter = new WheelCounter(true, start);
        Random random = new Random(start);
        random.ints(400, -4, 6).forEach(this::turn);
        for (int k = 1; k < edges.size(); k++) {
            if (edges.get(k).line() != edges.get(k - 1).line() && random.nextInt(3) == 0) {
                Collections.swap(edges, k, k - 1);
            }
        }
        edges.forEach(counter::add);
        for (int moment = 0; moment < counts.size(); moment++) {
            assertThat(counter.countAt(moment)).isEqualTo(counts.get(moment));
        }
        assertThat(counter.countAt(-1)).isZero();
        assertThat(counter.dropped()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 101, -1, -2, -3, -4, -101})
    void droppedEdgesAreCountedAndBridged(int lost) {
        turn(Integer.signum(lost) * 120);
        edges.subList(5, 5 + Math.abs(lost)).clear();
        WheelCounter counter = new WheelCounter(true, 0);
        edges.forEach(counter::add);
        assertThat(counter.count()).isEqualTo(count);
        assertThat(counter.dropped()).isEqualTo(Math.abs(lost));
    }

    @Test
    void onePhaseCountsForwardAndOldMomentsAreForgotten() {
        WheelCounter counter = new WheelCounter(false, 0);
        for (int n = 1; n <= 70_000; n++) {
            counter.add(new GpioEdge(0, n % 2 == 1, n, n, n));
        }
        assertThat(counter.countAt(69_000)).isEqualTo(69_000);
        assertThat(counter.countAt(1000)).isNull();
    }
}
