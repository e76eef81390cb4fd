package epsr.inversion.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Waveform;
import epsr.inversion.preprocess.SignalSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Against the closed form of a 1 GHz Ricker pulse, sampled every 0.1 ns. */
class AlignedAverageTest {
    private static final int SAMPLES = 128;
    private static final Waveform AXIS = new Waveform(0, 0.1, new double[SAMPLES]);

    private final Random random = new Random(1);

    private double[] pulse(double size, double lateSamples, double noise) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> Math.pow(Math.PI * 0.1 * (i - 50 - lateSamples), 2))
                .map(x -> size * (1 - 2 * x) * Math.exp(-x) + noise * random.nextGaussian())
                .toArray();
    }

    @Property(seed = "1", tries = 200)
    void aDelayIsFoundWhateverTheGainAndOffset(
            @ForAll @DoubleRange(min = -20, max = 20) double late,
            @ForAll @DoubleRange(min = 0.1, max = 10) double gain,
            @ForAll @DoubleRange(min = -1000, max = 1000) double offset) {
        double[] trace =
                Arrays.stream(pulse(gain, late, 0)).map(value -> value + offset).toArray();

        assertThat(new TimeAlignment(pulse(1, 0, 0)).of(trace)).isCloseTo(late, within(0.002));
    }

    @Test
    void jitteredTracesGiveThePulseItselfAndTheirJitterNoiseAndSpread() {
        double[] late =
                random.doubles(200).map(u -> 1.5 * random.nextGaussian()).toArray();
        List<double[]> traces = Arrays.stream(late)
                .mapToObj(delay -> pulse(1 + 0.02 * random.nextGaussian(), delay, 0.005))
                .toList();

        AlignedAverage average = new AlignedAverage(AXIS, traces, 0);

        // A plain mean of these would have 40% less height.
        double[] truth = pulse(1, StatUtils.mean(late), 0);
        assertThat(SignalSamples.of(average.signal())).containsExactly(truth, within(0.005));
        assertThat(average.leftOut()).isZero();
        assertThat(average.jitterNs()).isCloseTo(0.1 * Math.sqrt(StatUtils.variance(late)), withinPercentage(1));
        assertThat(average.noise()).isCloseTo(0.005, withinPercentage(8));
        assertThat(average.spread(truth)).isCloseTo(0.02, withinPercentage(15));
    }

    @Test
    void noiseIsNotAlignedIntoAnEcho() {
        List<double[]> traces =
                IntStream.range(0, 100).mapToObj(k -> pulse(0, 0, 1)).toList();

        AlignedAverage average = new AlignedAverage(AXIS, traces, 0);

        assertThat(average.jitterNs()).isZero();
        assertThat(Math.sqrt(StatUtils.variance(SignalSamples.of(average.signal()))))
                .isCloseTo(0.1, withinPercentage(20));
    }

    @Test
    void aStrayIsLeftOutAndASingleTraceIsKeptAsItIs() {
        List<double[]> traces = new ArrayList<>();
        traces.add(pulse(1, 0, 0.3));
        IntStream.range(0, 20).forEach(k -> traces.add(pulse(1, 0, 0.001)));

        AlignedAverage average = new AlignedAverage(AXIS, traces, 2);

        assertThat(average.leftOut()).isEqualTo(3);
        assertThat(SignalSamples.of(average.signal())).containsExactly(pulse(1, 0, 0), within(0.001));
        assertThat(SignalSamples.of(new AlignedAverage(AXIS, traces.subList(0, 1), 0).signal()))
                .isEqualTo(traces.get(0));
    }

    @Test
    void theBandOfARickerPulseIsItsClosedForm() {
        // f^2 exp(1 - f^2) = 0.1 at f = 0.1955 and 2.2113.
        StandardEcho echo = new StandardEcho(SignalSamples.replace(AXIS, pulse(1, 0.3, 1e-4)), null);

        assertThat(echo.lowHz).isCloseTo(0.1955e9, withinPercentage(2));
        assertThat(echo.highHz).isCloseTo(2.2113e9, withinPercentage(1));
    }
}
