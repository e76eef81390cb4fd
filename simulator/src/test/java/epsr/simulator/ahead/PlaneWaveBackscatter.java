package epsr.simulator.ahead;

import epsr.inversion.Signal;
import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.Solid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The echo of a buried body in a plane wave from ahead, by FDTD. The grid holds the scattered field alone, driven by the
 * wave that flat soil would carry. By reciprocity, the echo is the body's excess current J summed over that same wave E:
 *
 * <pre>amplitude = -(d/dt) integral(J E) dV / (4 pi c^2)</pre>
 *
 * The field is horizontal and has unit size just under the surface, so the Fresnel transmission is left to the caller.
 */
final class PlaneWaveBackscatter {
    static final double SINE = Math.sin(Math.toRadians(75));

    private static final double C = Signal.LIGHT_M_PER_NS;
    private static final double CELL_M = 0.0075;
    private static final double PULSE_GHZ = 1.1;
    private static final int ABSORBING_CELLS = 8;
    private static final int MARGIN_CELLS = 4;

    /** A good conductor, whose current is still finite. */
    private static final double METAL_SIEMENS = 1e4;

    /** The pulse peaks above the body's middle at this time, having started before it met any part of the body. */
    private static final double PEAK_NS = 2;

    /**
     * A body in soil.
     *
     * @param widthM of a square, seen from above, that holds it
     * @param eps zero for metal
     */
    record BuriedSolid(
            Solid solid,
            double widthM,
            double heightM,
            double depthM,
            double eps,
            double siemensPerM,
            double soilEps,
            double soilSiemensPerM) {}

    private final BuriedSolid body;
    private final YeeGrid grid;
    private final MaterialGrid materials;
    private final int surface;
    private final double slant;

    /** For each part, the integral of J E against time, from the arrival above the part's middle less PEAK_NS. */
    private final double[][] sums;

    PlaneWaveBackscatter(BuriedSolid body, double spanNs) {
        this.body = body;
        int border = ABSORBING_CELLS + MARGIN_CELLS;
        int side = ((int) (body.widthM() / CELL_M) + 2 * border + ABSORBING_CELLS) / ABSORBING_CELLS * ABSORBING_CELLS;
        surface = border + (int) ((body.depthM() + body.heightM()) / CELL_M) + 1;
        grid = new YeeGrid(side, side, surface + border, CELL_M, ABSORBING_CELLS, Math.sqrt(body.soilEps()));
        materials = new MaterialGrid(grid);
        slant = Math.sqrt(body.soilEps() - SINE * SINE);
        for (int component = 0; component < 3; component++) {
            for (int k = 0; k < (component == 2 ? surface : surface + 1); k++) {
                for (int at = 0; at < grid.planeSize(); at++) {
                    materials.mix(component, k, at, k == surface ? 0.5 : 1, 0, body.soilEps(), body.soilSiemensPerM());
                }
            }
        }
        boolean metal = body.eps() == 0;
        double middleM = side * CELL_M / 2;
        materials.add(
                metal ? (x, y, z) -> 1e6 * body.solid().distance(x, y, z) : body.solid(),
                new double[] {middleM, middleM, surface * CELL_M - body.depthM() - body.heightM() / 2},
                new double[] {body.widthM() / 2, body.widthM() / 2, body.heightM() / 2},
                metal ? body.soilEps() : body.eps(),
                metal ? METAL_SIEMENS : body.siemensPerM());
        int steps = (int) (spanNs / grid.stepNs());
        sums = new double[StoredEcho.PARTS_A_SIDE * StoredEcho.PARTS_A_SIDE][3 * steps];
        List<YeeSolver.FieldPort> ports = new ArrayList<>();
        for (int k = border - 1; k < surface; k++) {
            ports.add(port(k, steps));
        }
        new YeeSolver(materials).run(steps, border - 1, ports, 1);
    }

    /** The distance between the middles of the parts. */
    double pitchM() {
        return body.widthM() / StoredEcho.PARTS_A_SIDE;
    }

