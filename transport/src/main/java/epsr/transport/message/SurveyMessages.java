package epsr.transport.message;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The messages that describe an area of ground: what was examined, and the focused image. Safe for any thread. */
public final class SurveyMessages {
    /** About 120 kB of JSON, which every broker takes. */
    public static final int MAX_GROUND_PIXELS = 40_000;

    private static final int MAX_LEVEL_DB = 99;

    /** The vehicle's position at a distance along the track. */
    public record RoutePoint(double distanceM, Position position) {}

    private SurveyMessages() {}

    /**
     * All that is known of one length of the track.
     *
     * @param page which length: it starts at {@code page * lengthM}
     */
    public static byte[] survey(
            String unit, String run, long page, double lengthM, List<Stretch> stretches, Collection<RoutePoint> route) {
        return JsonWriter.message(unit, run, json -> {
            json.integer("page", page);
            json.distance("from_m", page * lengthM);
            json.distance("to_m", (page + 1) * lengthM);
            json.beginArray("stretches");
            for (Stretch stretch : stretches) {
                json.element(inner -> stretch(inner, stretch));
            }
            json.endArray();
            json.beginArray("route");
            for (RoutePoint point : route) {
                json.element(inner -> {
                    inner.distance("distance_m", point.distanceM());
                    inner.position("position", point.position());
                });
            }
            json.endArray();
        });
    }

    static void stretch(JsonWriter json, Stretch stretch) throws IOException {
        json.integer("channel", stretch.channel());
        json.distance("from_m", stretch.fromM());
        json.distance("to_m", stretch.toM());
        json.flag("examined", stretch.examined());
        json.text("reason", stretch.reason());
    }

    /** The focused image in whole decibels. A large one is reduced by the maximum of each block, which keeps its peaks. */
    public static byte[] ground(String unit, String run, GroundStrip strip) {
        int columns = Math.max(1, strip.columns());
        int rows = strip.levelsDb().size() / columns;
        int block = blockSide(rows, columns);
        int keptColumns = blocks(columns, block);
        List<@Nullable Integer> levels = new ArrayList<>(Collections.nCopies(blocks(rows, block) * keptColumns, null));
        for (int k = 0; k < rows * columns; k++) {
            float levelDb = strip.levelsDb().get(k);
            if (!Float.isNaN(levelDb)) {
                int at = k / columns / block * keptColumns + k % columns / block;
                int level = Math.max(0, Math.min(MAX_LEVEL_DB, Math.round(levelDb)));
                levels.set(at, Math.max(level, Objects.requireNonNullElse(levels.get(at), 0)));
            }
        }
        double toCentre = (block - 1) / 2.0;
        return JsonWriter.message(unit, run, json -> {
            json.distance("vehicle_m", strip.vehicleM());
            json.distance("from_m", strip.fromM() + toCentre * strip.rowStepM());
            json.number("row_step_m", block * strip.rowStepM());
            json.number("left_m", strip.leftM() + toCentre * strip.columnStepM());
            json.number("column_step_m", block * strip.columnStepM());
            json.integer("columns", keptColumns);
            json.integers("levels_db", levels);
        });
    }

    private static int blockSide(int rows, int columns) {
        int side = 1;
        while (blocks(rows, side) * blocks(columns, side) > MAX_GROUND_PIXELS) {
            side++;
        }
        return side;
    }

    private static int blocks(int pixels, int side) {
        return (pixels + side - 1) / side;
    }
}
