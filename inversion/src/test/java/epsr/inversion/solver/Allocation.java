package epsr.inversion.solver;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What a computation takes from the heap. */
public final class Allocation {
    private Allocation() {}

    public static long steadyBytes(GlobalSolver solver, StepResponse response) {
        Budget budget = Budget.unlimited();
        GlobalSolution solution = new GlobalSolution();
        return bytes(() -> {
            solution.clear();
            solver.solve(response, budget, solution);
        });
    }

    /** The least of several runs, since the first loads classes and grows workspaces. */
    public static long bytes(Runnable computation) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            computation.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
