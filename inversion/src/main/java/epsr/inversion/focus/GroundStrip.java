package epsr.inversion.focus;

import java.util.List;

/**
 * A part of the focused image of the ground ahead, as seen from above. A later strip replaces what it overlaps.
 *
 * @param vehicleM the vehicle's distance along the track when the strip was made
 * @param fromM the distance along the track of the first row
 * @param leftM the first column's place to the right of the track
 * @param levelsDb row by row, each pixel's echo over the local clutter
 */
public record GroundStrip(
        double vehicleM,
        double fromM,
        double rowStepM,
        double leftM,
        double columnStepM,
        int columns,
        List<Float> levelsDb) {
    public GroundStrip {
        levelsDb = List.copyOf(levelsDb);
    }
}
