package epsr.simulator.fullwave;

import epsr.inversion.Signal;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Stands in for the antenna on a plane just above the ground, which keeps the air gap out of the grid. Below that
 * plane, a dipole of moment I at height H above it has exactly the field of the sheet of current
 *
 * <pre>K = 2 n x H = H / (2 pi R) [I'(t - R/c) / (c R) + I(t - R/c) / R^2]</pre>
 *
 * and by reciprocity the same weights and delays, applied to Ex on the plane, give what the dipole receives. The one
 * approximation is that the sheet fades out at the sides of the grid. The antenna is above the grid's middle.
 */
final class HuygensSheet {
    /** The interpolation of a delay looks one step ahead, so each way is made this much later. */
    private static final int GUARD_STEPS = 1;
    /** The share of the way from the middle to the nearer absorbing layer, over which the sheet fades. */
    private static final double FADE = 0.4;

    /** Four mirror-image points, with the filter that they share: its first tap is {@code delay} steps late. */
    @SuppressWarnings("ArrayRecordComponent")
    private record SheetElement(int[] points, int delay, float[] taps) {}

    private final YeeGrid grid;
    private final HorizontalAntenna antenna;
    private final List<SheetElement> elements = new ArrayList<>();

    HuygensSheet(YeeGrid grid, HorizontalAntenna antenna, double heightM) {
        this.grid = grid;
        this.antenna = antenna;
        int nx = grid.nx();
        int ny = grid.ny();
        int edge = grid.absorbingCells();
        double fadeCells = FADE * (Math.min(nx, ny) / 2.0 - edge);
        double[] taper = antenna.taper();
        for (int j = edge; j < ny / 2; j++) {
            for (int i = edge; i < nx / 2; i++) {
                int[] points = {i + nx * j, nx - 1 - i + nx * j, i + nx * (ny - 1 - j), nx * (ny - j) - 1 - i};
                double share = fade((i + 0.5 - edge) / fadeCells) * fade((j + 0.5 - edge) / fadeCells);
                double x = (i + 0.5) * grid.cellM() - centreXM(grid);
                double y = j * grid.cellM() - centreYM(grid);
                elements.add(element(points, share, x, y, heightM, taper));
            }
        }
    }

    /** Where the antenna is from the grid's corner: between the points of Ex, which then mirror each other. */
    static double centreXM(YeeGrid grid) {
        return grid.nx() / 2.0 * grid.cellM();
    }

    static double centreYM(YeeGrid grid) {
        return (grid.ny() - 1) / 2.0 * grid.cellM();
    }

    /** When the first value of {@link #sound} falls, from the time of an echo of the pulse's middle off the sheet. */
    double startNs() {
        return -antenna.leadNs() + (1 - 2 * GUARD_STEPS) * grid.stepNs();
    }

    /** Sends the pulse, and returns what is received at each step. That includes the sheet's own field. */
    double[] sound(YeeSolver solver, int plane, int steps, int threads) {
        float[] current = new float[steps];
        for (int n = 0; n < steps; n++) {
            current[n] = (float) antenna.current(-antenna.leadNs() + (n + 0.5) * grid.stepNs());
        }
        int pulseSteps = (int) (2 * antenna.leadNs() / grid.stepNs());
        double[] received = new double[steps];
        YeeSolver.FieldPort port = (step, ex) -> {
            for (SheetElement element : elements) {
                float[] taps = element.taps();
                int age = step - element.delay();
                float drive = 0;
                // A pulse ends with no current, so later steps need no sum.
                for (int k = Math.max(0, age - pulseSteps); k < taps.length && k <= age; k++) {
                    drive += taps[k] * current[age - k];
                }
                float field = 0;
                for (int point : element.points()) {
                    ex[point] -= YeeGrid.COURANT * drive;
                    field += ex[point];
                }
                int arrival = step + element.delay();
                for (int k = 0; k < taps.length && arrival + k < steps; k++) {
                    received[arrival + k] += taps[k] * field;
                }
            }
        };
        solver.run(steps, plane, port, threads);
        double areaM2 = grid.cellM() * grid.cellM();
        return Arrays.stream(received).map(value -> value * areaM2).toArray();
    }

    private SheetElement element(int[] points, double share, double x, double y, double heightM, double[] taper) {
        double stepM = Signal.LIGHT_M_PER_NS * grid.stepNs();
        double halfM = antenna.apertureM() / 2;
        double nearM = range(Math.max(0, Math.abs(x) - halfM), Math.max(0, Math.abs(y) - halfM), heightM);
        double farM = range(Math.abs(x) + halfM, Math.abs(y) + halfM, heightM);
        int first = (int) ((nearM - heightM) / stepM) + GUARD_STEPS - 1;
        float[] taps = new float[(int) ((farM - heightM) / stepM) + GUARD_STEPS + 3 - first];
        for (int a = 0; a < taper.length; a++) {
            for (int b = 0; b < taper.length; b++) {
                double rangeM = range(
                        x + halfM * ((2.0 * a + 1) / taper.length - 1),
                        y + halfM * ((2.0 * b + 1) / taper.length - 1),
                        heightM);
                double weight = share * taper[a] * taper[b] * heightM / (2 * Math.PI * rangeM * rangeM);
                double late = (rangeM - heightM) / stepM;
                int at = (int) late + GUARD_STEPS - 1 - first;
                double u = late - (int) late;
                // Lagrange's cubic through steps -1 to 2, and its slope, which gives the derivative.
                double[] value = {
                    -u * (u - 1) * (u - 2) / 6,
                    (u * u - 1) * (u - 2) / 2,
                    -u * (u + 1) * (u - 2) / 2,
                    u * (u * u - 1) / 6
                };
                double[] slope = {
                    -(3 * u * u - 6 * u + 2) / 6,
                    (3 * u * u - 4 * u - 1) / 2,
                    -(3 * u * u - 2 * u - 2) / 2,
                    (3 * u * u - 1) / 6
                };
                for (int k = 0; k < 4; k++) {
                    taps[at + k] += (float) (weight * (value[k] / rangeM - slope[k] / stepM));
                }
            }
        }
        return new SheetElement(points, first, taps);
    }

    private static double range(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double fade(double fraction) {
        return fraction >= 1 ? 1 : (1 - Math.cos(Math.PI * fraction)) / 2;
    }
}
