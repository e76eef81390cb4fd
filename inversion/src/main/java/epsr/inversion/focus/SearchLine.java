package epsr.inversion.focus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line across the track, a fixed distance ahead, which sweeps the ground as the vehicle moves. At each row it adds the
 * looks so far, whitens them, and compares the energy of the last few rows with the local clutter's (CFAR). Peaks of
 * that ratio are candidates for objects.
 */
final class SearchLine {
    /** Most of a small object's echo, with its ringing, lies within this length. */
    static final double ECHO_LENGTH_M = 0.4;

    /** Looks from beyond this multiple of the nearest one's distance hold 4% of an echo's energy. */
    static final double FULL_APERTURE = 1.65;

    /** Ground that fewer looks have seen is not examined. */
    private static final double MIN_LOOKS = 3;

    /** Where looks are few, the clutter's level is not known well, and a candidate must be this much stronger. */
    private static final double UNSETTLED_FACTOR = 2;

    /** A candidate is the strongest within this many columns to each side, which is most of a beam's width. */
    private static final int PEAK_COLUMNS = 2;

    /** What became of a row of ground. */
    interface RowListener {
        /**
         * Called once the echo of whatever lies there has been searched.
         *
         * @param ratios each column's energy over the clutter's, or NaN; overwritten by the next row
         * @param examined whether enough looks saw all the ground that the vehicle will cover
         */
        void row(double alongM, Pose centre, float[] ratios, boolean examined);
    }

    /**
     * A peak of the energy over the clutter's.
     *
     * @param clutterPower of the unwhitened image just before it
     */
    record Candidate(Pose place, double ratio, double clutterPower) {}

    private final double aheadM;
    final int columns;
    final double columnStepM;

    private final FocusGrid grid;
    private final double reachM;
    private final double threshold;
    private final CoherentSum sum;
    private final ClutterWhitening whitening;
    private final float[][] power;
    private final Pose[] centres;
    private final float[][] rawPower;
    private final ClutterLevel clutter;
    private final ClutterLevel rawClutter;

    /** The ratios of the last three rows, newest first. */
    private final float[][] ratios;

    private @Nullable Pose lastCentre;
    private double lastM;
    private long row;
    private int examinedRows;

    /** Looks count from as far as the aperture times the distance. Candidates exceed the threshold times the clutter. */
    SearchLine(FocusGrid grid, double aheadM, double aperture, double threshold) {
        this.grid = grid;
        this.aheadM = aheadM;
        reachM = aperture * aheadM;
        this.threshold = threshold;
        int side = (int) Math.ceil(grid.halfSwathM / (grid.beamStep * (grid.lastSearchM - grid.centre.aheadM() - 1)));
        columns = 2 * side + 1;
        columnStepM = grid.halfSwathM / side;
        sum = new CoherentSum(grid, columns);
        whitening = new ClutterWhitening(columns);
        power = new float[(int) Math.round(ECHO_LENGTH_M / grid.rangeStepM)][columns];
        centres = new Pose[power.length];
        rawPower = new float[power.length][columns];
        clutter = new ClutterLevel(columns, columnStepM, grid.rangeStepM);
        rawClutter = new ClutterLevel(columns, columnStepM, grid.rangeStepM);
        ratios = new float[3][columns];
    }

    /** Sweeps the ground up to the line's new place, which lies on the arc that the vehicle is driving. */
    List<Candidate> sweep(List<ScanImage> looks, Viewpoint view, RowListener listener) {
        Pose centre = view.onArc(aheadM);
        double toM = view.distanceM() + aheadM;
        List<Candidate> candidates = new ArrayList<>();
        if (lastCentre == null) {
            row = (long) Math.ceil(toM / grid.rangeStepM);
            Arrays.fill(centres, centre);
        } else {
            List<ScanImage> near = looks.stream()
                    .filter(look -> look.pose().sees(centre).yM() - (toM - lastM) < reachM)
                    .toList();
            whitening.adapt();
            clutter.update();
            rawClutter.update();
            for (; row * grid.rangeStepM <= toM; row++) {
                int slot = Math.floorMod(row, power.length);
                Pose oldest = centres[slot];
                centres[slot] = lastCentre.toward(centre, (row * grid.rangeStepM - lastM) / (toM - lastM));
                // A row joins the clutter only as it leaves the echo's length, so that no object is its own clutter.
                clutter.learn(power[slot]);
                rawClutter.learn(rawPower[slot]);
                focus(near, slot);
                compare();
                findPeaks(centres[Math.floorMod(row - 1 - power.length / 2, power.length)], candidates);
                listener.row((row - power.length) * grid.rangeStepM, oldest, ratios[0], examinedRows > power.length);
            }
        }
        lastCentre = centre;
        lastM = toM;
        return candidates;
    }

    private void focus(List<ScanImage> looks, int slot) {
        Pose first = centres[slot].moved(-grid.halfSwathM, 0);
        sum.clear();
        for (ScanImage look : looks) {
            sum.addRow(look, first, columnStepM);
        }
        whitening.next(sum, rawPower[slot], power[slot]);
        int margin = (int) (FocusGrid.SIDE_MARGIN_M / 2 / columnStepM);
        boolean seen = sum.looks(margin) >= MIN_LOOKS
                && sum.looks(columns - 1 - margin) >= MIN_LOOKS
                && clutter.at(columns / 2) > 0;
        examinedRows = seen ? Math.min(examinedRows, power.length) + 1 : 0;
    }

    /** Sets the newest ratios. */
    private void compare() {
        float[] ratio = ratios[2];
        System.arraycopy(ratios, 0, ratios, 1, 2);
        ratios[0] = ratio;
        Arrays.fill(ratio, 0);
        for (float[] each : power) {
            for (int column = 0; column < columns; column++) {
                ratio[column] += each[column];
            }
        }
        for (int column = 0; column < columns; column++) {
            ratio[column] = sum.looks(column) > 0 ? ratio[column] / (power.length * clutter.at(column)) : Float.NaN;
        }
    }

    /** Looks for peaks in the last row but one, whose energy is centred on this pose. */
    private void findPeaks(Pose centre, List<Candidate> candidates) {
        float[] middle = ratios[1];
        double least = examinedRows > power.length ? threshold : UNSETTLED_FACTOR * threshold;
        for (int column = 1; column < columns - 1; column++) {
            float ratio = middle[column];
            if (ratio > least && strongest(column, ratio)) {
                double bend = middle[column - 1] - 2 * ratio + middle[column + 1];
                double offset = bend < 0 ? (middle[column - 1] - middle[column + 1]) / (2 * bend) : 0;
                Pose place = centre.moved((column + offset) * columnStepM - grid.halfSwathM, 0);
                candidates.add(new Candidate(place, ratio, rawClutter.at(column)));
            }
        }
    }

    private boolean strongest(int column, float ratio) {
        int end = Math.min(columns - 1, column + PEAK_COLUMNS);
        for (float[] each : ratios) {
            for (int other = Math.max(0, column - PEAK_COLUMNS); other <= end; other++) {
                if (each[other] > ratio) {
                    return false;
                }
            }
        }
        return true;
    }
}
