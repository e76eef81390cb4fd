package epsr.inversion.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Bench;
import epsr.inversion.Waveform;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.StepResponse;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeconvolutionTest {
    private final Bench bench = Bench.standard();
    private final Sensor sensor = Sensor.of(bench.settings().build(), bench.echo(0, 0));
    private final Deconvolution deconvolution = new Deconvolution(sensor.range(), new EchoDictionary(sensor));

    private StepResponse deconvolve(double noise) {
        ConditionedSignal conditioned = new ConditionedSignal(sensor.size());
        Waveform clean = bench.trace(new Bench.Slab(0.3, 9), new Bench.Slab(0.42, 1));
        sensor.read(Bench.noisy(clean, noise, new Random(4)), conditioned);
        assertThat(deconvolution.run(conditioned, Budget.unlimited())).isTrue();
        return deconvolution.response;
    }

    @Test
    void restoresTheStepsOfASlabFromAPulseWithNoLowBand() {
        StepResponse response = deconvolve(0.003);

        // After k crossings of a slab that reflects r, the step response is r^(2k + 1).
        for (int k = 0; k < 3; k++) {
            double timeM = 0.6 + (k + 0.5) * 0.72 - deconvolution.originM;
            assertThat(response.rho[(int) (timeM / response.stepM)])
                    .isCloseTo(Math.pow(-0.5, 2 * k + 1), within(0.025));
        }
        assertThat(response.rho[0]).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.008, 0.03})
    void theEvidenceFindsTheNoise(double noise) {
        deconvolve(noise);

        assertThat(Math.sqrt(deconvolution.noiseVariance())).isCloseTo(noise, withinPercentage(25));
    }
}
