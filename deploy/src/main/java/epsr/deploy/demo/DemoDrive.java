package epsr.deploy.demo;

import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TrackPlan;
import epsr.simulator.SimulatedRadar;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What differs between the demo that looks down and the one that looks ahead. */
interface DemoDrive {
    /**
     * An object of the first lap.
     *
     * @param sizeM null where the scene does not give it
     * @param eps null for metal
     */
    record TrueObject(
            String name,
            double alongM,
            double acrossM,
            double depthM,
            @Nullable Double sizeM,
            @Nullable Double eps) {}

    /** The built-in scene's name. */
    String name();

    SimulatedRadar radar();

    ChannelSettings settings();

    TrackPlan track();

    List<TrueObject> objects();

    double lapM();

    double drivenM(long traces);

    /** The head of the table of records, if there is one. */
    default @Nullable String recordHeading() {
        return null;
    }

    /** Scores a record, and returns its row if it is one of those shown. */
    default @Nullable String score(ReceivedMessage.EstimateMessage estimate) {
        return null;
    }

    /** What the records showed, in all. */
    default @Nullable String recordSummary() {
        return null;
    }
}
