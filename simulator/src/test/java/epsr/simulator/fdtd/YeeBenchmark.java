package epsr.simulator.fdtd;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** Prints the 3D solver's speed on one and two threads, in lossy ground that differs from cell to cell. */
public final class YeeBenchmark {
    private static final int STEPS = 200;
    private static final int REPEATS = 4;

    private YeeBenchmark() {}

    public static void main(String[] args) {
        for (YeeGrid grid :
                new YeeGrid[] {new YeeGrid(120, 84, 40, 0.007, 6, 2.5), new YeeGrid(100, 100, 100, 0.007, 10, 2.5)}) {
            MaterialGrid materials = ground(grid);
            double[] one = best(materials, 1);
            double[] two = best(materials, 2);
            System.out.printf(
                    "%d x %d x %d, million cells a second: %.0f on one thread (%.0f by its CPU time), %.0f on two%n",
                    grid.nx(), grid.ny(), grid.nz(), one[0], one[1], two[0]);
        }
    }

    private static MaterialGrid ground(YeeGrid grid) {
        MaterialGrid materials = new MaterialGrid(grid);
        for (int c = 0; c < 3; c++) {
            for (int k = 0; k < grid.nz() * 2 / 3; k++) {
                for (int at = 0; at < grid.planeSize(); at++) {
                    materials.mix(c, k, at, 1, 0, 6 + 0.1 * Math.sin(at + k), 0.01);
                }
            }
        }
        return materials;
    }

    /** The best rate by the wall clock, and by the calling thread's CPU time. */
    private static double[] best(MaterialGrid materials, int threads) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        YeeGrid grid = materials.grid();
        int middle = grid.nx() / 2 + grid.nx() * (grid.ny() / 2);
        double[] best = new double[2];
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            YeeSolver solver = new YeeSolver(materials);
            long wallNs = System.nanoTime();
            long cpuNs = clock.getCurrentThreadCpuTime();
            solver.run(STEPS, grid.nz() * 3 / 4, (step, ex) -> ex[middle] += (float) Math.sin(0.1 * step), threads);
            best[0] = Math.max(best[0], 1e3 * grid.cells() * STEPS / (System.nanoTime() - wallNs));
            best[1] = Math.max(best[1], 1e3 * grid.cells() * STEPS / (clock.getCurrentThreadCpuTime() - cpuNs));
        }
        return best;
    }
}
