package epsr.deploy.track;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.coverage.CoverageTracker;
import epsr.inversion.detection.AntennaMount;
import epsr.inversion.detection.DownwardSearch;
import epsr.inversion.detection.ObjectSearch;
import epsr.inversion.detection.RepeatedObjectFilter;
import epsr.inversion.focus.LookAheadPlan;
import epsr.inversion.focus.LookAheadSearch;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * All that follows the inverter and looks at more than one trace: the search for objects, and the coverage. Ground is
 * reported as examined only once the search has decided on it. For one thread at a time.
 */
public final class TrackProcessor {
    private record Undecided(
            Stamp stamp, Estimate estimate, @Nullable String interruption) {}

    private final RepeatedObjectFilter repeats;
    private final ObjectSearch search;
    // One of these two: looking down the traces give the coverage, and looking ahead the search does.
    private final @Nullable CoverageTracker coverage;
    private final @Nullable SwathStretches swath;
    private final Queue<Undecided> undecided = new ArrayDeque<>();
    private @Nullable String interruption;

    public TrackProcessor(TrackPlan plan, ChannelSettings settings, TrackListener out) {
        repeats = new RepeatedObjectFilter(out);
        LookAheadPlan ahead = settings.lookAhead();
        if (ahead == null) {
            search = new DownwardSearch(
                    settings::apply,
                    new AntennaMount(settings.any().look(), plan.channels(), plan.channelSpacingM()),
                    plan.materialsOrBuiltIn(),
                    repeats,
                    out);
            coverage = new CoverageTracker(Objects.requireNonNullElse(plan.channels(), 1), out::stretch);
            swath = null;
        } else {
            swath = new SwathStretches(settings.channels(), out);
            search = new LookAheadSearch(ahead, repeats, swath);
            coverage = null;
        }
    }

    /** Takes every trace, whatever its status, in source order. */
    public void accept(Trace trace, Estimate estimate) {
        search.accept(trace, estimate);
        repeats.advance(trace.stamp());
        undecided.add(new Undecided(trace.stamp(), estimate, interruption));
        interruption = null;
        settle(search.undecided());
    }

    /** Says that the ground before the next trace was not examined, and why. */
    public void interrupt(String reason) {
        interruption = reason;
    }

    /** For a live run: call it a few times a second with a monotonic clock. */
    public void tick(long nowNs) {
        search.tick(nowNs);
        repeats.tick(nowNs);
        settle(search.undecided());
    }

    /** Gives out the coverage so far: the examined stretches, and if asked the unexamined ones that are still growing. */
    public void reportCoverage(boolean unexaminedToo) {
        if (swath != null) {
            swath.report(unexaminedToo);
        } else if (coverage != null && unexaminedToo) {
            coverage.flush();
        } else if (coverage != null) {
            coverage.reportExamined();
        }
    }

    /** Gives out the contacts and stretches that are still open. */
    public void flush() {
        search.flush();
        settle(0);
        reportCoverage(true);
    }

    private void settle(int keep) {
        while (undecided.size() > keep) {
            Undecided trace = undecided.remove();
            if (coverage == null) {
                continue;
            }
            if (trace.interruption() != null) {
                coverage.interrupt(trace.interruption());
            }
            coverage.accept(trace.stamp(), trace.estimate());
        }
    }
}
