package epsr.inversion.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Bench;
import epsr.inversion.Look;
import epsr.inversion.Spreading;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class LayeredResponseTest {
    private static final Bench BENCH = Bench.standard();

    private static LayeredResponse forward(Spreading spreading, Look look) {
        Sensor sensor = Sensor.of(BENCH.settings(spreading).build(), BENCH.echo(0, 0));
        return new LayeredResponse(sensor, new ObliqueIncidence(look, 1, 90), 0.07);
    }

    private static double[] predict(LayeredResponse forward, LayeredModel ground) {
        double[] data = new double[forward.jacobian[0].length];
        forward.predict(ground, data);
        return data;
    }

    @Test
    void aLossySpreadStackMatchesAnIndependentRecursion() {
        Sensor sensor = Sensor.of(BENCH.settings(Spreading.POINT).build(), BENCH.echo(0, 0));
        ConditionedSignal reading = new ConditionedSignal(sensor.size());
        sensor.read(BENCH.trace(1, new Bench.Slab(0.3, 4, 0.02), new Bench.Slab(0.4, 25, 0.02)), reading);
        LayeredModel ground = new LayeredModel();
        ground.insert(0.6, Math.log(2), 0);
        ground.insert(1.0, Math.log(2.5), 0);
        ground.lossPerM = 0.02 * ObliqueIncidence.VACUUM_OHM;

        assertThat(predict(forward(Spreading.POINT, Look.DOWN), ground)).containsExactly(reading.data, within(5e-4));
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
        ground.dryDips = random.nextBoolean();
        ground.lossPerM = ground.lossy ? 6 : 0;
        ground.disc = !ground.graded() && random.nextBoolean() ? 0 : -1;
        ground.standing = ground.disc == 0;
        ground.number();
        predict(forward, ground);
        forward.differentiate(ground);

        for (int i = 0; i < ground.count; i++) {
            // The rim's delay also depends a little on the object's range, which the Jacobian leaves out.
            check(forward, ground, ground.timeM, i, i == ground.disc ? -1 : ground.timeAt[i]);
            check(forward, ground, ground.level, i, ground.levelAt[i]);
            check(forward, ground, ground.widthM, i, ground.widthAt[i]);
            check(forward, ground, ground.lean, i, ground.leanAt[i]);
        }
        if (ground.lossy) {
            double[] before = predict(forward, ground);
            ground.lossPerM += 1e-7;
            compare(forward.jacobian[ground.lossAt], before, predict(forward, ground));
        }
    }

    private static void check(LayeredResponse forward, LayeredModel ground, double[] values, int i, int at) {
        if (at >= 0) {
            double[] before = predict(forward, ground);
            values[i] += 1e-7;
            compare(forward.jacobian[at], before, predict(forward, ground));
            values[i] -= 1e-7;
        }
    }

    private static void compare(double[] column, double[] before, double[] after) {
        Arrays.setAll(after, j -> (after[j] - before[j]) / 1e-7);
        assertThat(column).containsExactly(after, within(1e-4 * Math.sqrt(VectorOps.dot(after, after)) + 1e-7));
    }
}
