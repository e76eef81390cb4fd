package epsr.inversion.solver;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What a solver takes from the heap. */
public final class Allocation {
    private Allocation() {}

    /** The least of several solves, since the first loads classes and grows the solution. */
    public static long steadyBytes(GlobalSolver solver, StepResponse response) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Budget budget = Budget.unlimited();
        GlobalSolution solution = new GlobalSolution();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            solution.clear();
            long before = threads.getCurrentThreadAllocatedBytes();
            solver.solve(response, budget, solution);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
