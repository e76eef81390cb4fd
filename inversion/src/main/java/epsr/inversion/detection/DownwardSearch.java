package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Settings;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.report.ResultRecord;
import java.util.function.IntFunction;

/** The search for objects under antennas that look down. */
public final class DownwardSearch implements ObjectSearch {
    private final ContactTracker tracker;

    /** Asks for a channel's settings only once one of its traces has been inverted. */
    public DownwardSearch(
            IntFunction<Settings> settingsOfChannel, AntennaMount mount, Materials materials, ObjectListener listener) {
        tracker = new ContactTracker(mount, materials, found -> {
            long id = listener.newId();
            listener.alert(new Alert(id, found.centre(), found.position(), found.distanceM(), found.acrossM(), null));
            listener.contact(ContactFit.done(new Contact(
                    id,
                    found.centre(),
                    found.position(),
                    found.distanceM(),
                    found.acrossM(),
                    found.depthM(),
                    found.thicknessM(),
                    found.diameterM(),
                    found.lengthM(),
                    found.widthM(),
                    found.channels(),
                    found.traces(),
                    found.nature(),
                    found.eps(),
                    found.apparent(),
                    found.materials(),
                    null)));
        });
    }

    @Override
    public void accept(Trace trace, Estimate estimate) {
        tracker.accept(new ResultRecord("", "", trace.stamp(), estimate));
    }

    @Override
    public void tick(long nowNs) {
        tracker.tick(nowNs);
    }

    @Override
    public void flush() {
        tracker.flush();
    }
}
