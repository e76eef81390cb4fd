package epsr.transport.monitor.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SequenceRangesTest {
    @Property(tries = 300, seed = "6")
    void agreesWithAPlainSet(@ForAll @Size(min = 1, max = 200) List<@LongRange(max = 120) Long> numbers) {
        SequenceRanges seen = new SequenceRanges();
        TreeSet<Long> set = new TreeSet<>();
        for (long number : numbers) {
            assertThat(seen.add(number)).isEqualTo(set.add(number));
        }
        long upTo = numbers.get(0);
        List<Long> absent = LongStream.range(set.first(), upTo)
                .filter(number -> !set.contains(number))
                .boxed()
                .toList();
        assertThat(seen.missing(upTo)).isEqualTo(absent.size());
        assertThat(seen.holes(-1, upTo).stream()
                        .flatMap(hole ->
                                LongStream.rangeClosed(hole.from(), hole.to()).boxed()))
                .containsExactlyElementsOf(absent);
    }

    @Test
    void pastItsLimitItStillCountsAndNeverDropsWhatIsNew() {
        SequenceRanges seen = new SequenceRanges();
        LongStream.rangeClosed(0, 5000).forEach(k -> seen.add(2 * k));
        assertThat(seen.holes(-1, 10_000)).hasSizeLessThan(SequenceRanges.MAX_RANGES);
        assertThat(seen.missing(10_000)).isEqualTo(5000);
        assertThat(LongStream.range(0, 5000)
                        .map(k -> 2 * k + 1)
                        .filter(seen::add)
                        .count())
                .isEqualTo(5000);
        assertThat(seen.missing(10_000)).isZero();
    }
}
