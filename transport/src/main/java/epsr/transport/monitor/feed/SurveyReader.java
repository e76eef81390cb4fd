package epsr.transport.monitor.feed;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.message.SurveyMessages;
import java.util.List;
import java.util.Objects;

/** Reads and checks the messages that describe an area of ground: coverage, survey pages and the focused image. */
final class SurveyReader {
    private static final int MAX_REASON_LENGTH = 200;

    private SurveyReader() {}

    /** A stretch counts as examined only if it says so. */
    static Stretch stretch(MessageFields fields) {
        double fromM = fields.number("from_m");
        double toM = fields.number("to_m");
        if (toM < fromM) {
            throw new MalformedMessage("to_m is less than from_m");
        }
        String reason = Objects.requireNonNullElse(fields.optionalText("reason"), "no reason given");
        return new Stretch(
                fields.channel(),
                fromM,
                toM,
                fields.flag("examined")
                        ? null
                        : reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH))
                                .intern(),
                fields.position("from_position"),
                fields.position("to_position"));
    }

    static ReceivedMessage survey(String unit, String run, String json, MessageFields fields) {
        return new ReceivedMessage.SurveyMessage(
                unit,
                run,
                json,
                (long) fields.number("page"),
                fields.objects("stretches", SurveyReader::stretch),
                fields.objects("route", SurveyReader::point));
    }

    private static SurveyMessages.RoutePoint point(MessageFields fields) {
        Position position = fields.position("position");
        if (position == null) {
            throw new MalformedMessage("a point of the route has no position");
        }
        return new SurveyMessages.RoutePoint(fields.number("distance_m"), position);
    }

    static ReceivedMessage ground(String unit, String run, String json, MessageFields fields) {
        List.of("from_m", "row_step_m", "left_m", "column_step_m").forEach(fields::number);
        fields.requireSeries("levels_db");
        long columns = fields.count("columns");
        if (columns == 0 || fields.node().path("levels_db").size() % columns != 0) {
            throw new MalformedMessage("levels_db is not whole rows of columns");
        }
        return new ReceivedMessage.GroundMessage(unit, run, json, fields.number("vehicle_m"));
    }
}
