package epsr.deploy.pipeline;

import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Trace;

/** What the workers call, all at once. */
public interface TraceSolver {
    Method method();

    /** Returns the estimate, or the best so far once the budget is spent. */
    Estimate solve(Trace trace, long budgetNs, boolean detail);
}
