package epsr.simulator.fullwave;

import epsr.inversion.Signal;
import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import epsr.simulator.wave.Medium;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The 3D solver with no short cut: a dipole and its air gap are in the grid. The antenna is whole cells high. */
final class PlainSounding {
    private static final int ABSORBING = 8;

    private final Scene scene;
    private final FdtdSettings settings;
    private final HorizontalAntenna antenna;
    private final YeeGrid grid;
    private final int surface;
    private final int port;

    PlainSounding(Scene scene, double reachM, double depthM) {
        this.scene = scene;
        settings = Objects.requireNonNull(scene.fdtd());
        antenna = new HorizontalAntenna((Sampling.Pulses) scene.radar().sampling(), 0);
        int side = ABSORBING * ((int) Math.round(2 * reachM / settings.cellM() / ABSORBING) + 2);
        surface = ABSORBING + (int) Math.round(depthM / settings.cellM());
        port = surface + (int) Math.round(scene.radar().heightM() / settings.cellM());
        double eps = ((Medium.LossyDielectric) scene.ground().ground().get(0).medium()).epsTop();
        grid = new YeeGrid(side, side, port + 4 + ABSORBING, settings.cellM(), ABSORBING, Math.sqrt(eps));
    }

    /** The echo of the flat layers, in the units of {@link SommerfeldEcho}. */
    EchoField flat() {
        return difference(sound(patch(0).flat(scene.ground().ground())), sound(new MaterialGrid(grid)));
    }

    /** What all but the flat layers add at each place, in units of the plate echo's peak. */
    List<EchoField> scattered(double... alongM) {
        double[] flat = sound(patch(0).flat(scene.ground().ground()));
        List<SceneObject> bodies =
                Stream.concat(scene.stones().stream(), scene.objects().stream()).toList();
        double peak = peak(
                SommerfeldEcho.of(
                        antenna, GroundColumn.PLATE.ground(), scene.radar().heightM(), 2)::at,
                -1,
                1);
        return Arrays.stream(alongM)
                .mapToObj(at ->
                        patch(at).whole(scene.ground().ground(), scene.lane().roughnessM(), bodies))
                .map(materials -> difference(sound(materials), flat).scaled(1 / peak))
                .toList();
    }

    static double peak(DoubleUnaryOperator signal, double fromNs, double toNs) {
        double peak = 0;
        for (double timeNs = fromNs; timeNs < toNs; timeNs += 0.005) {
            peak = Math.max(peak, Math.abs(signal.applyAsDouble(timeNs)));
        }
        return peak;
    }

    static double rms(DoubleUnaryOperator signal, double fromNs, double toNs) {
        double sum = 0;
        for (double timeNs = fromNs; timeNs < toNs; timeNs += 0.01) {
            sum += Math.pow(signal.applyAsDouble(timeNs), 2) * 0.01;
        }
        return Math.sqrt(sum / (toNs - fromNs));
    }

    private GroundPatch patch(double alongM) {
        return new GroundPatch(settings, antenna, grid, surface, alongM, 0);
    }

    private EchoField difference(double[] first, double[] second) {
        double[] values = new double[first.length];
        Arrays.setAll(values, n -> first[n] - second[n]);
        double startNs = -antenna.leadNs() + grid.stepNs() - 2 * scene.radar().heightM() / Signal.LIGHT_M_PER_NS;
        return new EchoField(startNs, grid.stepNs(), values);
    }

    /** The dipole is shared among the four points of Ex around the grid's middle. */
    private double[] sound(MaterialGrid materials) {
        int last = grid.nx() / 2 + grid.nx() * grid.ny() / 2;
        int[] points = {last, last - 1, last - grid.nx(), last - grid.nx() - 1};
        double[] received = new double[(int) ((antenna.pulses().endNs() + antenna.leadNs()) / grid.stepNs())];
        YeeSolver.FieldPort dipole = (step, ex) -> {
            double current = antenna.current(-antenna.leadNs() + (step + 0.5) * grid.stepNs());
            for (int point : points) {
                ex[point] -= (float) (YeeGrid.COURANT * current / 4 / (grid.cellM() * grid.cellM()));
                received[step] += ex[point] / 4;
            }
        };
        new YeeSolver(materials).run(received.length, port, dipole, 1);
        return received;
    }
}
