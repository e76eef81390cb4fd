package epsr.transport.monitor.track;

import epsr.inversion.focus.GroundStrip;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The focused ground of a whole run, put together from its strips. When room is needed, old rows are joined in pairs. */
public final class GroundImage {
    /** The pixels across the track in the page's picture. */
    static final int PIXELS_ACROSS = 64;

    private static final byte NOT_IMAGED = -1;
    private static final int MAX_LEVEL_DB = 60;

    /**
     * The image in a window, seen from above.
     *
     * @param leftM the left edge, to the right of the track
     * @param bins for each, a character for each pixel from left to right: a space if it was not imaged, else the level
     *     in decibels counted from '0'. Empty for a bin with no image
     */
    public record GroundPicture(double leftM, double rightM, List<String> bins) {}

    private static final class GroundRow {
        double toM;
        final byte[] levelsDb = blank();
    }

    /** By their start. */
    private final NavigableMap<Double, GroundRow> rows = new TreeMap<>();

    /** The swath of the first strip: the array does not change within a run. */
    private double leftM;

    private double rightM;

    GroundImage() {}

    private static byte[] blank() {
        byte[] levels = new byte[PIXELS_ACROSS];
        Arrays.fill(levels, NOT_IMAGED);
        return levels;
    }

    void add(GroundStrip strip) {
        if (rows.isEmpty()) {
            leftM = strip.leftM() - strip.columnStepM() / 2;
            rightM = leftM + strip.columns() * strip.columnStepM();
        }
        for (int k = 0; k < strip.levelsDb().size() / strip.columns(); k++) {
            GroundRow row = resample(strip, k);
            if (!Arrays.equals(row.levelsDb, blank())) {
                double fromM = strip.fromM() + (k - 0.5) * strip.rowStepM();
                row.toM = fromM + strip.rowStepM();
                rows.subMap(fromM - strip.rowStepM() / 2, fromM + strip.rowStepM() / 2)
                        .clear();
                rows.put(fromM, row);
            }
        }
    }

    private GroundRow resample(GroundStrip strip, int k) {
        var row = new GroundRow();
        var across = new TrackWindow(leftM, (rightM - leftM) / PIXELS_ACROSS, PIXELS_ACROSS);
        for (int column = 0; column < strip.columns(); column++) {
            float levelDb = strip.levelsDb().get(k * strip.columns() + column);
            double centreM = strip.leftM() + column * strip.columnStepM();
            double halfM = 0.49 * strip.columnStepM();
            for (int pixel = across.firstBin(centreM - halfM);
                    !Float.isNaN(levelDb) && pixel <= across.lastBin(centreM + halfM);
                    pixel++) {
                row.levelsDb[pixel] =
                        (byte) Math.max(row.levelsDb[pixel], Math.max(0, Math.min(MAX_LEVEL_DB, (int) levelDb)));
            }
        }
        return row;
    }

    private static void keepPeaks(byte[] into, byte[] from) {
        for (int pixel = 0; pixel < PIXELS_ACROSS; pixel++) {
            into[pixel] = (byte) Math.max(into[pixel], from[pixel]);
        }
    }

    int size() {
        return rows.size();
    }

    /** Joins neighbours in the older half, or else drops the oldest rows. */
    void shrink() {
        int before = rows.size();
        Iterator<Map.Entry<Double, GroundRow>> oldest = rows.entrySet().iterator();
        for (int pair = 0; pair < before / 4; pair++) {
            Map.Entry<Double, GroundRow> first = oldest.next();
            GroundRow kept = first.getValue();
            double lengthM = kept.toM - first.getKey();
            Map.Entry<Double, GroundRow> second = oldest.next();
            if (second.getKey() - kept.toM < lengthM / 2) {
                keepPeaks(kept.levelsDb, second.getValue().levelsDb);
                kept.toM = second.getValue().toM;
                oldest.remove();
            }
        }
        while (rows.size() > before * 7 / 8) {
            rows.pollFirstEntry();
        }
    }

    GroundPicture picture(TrackWindow window) {
        byte[][] bins = new byte[window.bins()][];
        double firstM = Objects.requireNonNullElse(rows.floorKey(window.from()), window.from());
        rows.subMap(firstM, window.to()).forEach((fromM, row) -> {
            for (int bin = window.firstBin(fromM); bin <= window.lastBin(row.toM); bin++) {
                bins[bin] = Objects.requireNonNullElseGet(bins[bin], GroundImage::blank);
                keepPeaks(bins[bin], row.levelsDb);
            }
        });
        return new GroundPicture(
                leftM, rightM, Stream.of(bins).map(GroundImage::text).toList());
    }

    private static String text(byte @Nullable [] levelsDb) {
        var text = new StringBuilder();
        for (int pixel = 0; levelsDb != null && pixel < PIXELS_ACROSS; pixel++) {
            text.append(levelsDb[pixel] == NOT_IMAGED ? ' ' : (char) ('0' + levelsDb[pixel]));
        }
        return text.toString();
    }
}
