package epsr.transport.monitor.feed;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.transport.message.SurveyMessages;
import java.util.ArrayList;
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
        fields.requireSeries("levels_db");
        List<Float> levelsDb = new ArrayList<>();
        fields.node().path("levels_db").forEach(level -> levelsDb.add(level.isNull() ? Float.NaN : level.floatValue()));
        long columns = fields.count("columns");
        if (columns == 0
                || columns > levelsDb.size()
                || levelsDb.size() % columns != 0
                || levelsDb.size() > SurveyMessages.MAX_GROUND_PIXELS) {
            throw new MalformedMessage(
                    "levels_db is not whole rows of columns, up to " + SurveyMessages.MAX_GROUND_PIXELS + " pixels");
        }
        var strip = new GroundStrip(
                fields.number("vehicle_m"),
                fields.number("from_m"),
                fields.number("row_step_m"),
                fields.number("left_m"),
                fields.number("column_step_m"),
                (int) columns,
                levelsDb);
        if (!(strip.rowStepM() > 0 && strip.columnStepM() > 0)) {
            throw new MalformedMessage("a step of the image is not above zero");
        }
        return new ReceivedMessage.GroundMessage(unit, run, json, strip);
    }
}
