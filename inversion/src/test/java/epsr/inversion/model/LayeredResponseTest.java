package epsr.inversion.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Bench;
import epsr.inversion.Look;
import epsr.inversion.Spreading;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.NormalTail;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class LayeredResponseTest {
    private static final Bench BENCH = Bench.standard();
    private static final int SIZE =
            Sensor.of(BENCH.settings().build(), BENCH.echo(0, 0)).size();

    private static LayeredResponse forward(Spreading spreading, Look look) {
        Sensor sensor = Sensor.of(BENCH.settings(spreading).build(), BENCH.echo(0, 0));
        return new LayeredResponse(sensor, new ObliqueIncidence(look, 1, 90), 0.07);
    }

    private static double[] predict(LayeredResponse forward, LayeredModel ground) {
        double[] data = new double[SIZE];
        forward.predict(ground, data);
        return data;
    }

    @Test
    void aLossySpreadStackMatchesAnIndependentRecursion() {
        Sensor sensor = Sensor.of(BENCH.settings(Spreading.POINT).build(), BENCH.echo(0, 0));
        ConditionedSignal conditioned = new ConditionedSignal(sensor.size());
        sensor.read(BENCH.trace(1, new Bench.Slab(0.3, 4, 0.02), new Bench.Slab(0.4, 25, 0.02)), conditioned);
        LayeredModel ground = new LayeredModel();
        ground.insert(0.6, Math.log(2), 0);
        ground.insert(1.0, Math.log(2.5), 0);
        ground.lossPerM = 0.02 * ObliqueIncidence.VACUUM_OHM;

        assertThat(predict(forward(Spreading.POINT, Look.DOWN), ground))
                .containsExactly(conditioned.data, within(5e-4));
    }

    @Test
    void aLossAsHighAsWetClaysStillMatchesIt() {
        LayeredModel ground = new LayeredModel();
        ground.insert(0.6, Math.log(3), 0);
        ground.insert(0.72, Math.log(5 / 3.0), 0);
        ground.lossPerM = 0.3 * ObliqueIncidence.VACUUM_OHM;

        assertThat(predict(forward(Spreading.PLANE, Look.DOWN), ground))
                .containsExactly(
                        conditioned(BENCH.trace(new Bench.Slab(0.3, 9, 0.3), new Bench.Slab(0.32, 25, 0.3))),
                        within(5e-4));
    }

    /** Such ground is computed on a shorter grid and in fewer steps. Here it is 100 slabs, over the whole band. */
    @Property(tries = 6, seed = "3")
    void aGradientMatchesThinSlabs(@ForAll @DoubleRange(min = 0.02, max = 0.1) double widthM) {
        LayeredModel ground = new LayeredModel();
        ground.insert(1.2, 0.8, widthM);
        ground.skewness[0] = 0;
        Bench.Slab[] slabs = new Bench.Slab[100];
        double stepM = 10 * widthM / slabs.length;
        double topM = (1.2 - 5 * widthM) / 2;
        for (int k = 0; k < slabs.length; k++) {
            double index = Math.exp(0.8 * NormalTail.cumulative((k + 0.5) * stepM / widthM - 5));
            slabs[k] = new Bench.Slab(topM, index * index);
            topM += stepM / (2 * index);
        }

        assertThat(predict(forward(Spreading.PLANE, Look.DOWN), ground))
                .containsExactly(conditioned(BENCH.trace(slabs)), within(3e-3));
    }

    private static double[] conditioned(Waveform trace) {
        ConditionedSignal conditioned = new ConditionedSignal(SIZE);
        Sensor.of(BENCH.settings().build(), BENCH.echo(0, 0)).read(trace, conditioned);
        return conditioned.data;
    }

    @Property(tries = 40, seed = "2")
    void theJacobianMatchesFiniteDifferences(@ForAll @LongRange(max = 1L << 40) long seed) {
        Random random = new Random(seed);
        Look look = new Look(25 * random.nextInt(2), Bench.any(Look.Polarisation.values(), random));
        LayeredResponse forward = forward(Bench.any(Spreading.values(), random), look);
        LayeredModel ground = new LayeredModel();
        ground.insert(0.6 + 0.2 * random.nextDouble(), 0.9, 0);
        ground.insert(1.2, random.nextBoolean() ? 0.5 : -0.4, random.nextBoolean() ? 0.03 : 0);
        ground.insert(1.4 + 0.3 * random.nextDouble(), 0.3, random.nextBoolean() ? 0.05 : 0);
        ground.lossy = random.nextBoolean();
        ground.losslessLowLayers = random.nextBoolean();
        ground.lossPerM = ground.lossy ? 6 : 0;
        ground.discTop = !ground.graded() && random.nextBoolean() ? 1 : -1;
        ground.number();
        double[] values = new double[ground.unknowns];
        double[] before = new double[SIZE];
        double[] after = new double[SIZE];
        double[][] rows = new double[ground.unknowns][SIZE];
        forward.use(ground, values);
        forward.predict(values, before);
        forward.differentiate(values, rows);

        assertThat(forward.parameters().count()).isEqualTo(ground.unknowns);
        // The rim's delay also depends a little on the disc's range, which the Jacobian leaves out.
        for (int p = ground.discTop < 0 ? 0 : ground.admittanceAt[ground.discTop]; p < ground.unknowns; p++) {
            values[p] += 1e-7;
            forward.predict(values, after);
            values[p] -= 1e-7;
            compare(rows[p], before, after);
        }
    }

    private static void compare(double[] column, double[] before, double[] after) {
        Arrays.setAll(after, j -> (after[j] - before[j]) / 1e-7);
        assertThat(column).containsExactly(after, within(1e-4 * Math.sqrt(VectorOps.dot(after, after)) + 1e-7));
    }
}
