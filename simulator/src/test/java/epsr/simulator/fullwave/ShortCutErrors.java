package epsr.simulator.fullwave;

import static epsr.simulator.fullwave.PlainSounding.rms;

import epsr.simulator.fullwave.FullWaveGround.Station;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.Scenes;
import epsr.simulator.wave.EchoField;
import java.util.List;
import java.util.Objects;

/**
 * Prints how far a lane's echoes are from those of the plain solver on wider ground, and from those of cells half the
 * size. Errors are root mean squares, over that of the echo straight above the object. It takes about a minute.
 */
public final class ShortCutErrors {
    private static final String SCENE = """
            solver = "fdtd"
            [radar]
            height_m = 0.325
            samples = 90
            interval_ns = 0.08
            [fdtd]
            cell_m = %s
            %s
            [lane]
            length_m = 2
            %s
            [[layer]]
            eps = 6
            conductivity_s_per_m = 0.005
            """;
    private static final String BOX = """
            [[object]]
            along_m = 1
            across_m = 0.02
            depth_m = 0.06
            thickness_m = 0.055
            diameter_m = 0.18
            shape = "box"
            width_m = 0.12
            turn_deg = 30
            eps = %s
            """;
    private static final double CELL_M = 0.05 / 6;
    private static final double END_NS = 3.4;

    private ShortCutErrors() {}

    public static void main(String[] args) {
        againstPlain("box of 2.8", scene(CELL_M, "", BOX.formatted(2.8)), 1, 1.15, 1.25, 1.35);
        againstPlain("clutter", scene(CELL_M, "patchiness = 0.03", "roughness_m = 0.003"), 1, 1.5);
        for (double eps : new double[] {2.8, 14}) {
            EchoField coarse = lane(scene(CELL_M, "", BOX.formatted(eps)), 1);
            EchoField fine = lane(scene(CELL_M / 2, "", BOX.formatted(eps)), 1);
            System.out.printf("box of %s against half the cell: %.3f%n", eps, error(coarse, fine, fine));
        }
    }

    private static void againstPlain(String name, Scene scene, double... alongM) {
        List<EchoField> plain = new PlainSounding(scene, 0.55, 0.2).scattered(alongM);
        for (int n = 0; n < alongM.length; n++) {
            System.out.printf(
                    "%s, %.2f m on: echo %.4f of the plate's peak, error %.3f%n",
                    name,
                    alongM[n] - 1,
                    PlainSounding.peak(plain.get(n)::at, -1, END_NS),
                    error(lane(scene, alongM[n]), plain.get(n), plain.get(0)));
        }
    }

    private static double error(EchoField echo, EchoField reference, EchoField scale) {
        return rms(t -> echo.at(t) - reference.at(t), -1, END_NS) / rms(scale::at, -1, END_NS);
    }

    private static Scene scene(double cellM, String fdtd, String lane) {
        return Scenes.parse(SCENE.formatted(cellM, fdtd, lane));
    }

    private static EchoField lane(Scene scene, double alongM) {
        FullWaveGround ground = new FullWaveGround(scene, Objects.requireNonNull(scene.fdtd()), EchoCache.builtIn());
        return Objects.requireNonNull(
                ground.scatteredEcho(new Station(alongM, 0, scene.radar().heightM(), scene.ground()), 1));
    }
}
