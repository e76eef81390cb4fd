package epsr.deploy.bench;

import epsr.inversion.model.body.AxialTrial;
import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The FDTD kernels, in cell updates a second: the axial one that fits objects, and the simulator's 3D one. Absorbing cells
 * count, and making the grid does not. Each figure is that of the fastest run.
 */
final class FdtdTimes {
    private static final int STEPS = 200;

    /** The first run is spent in compiling. */
    private static final int MIN_RUNS = 4;

    private static final double CELL_M = 0.007;
    private static final double GROUND_INDEX = 2.5;

    private FdtdTimes() {}

    static List<BenchRow> measure(Stopwatch stopwatch) throws InterruptedException {
        List<BenchRow> rows = new ArrayList<>();
        // The grids of a body in a fit, of the antenna's field that lights it, and one that no cache holds.
        rows.add(axial(24, 40, 6, stopwatch));
        rows.add(axial(60, 130, 16, stopwatch));
        rows.add(axial(400, 600, 10, stopwatch));
        MaterialGrid ground = ground(new YeeGrid(100, 100, 100, CELL_M, 10, GROUND_INDEX));
        YeeGrid grid = ground.grid();
        String size = grid.nx() + " x " + grid.ny() + " x " + grid.nz();
        double oneNs = fastestNs(() -> solverRun(ground, 1), stopwatch);
        double twoNs = fastestNs(() -> solverRun(ground, 2), stopwatch);
        rows.add(row("3D", size, grid.cells(), 1, oneNs, 1));
        rows.add(row("3D", size, grid.cells(), 2, twoNs, oneNs / twoNs));
        return rows;
    }

    private static BenchRow axial(int columns, int rows, int absorbing, Stopwatch stopwatch)
            throws InterruptedException {
        double runNs = fastestNs(() -> axialRun(new AxialTrial(columns, rows, absorbing)), stopwatch);
        return row("axial", columns + " x " + rows, (long) columns * rows, 1, runNs, 1);
    }

    private static Runnable axialRun(AxialTrial trial) {
        return () -> {
            for (int step = 0; step < STEPS; step++) {
                trial.step();
            }
        };
    }

    private static Runnable solverRun(MaterialGrid ground, int threads) {
        YeeGrid grid = ground.grid();
        int middle = grid.nx() / 2 + grid.nx() * (grid.ny() / 2);
        YeeSolver solver = new YeeSolver(ground);
        return () ->
                solver.run(STEPS, grid.nz() * 3 / 4, (step, ex) -> ex[middle] += (float) Math.sin(0.1 * step), threads);
    }

    /** Lossy ground that differs from cell to cell, under air. */
    private static MaterialGrid ground(YeeGrid grid) {
        MaterialGrid materials = new MaterialGrid(grid);
        for (int component = 0; component < 3; component++) {
            for (int k = 0; k < grid.nz() * 2 / 3; k++) {
                for (int at = 0; at < grid.planeSize(); at++) {
                    materials.mix(component, k, at, 1, 0, 6 + 0.1 * Math.sin(at + k), 0.01);
                }
            }
        }
        return materials;
    }

    /** Each run starts on a new grid, since a field that has settled is not what the kernels are used for. */
    private static double fastestNs(Supplier<Runnable> runs, Stopwatch stopwatch) throws InterruptedException {
        long fastestNs = Long.MAX_VALUE;
        long startNs = System.nanoTime();
        for (int done = 0; done < MIN_RUNS || System.nanoTime() - startNs < stopwatch.lengthNs(); done++) {
            Stopwatch.checkInterrupt();
            Runnable run = runs.get();
            long beforeNs = System.nanoTime();
            run.run();
            fastestNs = Math.min(fastestNs, System.nanoTime() - beforeNs);
        }
        return (double) fastestNs;
    }

    private static BenchRow row(String kernel, String grid, long cells, int threads, double runNs, double gain) {
        return new BenchRow()
                .with("kernel", kernel)
                .with("grid", grid)
                .with("threads", threads)
                .measured("million_cells_per_s", 1e3 * cells * STEPS / runNs)
                .measured("gain", gain);
    }
}
