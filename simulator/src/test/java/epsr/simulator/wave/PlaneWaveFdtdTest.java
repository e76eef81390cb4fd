package epsr.simulator.wave;

import static epsr.inversion.Signal.LIGHT_M_PER_NS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Look;
import epsr.inversion.Look.Polarisation;
import epsr.inversion.Spreading;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver against closed forms in time. */
class PlaneWaveFdtdTest {
    private static final BeamGeometry DOWN = new BeamGeometry(Look.DOWN, Spreading.PLANE);
    private static final double HEIGHT_M = 0.4;
    private static final double STEP_NS = 0.01;
    private static final double NO_BOTTOM = Double.POSITIVE_INFINITY;
    private static final GroundColumn RAMP = new GroundColumn(
            List.of(
                    new Stratum(0, 0.15, new Medium.LossyDielectric(3, 9, 0, 0.05)),
                    new Stratum(0.15, NO_BOTTOM, Medium.LossyDielectric.uniform(9, 0.05))),
            null);

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 2.5, 9, 81})
    void aHalfSpaceReflectsFresnelsShare(double eps) {
        double r = fresnel(1, eps);
        assertThat(error(echo(halfSpace(eps), DOWN, STEP_NS), t -> r * ricker(t)))
                .isLessThan(1e-3);
    }

    @Test
    void thePlatesEchoIsMinusThePulse() {
        assertThat(error(echo(GroundColumn.PLATE, DOWN, STEP_NS), t -> -ricker(t)))
                .isLessThan(1e-4);
    }

    @Test
    void aSlabRingsWithItsMultiples() {
        assertThat(slabError(STEP_NS)).isLessThan(2e-3);
    }

    @Test
    void theErrorIsOfSecondOrderInTheStep() {
        DoubleUnaryOperator smooth = stepNs -> error(echo(RAMP, DOWN, stepNs), echo(RAMP, DOWN, stepNs / 2)::at);
        assertThat(smooth.applyAsDouble(0.04) / smooth.applyAsDouble(0.02)).isBetween(3.3, 4.8);
        assertThat(smooth.applyAsDouble(0.02) / smooth.applyAsDouble(0.01)).isBetween(3.3, 4.8);
        // A uniform slab does better, as its Courant number nears 1.
        assertThat(slabError(0.04) / slabError(0.01)).isGreaterThan(16);
    }

    @ParameterizedTest
    @CsvSource({"20,4", "45,6", "70,15", "85,3"})
    void aTiltedBeamFollowsFresnelInBothPolarisations(double angleDeg, double eps) {
        double cos = Math.cos(Math.toRadians(angleDeg));
        double root = Math.sqrt(eps - 1 + cos * cos);
        double horizontal = (cos - root) / (cos + root);
        double vertical = (root - eps * cos) / (root + eps * cos);

        EchoField along = echo(halfSpace(eps), tilted(angleDeg, Polarisation.HORIZONTAL), STEP_NS);
        EchoField across = echo(halfSpace(eps), tilted(angleDeg, Polarisation.VERTICAL), STEP_NS);

        assertThat(error(along, t -> horizontal * ricker(t))).isLessThan(1e-3);
        assertThat(error(across, t -> vertical * ricker(t))).isLessThan(1e-3);
    }

    @Test
    void atBrewstersAngleOnlyBuriedMetalEchoesAndItsDelayIsRefracted() {
        double delayNs = 2 * 0.2 * Math.sqrt(3 - 0.75) / LIGHT_M_PER_NS;
        EchoField echo = echo(slab(3, 0.2, new Medium.Conductor()), tilted(60, Polarisation.VERTICAL), STEP_NS);
        assertThat(error(echo, t -> -ricker(t - delayNs))).isLessThan(2e-3);
    }

    @Test
    void conductivityWeakensAnEchoAtTheLowLossRate() {
        GroundColumn lossy = new GroundColumn(
                List.of(
                        new Stratum(0, 0.3, Medium.LossyDielectric.uniform(4, 0.005)),
                        new Stratum(0.3, NO_BOTTOM, new Medium.Conductor())),
                null);
        double delayNs = 2 * 0.3 * 2 / LIGHT_M_PER_NS;
        double nepersPerM = 0.005 * 376.73 / (2 * 2);
        assertThat(echo(lossy, DOWN, STEP_NS).at(delayNs))
                .isCloseTo(-8.0 / 9 * Math.exp(-2 * 0.3 * nepersPerM), within(2e-3));
    }

    @ParameterizedTest
    @EnumSource(Spreading.class)
    void aBuriedEchoSpreadsWithTheRadiusOfItsWavefront(Spreading spreading) {
        EchoField echo = echo(slab(4, 0.3, new Medium.Conductor()), new BeamGeometry(Look.DOWN, spreading), STEP_NS);
        double spread = Math.pow(HEIGHT_M / (HEIGHT_M + 0.3 / 2), spreading.power());
        assertThat(echo.at(0)).isCloseTo(-1.0 / 3, within(1e-3));
        assertThat(echo.at(2 * 0.3 * 2 / LIGHT_M_PER_NS)).isCloseTo(-8.0 / 9 * spread, within(2e-3));
    }

    /** r1 p(t) + (1 - r1^2) r2 sum of (-r1 r2)^(k-1) p(t - k T). */
    private static double slabError(double stepNs) {
        double r1 = fresnel(1, 9);
        double r2 = fresnel(9, 2);
        double tripNs = 2 * 0.08 * 3 / LIGHT_M_PER_NS;
        DoubleUnaryOperator exact = t -> r1 * ricker(t)
                + IntStream.rangeClosed(1, 8)
                        .mapToDouble(k -> (1 - r1 * r1) * r2 * Math.pow(-r1 * r2, k - 1) * ricker(t - k * tripNs))
                        .sum();
        return error(echo(slab(9, 0.08, Medium.LossyDielectric.uniform(2, 0)), DOWN, stepNs), exact);
    }

    private static double error(EchoField echo, DoubleUnaryOperator exact) {
        return IntStream.range(-100, 700)
                .mapToDouble(k -> Math.abs(echo.at(k * 0.01) - exact.applyAsDouble(k * 0.01)))
                .max()
                .orElseThrow();
    }

    private static EchoField echo(GroundColumn column, BeamGeometry beam, double stepNs) {
        return PlaneWaveFdtd.reflect(column, beam, HEIGHT_M, PlaneWaveFdtdTest::ricker, -1.5, 8, stepNs);
    }

    private static BeamGeometry tilted(double angleDeg, Polarisation polarisation) {
        return new BeamGeometry(new Look(angleDeg, polarisation), Spreading.PLANE);
    }

    private static GroundColumn halfSpace(double eps) {
        return new GroundColumn(List.of(new Stratum(0, NO_BOTTOM, Medium.LossyDielectric.uniform(eps, 0))), null);
    }

    private static GroundColumn slab(double eps, double thicknessM, Medium under) {
        return new GroundColumn(
                List.of(
                        new Stratum(0, thicknessM, Medium.LossyDielectric.uniform(eps, 0)),
                        new Stratum(thicknessM, NO_BOTTOM, under)),
                null);
    }

    private static double fresnel(double above, double below) {
        return (Math.sqrt(above) - Math.sqrt(below)) / (Math.sqrt(above) + Math.sqrt(below));
    }

    private static double ricker(double timeNs) {
        double u = Math.PI * timeNs;
        return (1 - 2 * u * u) * Math.exp(-u * u);
    }
}
