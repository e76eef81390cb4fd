package epsr.transport.publish;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.link.Message;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DisplayLimiterTest {
    @Test
    void eachChannelHasItsOwnRate() {
        var profiles = new DisplayLimiter(2);
        for (int channel : new int[] {0, 5}) {
            assertThat(LongStream.range(0, 1200).filter(ms -> profiles.claim(channel, ms * 1_000_000)))
                    .containsExactly(0L, 500L, 1000L);
        }
        assertThat(new DisplayLimiter(0).claim(0, 0)).isFalse();
    }

    @Test
    void aNewerProfileTakesThePlaceOfOneThatWaits() {
        var profiles = new DisplayLimiter(2);
        profiles.offer(new Message("a", new byte[1], false));
        profiles.offer(new Message("b", new byte[2], false));
        profiles.offer(new Message("a", new byte[3], false));

        assertThat(profiles.take(bytes -> false)).isNull();
        assertThat(profiles.take(bytes -> true).payload()).hasSize(3);
        assertThat(profiles.take(bytes -> true).payload()).hasSize(2);
        assertThat(profiles.take(bytes -> true)).isNull();
    }
}
