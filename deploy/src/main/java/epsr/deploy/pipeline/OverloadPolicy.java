package epsr.deploy.pipeline;

import epsr.inversion.Inverter;

/** The policy for a radar that outruns the workers: spend less on each trace first, then shed the oldest. */
final class OverloadPolicy {
    private static final int MEMORY_TRACES = 32;

    private final int workers;
    private final long maxWaitNs;
    private volatile long usualNs;

    OverloadPolicy(PipelineOptions options) {
        this.workers = options.workers();
        this.maxWaitNs = options.maxWait().toNanos();
    }

    long maxWaitNs() {
        return maxWaitNs;
    }

    /** Whether a trace that has waited this long shows overload, and not just a burst or a pause. */
    boolean behind(long waitedNs) {
        return waitedNs > maxWaitNs / 4;
    }

    /** The budget for a trace while behind, with this many others waiting. */
    long shareNs(long waitedNs, int waiting) {
        // slack = 3/4 maxWait - max(this trace's wait, the wait that the newest can expect)
        // A trace over an object costs many times the usual, and matters most, so it may take a quarter of the slack.
        long slackNs = maxWaitNs / 4 * 3 - Math.max(waitedNs, waiting * usualNs / workers);
        // A trace that is cut short says little, so ordinary ones may always finish, and shedding does the rest.
        return Math.max(2 * usualNs, slackNs / 4);
    }

    /** Learns from a solve that overload did not cut short. Of two at once one may be lost, which does no harm. */
    void learn(long solveNs) {
        long before = usualNs;
        usualNs = before == 0 ? solveNs : before + (solveNs - before) / MEMORY_TRACES;
    }

    /** A radar's trace always has a budget, since its record would otherwise have no bound on its lateness. */
    long deadlineNs(long askedNs) {
        return askedNs == Inverter.NO_DEADLINE ? maxWaitNs : askedNs;
    }
}
