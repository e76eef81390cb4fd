package epsr.simulator.ahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.simulator.ahead.ForwardScene.DriveRoute;
import epsr.simulator.ahead.PlaneWaveBackscatter.BuriedSolid;
import epsr.simulator.fdtd.Solid;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

/** The forward-looking scene's parts, against closed forms. */
class ForwardPhysicsTest {
    /** A weak box scatters k^2 (eps - soil) V / (4 pi), times a sinc for each side and the delay of its depth. */
    @Test
    void theMaxwellRunOfAWeakBoxIsItsBornEcho() {
        double side = 0.06;
        double height = 0.03;
        double depth = 0.03;
        PlaneWaveBackscatter run = new PlaneWaveBackscatter(
                new BuriedSolid(Solid.box(side, side, height), side + 0.01, height, depth, 4.04, 0, 4, 0), 6);
        for (double ghz : new double[] {0.5, 1}) {
            double k = 2 * Math.PI * ghz / Signal.LIGHT_M_PER_NS;
            double along = k * PlaneWaveBackscatter.SINE * side;
            double down = k * Math.sqrt(4 - Math.pow(PlaneWaveBackscatter.SINE, 2));
            Complex born = new Complex(0, -2 * down * (depth + height / 2))
                    .exp()
                    .multiply(k * k * 0.04 * side * side * height / (4 * Math.PI))
                    .multiply(Math.sin(along) / along * Math.sin(down * height) / (down * height));
            assertThat(run.amplitude(ghz).divide(born).subtract(1).abs()).isLessThan(0.08);
        }
    }

    @Test
    void thePlateEchoesThePulseReversedAtItsDistance() {
        ForwardDrive drive =
                new ForwardDrive(ForwardScenes.parse("[radar]\nnoise = 0\n[drive]\n[[leg]]\nlength_m = 1"));
        Waveform plate = (Waveform) drive.plate();
        double pathM = 2 * drive.plateDistanceM();
        for (int i = 0; i < plate.size(); i++) {
            double squared = Math.pow(Math.PI * 1.1 * (22 + 0.125 * i - pathM / Signal.LIGHT_M_PER_NS), 2);
            assertThat(plate.sample(i)).isCloseTo(-1e6 / pathM * (1 - 2 * squared) * Math.exp(-squared), within(100.0));
        }
    }

    @Test
    void theSurfacesEchoGrowsWithItsRoughness() {
        assertThat(clutter(0.004)).isCloseTo(2 * clutter(0.002), withinPercentage(1));
    }

    @Test
    void fourQuarterCirclesComeBackToTheStart() {
        DriveRoute route = ForwardScenes.parse("[drive]\n[[leg]]\nradius_m = 10\nlength_m = " + 5 * Math.PI)
                .route();
        RoutePose half = RoutePose.along(route, 10 * Math.PI);
        RoutePose whole = RoutePose.along(route, 20 * Math.PI * 1001);
        assertThat(new double[] {half.xM(), half.yM(), whole.xM(), whole.yM()})
                .containsExactly(new double[] {20, 0, 0, 0}, within(1e-6));
    }

    @Test
    void aTraceDoesNotDependOnTheOrderOfAsking() {
        ForwardScene scene = ForwardScenes.load("ahead", null);
        ForwardDrive used = new ForwardDrive(scene);
        used.trace(5000);
        assertThat(used.trace(70)).isEqualTo(new ForwardDrive(scene).trace(70));
    }

    @Test
    void aBadSceneNamesItsLine() {
        assertThatThrownBy(() -> ForwardScenes.parse("[drive]\n[[leg]]\nlength_m = 20\nradius_m = 0"))
                .hasMessageContainingAll("line 4", "radius_m");
    }

    private static double clutter(double roughnessM) {
        ForwardDrive drive =
                new ForwardDrive(ForwardScenes.parse("[radar]\nnoise = 0\nringing = 0\n[ground]\nroughness_m = "
                        + roughnessM + "\n[drive]\n[[leg]]\nlength_m = 1"));
        return Math.sqrt(Arrays.stream(((Waveform) drive.trace(0).signal()).samples())
                .map(sample -> sample * sample)
                .sum());
    }
}
