package epsr.inversion.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.preprocess.RadargramDisplay.ProcessingStep;
import epsr.inversion.velocity.RaySurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadargramDisplayTest {
    private static final int LAYER = (int) ((RaySurvey.ZERO_NS + 20) / RaySurvey.INTERVAL_NS);

    private static RaySurvey line() {
        return new RaySurvey(40, 0.02, 400);
    }

    private static Radargram after(Radargram radargram, ProcessingStep... steps) {
        return RadargramDisplay.of(radargram, Set.of(steps)).radargram();
    }

    @Test
    void dewowRemovesOffsetAndDriftAndKeepsThePulse() {
        Radargram radargram = line().directWave().flat(20, 1).radargram();
        for (int i = 0; i < radargram.size(); i++) {
            for (int k = 0; k < radargram.samples(); k++) {
                radargram.trace(i)[k] += (float) (100 + 3 * Math.exp(-k / 150.0));
            }
        }

        assertThat(DominantPeriod.ns(radargram)).isCloseTo(1 / RaySurvey.GHZ, withinPercentage(12));
        assertThat(after(radargram).trace(0)[LAYER]).isGreaterThan(100);
        assertThat(after(radargram, ProcessingStep.DEWOW).trace(0)[LAYER]).isCloseTo(1, within(0.05f));
        assertThat(radargram.trace(0)[LAYER + 80]).isCloseTo(0, within(0.01f));
    }

    @Test
    void timeZeroRemovesTriggerDrift() {
        Radargram radargram = line().event(x -> x - 0.4, x -> 10)
                .event(x -> 20 + x - 0.4, x -> 1)
                .radargram();

        RadargramDisplay display = RadargramDisplay.of(radargram, Set.of(ProcessingStep.TIME_ZERO));

        // A Ricker wavelet's first lobe leads its centre by sqrt(1.5) / (pi f).
        assertThat(display.timeZeroNs()).isCloseTo(RaySurvey.ZERO_NS - 0.78, within(RaySurvey.INTERVAL_NS));
        assertThat(IntStream.range(0, 40).mapToObj(i -> radargram.trace(i)[LAYER]))
                .allMatch(peak -> peak > 0.98);
    }

    @Test
    void backgroundRemovalLeavesNoGhostOfAnObject() {
        Radargram radargram = line().directWave()
                .flat(20, 1)
                .event(x -> 20, x -> x < 0.1 ? 5 : 0)
                .radargram();

        after(radargram, ProcessingStep.BACKGROUND_REMOVAL);

        assertThat(radargram.trace(0)[LAYER]).isCloseTo(5, within(1e-4f));
        assertThat(radargram.trace(30)).containsOnly(0);
    }

    @Test
    void gainBringsALateEchoUpToAnEarlyOne() {
        Radargram radargram = after(line().directWave().flat(20, 0.1).radargram(), ProcessingStep.GAIN);

        assertThat(radargram.trace(0)[LAYER]).isCloseTo(10, withinPercentage(10));
    }

    @Test
    void aLineWalkedBackwardIsPutInOrderAndDeadTracesLeaveAGap() {
        List<String> warnings = new ArrayList<>();
        Radargram radargram = build(warnings, 3, 2, Double.NaN, 0);

        assertThat(IntStream.range(0, radargram.size()).mapToDouble(radargram::place))
                .containsExactly(0.0, 2.0, 3.0);
        assertThat(radargram.trace(2)[1]).isEqualTo(3);
        assertThat(warnings).singleElement().asString().contains("1 trace was left out");
    }

    @Test
    void distancesThatTurnBackAreNotUsed() {
        List<String> warnings = new ArrayList<>();

        assertThat(build(warnings, 0, 1, 2, 0, 1, 2).inMetres()).isFalse();
        assertThat(warnings).singleElement().asString().contains("trace 3", "--traces");
    }

    /** Traces whose second sample is their distance. */
    private static Radargram build(List<String> warnings, double... distancesM) {
        RadargramBuilder builder = new RadargramBuilder();
        for (int seq = 0; seq < distancesM.length; seq++) {
            double[] samples = Arrays.copyOf(new double[] {9, distancesM[seq]}, 16);
            builder.add(new Trace(new Stamp(0, seq, null, null, distancesM[seq]), new Waveform(0, 1, samples)));
        }
        return builder.build(warnings::add);
    }
}
