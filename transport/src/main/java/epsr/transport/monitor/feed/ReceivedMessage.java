package epsr.transport.monitor.feed;

import epsr.inversion.Diagnosis;
import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.transport.message.SurveyMessages;
import epsr.transport.message.UnitStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the monitor learns of a unit. Labels stay text, so that a newer unit's new ones are shown and not refused. */
public sealed interface ReceivedMessage {
    String unit();

    String run();

    /** The message as one line of printable ASCII. */
    String json();

    /** A result record; {@code reachM} is zero if it gives none. */
    record EstimateMessage(
            String unit,
            String run,
            String json,
            int channel,
            long seq,
            @Nullable String time,
            @Nullable Position position,
            @Nullable Double distanceM,
            String status,
            @Nullable String diagnosis,
            @Nullable String method,
            List<ReportedLayer> layers,
            @Nullable ReportedLayer target,
            boolean apparent,
            double reachM,
            @Nullable Double misfit)
            implements ReceivedMessage {
        /** Only a result that shows some ground, and that layers or a small object explain, counts. */
        public boolean examined() {
            boolean explained =
                    status.equals("converged") || Diagnosis.SMALL_OBJECT.label().equals(diagnosis);
            return explained && reachM > 0 && !layers.isEmpty();
        }

        /** Whether the trace went into the image of the ground ahead, where it rightly gives no layers. */
        public boolean focused() {
            return status.equals("focused");
        }
    }

    /** A layer or, with its contrast, a target; {@code eps} is null for metal or where it is unknown. */
    record ReportedLayer(
            double topM,
            @Nullable Double thicknessM,
            @Nullable Interval eps,
            boolean metal,
            @Nullable Double contrast) {}

    record ContactMessage(
            String unit,
            String run,
            String json,
            long id,
            @Nullable Position position,
            @Nullable Double distanceM,
            @Nullable Double depthM,
            String nature,
            @Nullable Interval eps,
            boolean apparent,
            List<String> materials)
            implements ReceivedMessage {}

    /** The first report of an object; its contact will have the same run and id. */
    record AlertMessage(
            String unit,
            String run,
            String json,
            long id,
            long seq,
            @Nullable Position position,
            @Nullable Double distanceM,
            @Nullable Double acrossM,
            @Nullable Double aheadM)
            implements ReceivedMessage {}

    /**
     * One of the retained lists of contacts.
     *
     * @param total how many the unit served in all its lists when it wrote this one
     */
    record ContactList(String unit, String run, String json, long total, List<ContactMessage> contacts)
            implements ReceivedMessage {}

    record CoverageMessage(String unit, String run, String json, Stretch stretch) implements ReceivedMessage {}

    /** All that the unit knows of one length of track. It replaces an earlier message of the same run and page. */
    record SurveyMessage(
            String unit,
            String run,
            String json,
            long page,
            List<Stretch> stretches,
            List<SurveyMessages.RoutePoint> route)
            implements ReceivedMessage {}

    /** The focused image of the ground ahead; a pixel that was not imaged is NaN. */
    record GroundMessage(String unit, String run, String json, GroundStrip strip) implements ReceivedMessage {}

    /** A contact's echo and the model's fit to it, which only the page reads. */
    record FitMessage(String unit, String run, String json, long id) implements ReceivedMessage {}

    /** A trace and its profile, which only the page reads. */
    record ProfileMessage(String unit, String run, String json, int channel) implements ReceivedMessage {}

    /**
     * A unit's state. A count that the message lacks is zero.
     *
     * @param retained whether the broker had kept it from some time before the monitor subscribed
     */
    record StatusMessage(
            String unit,
            String run,
            String json,
            boolean retained,
            String state,
            @Nullable Double intervalS,
            @Nullable Double ratePerS,
            @Nullable Double latencyP95Ms,
            long contacts,
            long backlog,
            long lostEstimates,
            long lostContacts,
            boolean radarConnected,
            List<String> faults,
            UnitStatus.@Nullable Drive drive)
            implements ReceivedMessage {}

    /** Traces, from and to inclusive, whose records have not come although later ones have. They may yet come. */
    record GapMessage(String unit, String run, int channel, long fromSeq, long toSeq) implements ReceivedMessage {
        @Override
        public String json() {
            return MonitorJson.line(MonitorJson.MAPPER
                    .createObjectNode()
                    .put("schema", MessageReader.SCHEMA)
                    .put("unit", unit)
                    .put("run", run)
                    .put("channel", channel)
                    .put("from_seq", fromSeq)
                    .put("to_seq", toSeq));
        }
    }
}
