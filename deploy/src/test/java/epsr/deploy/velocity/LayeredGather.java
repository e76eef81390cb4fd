package epsr.deploy.velocity;

import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.fdtd.YeeSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Makes the wide-angle gather on which {@code velocity --gather} is checked, with the simulator's 3D solver, in the
 * form of {@link PipeSurveys}. The ground is 0.35 m of permittivity 5, then 0.35 m of 10, on 20. Argument: the file.
 */
public final class LayeredGather {
    private static final double CELL_M = 0.01;
    private static final double GHZ = 0.6;
    private static final double SPAN_NS = 22;
    private static final int ABSORBING = 8;
    private static final int SOURCE = ABSORBING + 5;
    private static final int SURFACE = ABSORBING + 74;
    private static final int RECEIVERS = 38;
    private static final int FIRST_CELLS = 12;
    private static final int STEP_CELLS = 4;
    private static final int STRIDE = 5;

    private LayeredGather() {}

    public static void main(String[] args) throws IOException {
        YeeGrid grid = new YeeGrid(56, 192, SURFACE + 12 + ABSORBING, CELL_M, ABSORBING, Math.sqrt(20));
        MaterialGrid materials = new MaterialGrid(grid);
        for (int layer = 0; layer < 3; layer++) {
            double[] topM = {0, 0, SURFACE * CELL_M - 0.35 * layer};
            materials.add((x, y, z) -> z, topM, new double[] {9, 9, 9}, 5 << layer, 0.002);
        }
        StringBuilder[] traces = new StringBuilder[RECEIVERS];
        Arrays.setAll(traces, i -> new StringBuilder());
        YeeSolver.FieldPort antennas = (step, ex) -> {
            double phase = Math.PI * (GHZ * step * grid.stepNs() - Math.sqrt(2));
            int source = grid.nx() / 2 + grid.nx() * SOURCE;
            ex[source] -= (float) ((1 - 2 * phase * phase) * Math.exp(-phase * phase));
            for (int i = 0; i < RECEIVERS && step % STRIDE == 0; i++) {
                traces[i]
                        .append(step == 0 ? "" : " ")
                        .append(Math.round(1e8 * ex[source + grid.nx() * (FIRST_CELLS + i * STEP_CELLS)]));
            }
        };
        new YeeSolver(materials).run((int) (SPAN_NS / grid.stepNs()), SURFACE, antennas, 1);
        String truth = String.format(
                Locale.ROOT,
                "offset_m=%.2f interval_ns=%.6f spacing_m=%.2f%n",
                FIRST_CELLS * CELL_M,
                STRIDE * grid.stepNs(),
                STEP_CELLS * CELL_M);
        Files.writeString(Path.of(args[0]), truth + String.join("\n", traces) + "\n");
    }
}
