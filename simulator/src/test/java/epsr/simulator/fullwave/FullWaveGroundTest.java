package epsr.simulator.fullwave;

import static epsr.simulator.fullwave.PlainSounding.peak;
import static epsr.simulator.fullwave.PlainSounding.rms;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Signal;
import epsr.simulator.fullwave.FullWaveGround.Station;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.Scenes;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The parts of a lane's echo, against closed forms and against the solver with its air gap in the grid. */
class FullWaveGroundTest {
    private static final double HEIGHT_M = 0.2;
    private static final String SCENE = """
            solver = "fdtd"
            [radar]
            height_m = 0.2
            frequency_ghz = 0.8
            samples = 64
            interval_ns = 0.1
            [fdtd]
            cell_m = 0.0125
            reach_along_m = 0.5
            reach_across_m = 0.5
            %s
            [lane]
            length_m = 2
            %s
            """;

    /** The image dipole at R = 2 h gives E = [I' / (c R) + I / R^2 + c Q / R^3] / (4 pi), where Q' = I. */
    @ParameterizedTest
    @EnumSource(Sampling.Shape.class)
    void aPlateGivesTheFieldOfTheImageDipole(Sampling.Shape shape) {
        HorizontalAntenna antenna = new HorizontalAntenna(new Sampling.Pulses(shape, 1, 64, 0.1), 0);
        EchoField echo = SommerfeldEcho.of(antenna, GroundColumn.PLATE.ground(), HEIGHT_M, 3);
        double c = Signal.LIGHT_M_PER_NS;
        double r = 2 * HEIGHT_M;
        double dt = 0.001;
        double charge = 0;
        double limit = 0.004 * peak(echo::at, -1, 1);
        for (double t = -2; t < 3; t += dt) {
            charge += antenna.current(t - dt / 2) * dt;
            double slope = (antenna.current(t + dt) - antenna.current(t - dt)) / (2 * dt);
            double image = (slope / (c * r) + antenna.current(t) / (r * r) + c * charge / (r * r * r)) / (4 * Math.PI);
            assertThat(Math.abs(echo.at(t) - image)).isLessThan(limit);
        }
    }

    @ParameterizedTest
    @EnumSource(Sampling.Shape.class)
    void aDistantPlateReturnsThePulseOfTheLayersSolver(Sampling.Shape shape) {
        HorizontalAntenna antenna = new HorizontalAntenna(new Sampling.Pulses(shape, 1, 64, 0.1), 0);
        EchoField echo = SommerfeldEcho.of(antenna, GroundColumn.PLATE.ground(), 30, 2);
        double scale = peak(echo::at, -1, 1);
        assertThat(peak(t -> echo.at(t) / scale + shape.field(t), -1.5, 1.5)).isLessThan(0.01);
    }

    @Test
    void thePlainSolverGivesSommerfeldsEchoOfLossyLayers() {
        Scene scene = Scenes.parse(SCENE.formatted("", """
                [[layer]]
                eps = 4
                conductivity_s_per_m = 0.02
                thickness_m = 0.07
                [[layer]]
                eps = 2
                """));
        HorizontalAntenna antenna =
                new HorizontalAntenna((Sampling.Pulses) scene.radar().sampling(), 0);
        EchoField exact = SommerfeldEcho.of(antenna, scene.ground().ground(), HEIGHT_M, 3);
        assertThat(error(new PlainSounding(scene, 0.25, 0.1).flat()::at, exact::at))
                .isLessThan(0.06);
    }

    @Test
    void theSheetGivesWhatThePlainSolverDoesOverATiltedBoxInRoughGround() {
        Scene scene = Scenes.parse(SCENE.formatted("patchiness = 0.03", """
                roughness_m = 0.002
                [[layer]]
                eps = 4
                [[object]]
                along_m = 1
                across_m = 0.02
                depth_m = 0.05
                thickness_m = 0.05
                diameter_m = 0.16
                shape = "box"
                width_m = 0.1
                turn_deg = 30
                tilt_deg = 10
                eps = 9
                """));
        EchoField plain = new PlainSounding(scene, 0.5, 0.17).scattered(1.1).get(0);
        assertThat(error(scattered(scene, 1.1)::at, plain::at)).isLessThan(0.08);
    }

    /** A body wider than the grid is a layer, whose echo is known exactly. That checks the aperture in both methods. */
    @Test
    void aWideBodyUnderAnApertureGivesTheEchoOfALayer() {
        Scene body = Scenes.parse(SCENE.formatted("aperture_m = 0.2", """
                [[layer]]
                eps = 4
                [[object]]
                along_m = 1
                depth_m = 0.045
                thickness_m = 0.06
                diameter_m = 5
                eps = 2
                """));
        GroundColumn layers = Scenes.parse("""
                layer = [{eps = 4, thickness_m = 0.045}, {eps = 2, thickness_m = 0.06}, {eps = 4}]
                """).ground();
        FullWaveGround ground = new FullWaveGround(body, body.fdtd(), EchoCache.builtIn());
        List<EchoField> flat = List.of(ground.flatEcho(layers, HEIGHT_M), ground.flatEcho(body.ground(), HEIGHT_M));
        assertThat(error(
                        scattered(body, 1)::at,
                        t -> flat.get(0).at(t) - flat.get(1).at(t)))
                .isLessThan(0.08);
    }

    private static EchoField scattered(Scene scene, double alongM) {
        return new FullWaveGround(scene, scene.fdtd(), EchoCache.builtIn())
                .scatteredEcho(new Station(alongM, 0, HEIGHT_M, scene.ground()), 1);
    }

    private static double error(DoubleUnaryOperator echo, DoubleUnaryOperator reference) {
        return rms(t -> echo.applyAsDouble(t) - reference.applyAsDouble(t), -1, 3) / rms(reference, -1, 3);
    }
}
