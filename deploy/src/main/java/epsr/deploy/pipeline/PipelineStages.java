package epsr.deploy.pipeline;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;

/** What comes before and after the solver. */
public interface PipelineStages {
    /** Sees every trace, on one thread and in the source's order, and returns the one to solve in its place. */
    Trace admit(Trace trace) throws InterruptedException;

    /** Whether a display wants this channel's next profile. */
    boolean wantsDetail(int channel);

    /** Takes each trace's one estimate, from any thread. It must not wait for a disk or a network. */
    void finish(Stamp stamp, Estimate estimate);

    /** Whether a source that can wait should do so. */
    boolean congested();
}
