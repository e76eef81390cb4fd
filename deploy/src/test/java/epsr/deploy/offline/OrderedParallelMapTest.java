package epsr.deploy.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.deploy.fixture.Patience;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedParallelMapTest {
    private final AtomicInteger read = new AtomicInteger();
    private final List<Integer> out = new ArrayList<>();

    @Test
    void othersRunAheadOfASlowItemButOnlySoFar() throws IOException, InterruptedException {
        Function<Integer, Integer> work = item -> {
            if (item == 0) {
                Patience.until(() -> read.get() > 20);
            }
            return item;
        };
        OrderedParallelMap.Input<Integer> input =
                () -> read.get() < 1000 ? Integer.valueOf(read.getAndIncrement()) : null;
        new OrderedParallelMap<>(input, work, item -> out.add(read.get() - item <= 3 * 32 ? item : -1), 3).run();
        assertThat(out).isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void allThatWasReadBeforeAFailedReadComesOut(int threads) {
        OrderedParallelMap.Input<Integer> input = () -> {
            if (read.get() == 500) {
                throw new IOException("unplugged");
            }
            return read.getAndIncrement();
        };
        assertThatThrownBy(new OrderedParallelMap<>(input, item -> item, out::add, threads)::run)
                .hasMessage("unplugged");
        assertThat(out).hasSize(500).isSorted();
    }

    @Test
    void aFailedWorkerStopsAnEndlessInput() {
        assertThatThrownBy(new OrderedParallelMap<>(read::getAndIncrement, item -> 1 / (item - 300), out::add, 4)::run)
                .isInstanceOf(ArithmeticException.class);
        assertThat(out).hasSize(300);
    }
}
