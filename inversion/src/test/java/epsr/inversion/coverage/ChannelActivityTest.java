package epsr.inversion.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChannelActivityTest {
    private static final long MS = 1_000_000;

    private final ChannelActivity activity = new ChannelActivity(3, 0);
    private long nowNs;

    private void scans(int count, int... channels) {
        for (int k = 0; k < count; k++) {
            nowNs += 100 * MS;
            for (int channel : channels) {
                activity.heard(channel, nowNs);
            }
        }
    }

    @Test
    void aChannelThatNeverSpeaksOrFallsSilentIsNamedWithinTwoSeconds() {
        scans(15, 0, 1);
        assertThat(activity.silent(nowNs)).containsExactly(2);
        scans(15, 0, 2);
        assertThat(activity.silent(nowNs)).containsExactly(1);
    }

    @Test
    void aHaltSilencesNoChannelNorDoesTheFirstScanAfterIt() {
        activity.wheelAt(0);
        scans(15, 0, 1, 2);
        nowNs += 60_000 * MS;
        activity.wheelAt(0.01);
        assertThat(activity.silent(nowNs)).isEmpty();
        scans(1, 0);
        assertThat(activity.silent(nowNs)).isEmpty();
    }

    @Test
    void aWheelThatTurnsWithNoTracesSilencesThemAll() {
        activity.wheelAt(0);
        scans(15, 0, 1, 2);
        activity.wheelAt(1.5);
        assertThat(activity.silent(nowNs + 1500 * MS)).containsExactly(0, 1, 2);
    }
}