    /** A part's scattering amplitude in metres, with the phase of a ray to the surface above its middle. */
    Complex amplitude(int part, double ghz) {
        double omega = 2 * Math.PI * ghz;
        double re = 0;
        double im = 0;
        for (int n = 0; n < sums[part].length; n++) {
            double angle = -omega * ((n + 0.5) * grid.stepNs() - 2 * PEAK_NS);
            re += sums[part][n] * Math.cos(angle);
            im += sums[part][n] * Math.sin(angle);
        }
        double squared = ghz * ghz / (PULSE_GHZ * PULSE_GHZ);
        double pulse = 2 * squared * Math.exp(-squared) / (Math.sqrt(Math.PI) * PULSE_GHZ);
        return new Complex(im, -re)
                .multiply(omega * grid.stepNs() * Math.pow(CELL_M, 3) / (4 * Math.PI * C * C * pulse));
    }

    /** The whole body's, with the phase of a ray to the surface above its middle. */
    Complex amplitude(double ghz) {
        Complex sum = Complex.ZERO;
        int side = StoredEcho.PARTS_A_SIDE;
        for (int part = 0; part < sums.length; part++) {
            int ahead = part / side - side / 2;
            double delayNs = 2 * ahead * pitchM() * SINE / C;
            sum = sum.add(amplitude(part, ghz).multiply(new Complex(0, -2 * Math.PI * ghz * delayNs).exp()));
        }
        return sum;
    }

    /** Drives and reads the cells of one plane that differ from the soil. */
    private YeeSolver.FieldPort port(int k, int steps) {
        double dt = grid.stepNs();
        double half = MaterialGrid.PER_NS_PER_SIEMENS * dt / 2;
        double depthM = (surface - k) * CELL_M;
        double size = Math.exp(-body.soilSiemensPerM() * MaterialGrid.PER_NS_PER_SIEMENS * depthM / (2 * C * slant));
        int[] cells = IntStream.range(0, grid.planeSize())
                .filter(at -> Math.abs(materials.eps(0, k, at) - body.soilEps()) > 1e-5
                        || Math.abs(materials.conductivity(0, k, at) - body.soilSiemensPerM()) > 1e-6)
                .toArray();
        double[] onNew = new double[cells.length];
        double[] onOld = new double[cells.length];
        double[] whole = new double[cells.length];
        int[] parts = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
            double eps = materials.eps(0, k, cells[i]);
            double loss = materials.conductivity(0, k, cells[i]) * half;
            onNew[i] = eps - body.soilEps() + (loss - body.soilSiemensPerM() * half);
            onOld[i] = eps - body.soilEps() - (loss - body.soilSiemensPerM() * half);
            whole[i] = eps + loss;
            parts[i] = third(offsetM(cells[i] % grid.nx() + 0.5))
                    + StoredEcho.PARTS_A_SIDE * third(offsetM(row(cells[i])));
        }
        double[] lastIncident = new double[cells.length];
        double[] lastTotal = new double[cells.length];
        return (step, ex) -> {
            int row = -1;
            double incident = 0;
            double place = 0;
            for (int i = 0; i < cells.length; i++) {
                if (row(cells[i]) != row) {
                    row = row(cells[i]);
                    double delayNs = (offsetM(row) * SINE + depthM * slant) / C;
                    double partNs = (third(offsetM(row)) - 1) * pitchM() * SINE / C;
                    incident = size * ricker((step + 1) * dt - PEAK_NS - delayNs);
                    place = step + (PEAK_NS + delayNs - 2 * partNs) / dt;
                }
                ex[cells[i]] -= (float) ((onNew[i] * incident - onOld[i] * lastIncident[i]) / whole[i]);
                double total = incident + ex[cells[i]];
                // The end of the run fades out, since a body that still rings would leave a step.
                double current = Math.min(1, 10.0 * (steps - step) / steps)
                        * size
                        * (onNew[i] * total - onOld[i] * lastTotal[i])
                        / dt;
                lastIncident[i] = incident;
                lastTotal[i] = total;
                int at = (int) place;
                sums[parts[i]][at] += (1 - (place - at)) * current;
                sums[parts[i]][at + 1] += (place - at) * current;
            }
        };
    }

    private int row(int at) {
        return at / grid.nx();
    }

    private double offsetM(double index) {
        return (index - grid.nx() / 2.0) * CELL_M;
    }

    private int third(double offsetM) {
        return Math.max(0, Math.min(2, (int) Math.floor(offsetM / pitchM() + 1.5)));
    }

    private static double ricker(double ns) {
        double squared = Math.pow(Math.PI * PULSE_GHZ * ns, 2);
        return (1 - 2 * squared) * Math.exp(-squared);
    }
}
