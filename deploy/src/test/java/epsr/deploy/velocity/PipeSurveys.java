package epsr.deploy.velocity;

import epsr.inversion.Signal;
import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.Solid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Makes the radargrams of pipes and bars on which {@code velocity} is checked, with the simulator's 3D solver: dipoles
 * on or just above the soil cross a long cylinder. Arguments: a folder, and the first and last seed.
 *
 * <p>A file's first line is the truth. Each further line is a trace, from above the cylinder outward; by reciprocity
 * the other half of the survey is their mirror image.
 */
public final class PipeSurveys {
    private static final double CELL_M = 0.01;
    private static final int CELLS_PER_WAVELENGTH = 16;
    private static final int SAMPLES_PER_PERIOD = 16;
    private static final int ABSORBING = 8;
    private static final int SCAN_CELLS = 3;
    private static final int[] OFFSET_CELLS = {2, 8, 14};
    private static final int SOURCE = ABSORBING + 5;

    private final double eps;
    private final double depthCells;
    private final double radiusCells;
    private final int heightCells;
    private final double siemensPerM;
    private final boolean metal;
    private final boolean dipolesAlongPipe;
    private final double ghz;
    private final int scans;
    private final int surface;
    private final YeeGrid grid;

    private PipeSurveys(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        eps = 4 * Math.pow(5, (seed * 0.618034) % 1);
        depthCells = random.nextDouble(14, 40);
        metal = seed % 3 != 2;
        radiusCells = seed % 3 == 0 ? random.nextDouble(0.8, 1.6) : random.nextDouble(2, 5);
        heightCells = random.nextInt(3);
        siemensPerM = random.nextDouble(0.001, 0.01);
        dipolesAlongPipe = seed % 4 != 1;
        ghz = Signal.LIGHT_M_PER_NS / (Math.sqrt(eps) * CELLS_PER_WAVELENGTH * CELL_M);
        scans = (int) ((1.1 * depthCells + 20) / SCAN_CELLS);
        surface = ABSORBING + 3 + (int) (depthCells + 2 * radiusCells);
        int along = (SOURCE + SCAN_CELLS * scans + 7 + 2 * ABSORBING) / ABSORBING * ABSORBING;
        int across = 4 * ABSORBING;
        grid = new YeeGrid(
                dipolesAlongPipe ? across : along,
                dipolesAlongPipe ? along : across,
                surface + 7 + ABSORBING,
                CELL_M,
                ABSORBING,
                Math.sqrt(eps));
    }

    public static void main(String[] args) throws IOException {
        for (int seed = Integer.parseInt(args[1]); seed <= Integer.parseInt(args[2]); seed++) {
            new PipeSurveys(seed).write(Path.of(args[0]), seed);
        }
    }

    private void write(Path folder, int seed) throws IOException {
        double farthestCells = Math.hypot(depthCells + radiusCells, SCAN_CELLS * scans);
        int steps = (int) ((2 * farthestCells / CELLS_PER_WAVELENGTH + 2.8) / ghz / grid.stepNs());
        int stride = (int) (1 / (ghz * SAMPLES_PER_PERIOD * grid.stepNs()));
        double[][][] traces = new double[scans][][];
        for (int scan = 0; scan < scans; scan++) {
            traces[scan] = shoot(1 + SCAN_CELLS * scan, steps);
        }
        for (int k = 0; k < OFFSET_CELLS.length; k++) {
            StringBuilder text = new StringBuilder(String.format(
                    Locale.ROOT,
                    "eps=%.3f depth_m=%.4f radius_m=%.4f offset_m=%.2f height_m=%.2f metal=%b along=%b ghz=%.4f"
                            + " interval_ns=%.6f spacing_m=%.2f%n",
                    eps,
                    depthCells * CELL_M,
                    radiusCells * CELL_M,
                    OFFSET_CELLS[k] * CELL_M,
                    heightCells * CELL_M,
                    metal,
                    dipolesAlongPipe,
                    ghz,
                    stride * grid.stepNs(),
                    SCAN_CELLS * CELL_M));
            // The midpoint is above the cylinder at scan k.
            for (int scan = k; scan < scans; scan++) {
                for (int step = 0; step < steps; step += stride) {
                    text.append(step == 0 ? "" : " ").append(Math.round(1e7 * traces[scan][k][step]));
                }
                text.append('\n');
            }
            Files.writeString(folder.resolve("pipe-" + seed + "-" + OFFSET_CELLS[k] + ".txt"), text);
        }
    }

    /** The field at each receiver, with the cylinder so many cells beyond the transmitter. */
    private double[][] shoot(int pipeCells, int steps) {
        MaterialGrid materials = new MaterialGrid(grid);
        double[] everywhere = {9, 9, 9};
        materials.add((x, y, z) -> z, new double[] {0, 0, surface * CELL_M}, everywhere, eps, siemensPerM);
        double radiusM = radiusCells * CELL_M;
        Solid pipe = (x, y, z) -> Math.hypot(dipolesAlongPipe ? y : x, z) - radiusM;
        double[] centreM = {
            (SOURCE + pipeCells + 0.5) * CELL_M,
            (SOURCE + pipeCells) * CELL_M,
            (surface - depthCells) * CELL_M - radiusM
        };
        double[] reachM = {dipolesAlongPipe ? 9 : radiusM, dipolesAlongPipe ? radiusM : 9, radiusM};
        materials.add(pipe, centreM, reachM, 1, metal ? MaterialGrid.METAL : 0);
        double[][] received = new double[OFFSET_CELLS.length][steps];
        YeeSolver.FieldPort antennas = (step, ex) -> {
            double phase = Math.PI * (ghz * step * grid.stepNs() - Math.sqrt(2));
            ex[node(SOURCE)] -= (float) ((1 - 2 * phase * phase) * Math.exp(-phase * phase));
            for (int k = 0; k < OFFSET_CELLS.length; k++) {
                received[k][step] = ex[node(SOURCE + OFFSET_CELLS[k])];
            }
        };
        new YeeSolver(materials).run(steps, surface + heightCells, antennas, 1);
        return received;
    }

    private int node(int alongCells) {
        int middle = 2 * ABSORBING;
        return dipolesAlongPipe ? middle + grid.nx() * alongCells : alongCells + grid.nx() * middle;
    }
}
