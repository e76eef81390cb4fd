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

    /** Ground that fewer looks have seen is not examined. */
    private static final double MIN_LOOKS = 3;

    /** Looks from beyond this multiple of the line's distance would add under 2% to the signal. */
    private static final double APERTURE_RATIO = 1.7;

    /** The clutter's level is that of about this much ground before a point, and to each side of it. */
    private static final double CLUTTER_MEMORY_M = 2;

    private static final double CLUTTER_SIDE_M = 0.7;

    /** A pixel counts toward the clutter as at most this many times its level, so that an object hides no other. */
    private static final float MAX_CLUTTER_RATIO = 5;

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

    /** A peak of the energy over the clutter's. */
    record Candidate(Pose place, double ratio) {}

    final double aheadM;
    final int columns;
    final double columnStepM;

    private final FocusGrid grid;
    private final double threshold;
    private final CoherentSum sum;
    private final ClutterWhitening whitening;
    private final float[][] power;
    private final Pose[] centres;
    private final float[] clutter;
    private final int[] clutterRows;
    private final float[] level;

    /** The ratios of the last three rows, newest first. */
    private final float[][] ratios;

    private @Nullable Pose lastCentre;
    private double lastM;
    private long row;
    private int examinedRows;

    /** Candidates exceed the clutter's energy by the threshold. */
    SearchLine(FocusGrid grid, double aheadM, double threshold) {
        this.grid = grid;
        this.aheadM = aheadM;
        this.threshold = threshold;
        int side = (int) Math.ceil(grid.halfSwathM / (grid.beamStep * (grid.lastSearchM - grid.centre.aheadM() - 1)));
        columns = 2 * side + 1;
        columnStepM = grid.halfSwathM / side;
        sum = new CoherentSum(grid, columns);
        whitening = new ClutterWhitening(columns);
        power = new float[(int) Math.round(ECHO_LENGTH_M / grid.rangeStepM)][columns];
        centres = new Pose[power.length];
        clutter = new float[columns];
        clutterRows = new int[columns];
        level = new float[columns];
        ratios = new float[3][columns];
    }

    /** Sweeps the ground up to the line's new place, which lies on the arc that the vehicle is driving. */
    List<Candidate> sweep(List<ScanImage> looks, Pose vehicle, Odometry odometry, RowListener listener) {
        Pose centre = vehicle.driven(aheadM, aheadM * odometry.curvaturePerM());
        double toM = odometry.distanceM() + aheadM;
        List<Candidate> candidates = new ArrayList<>();
        if (lastCentre == null) {
            row = (long) Math.ceil(toM / grid.rangeStepM);
            Arrays.fill(centres, centre);
        } else {
            List<ScanImage> near = looks.stream()
                    .filter(look -> look.pose().sees(centre).yM() - (toM - lastM) < APERTURE_RATIO * aheadM)
                    .toList();
            whitening.adapt();
            for (; row * grid.rangeStepM <= toM; row++) {
                int slot = Math.floorMod(row, power.length);
                Pose oldest = centres[slot];
                centres[slot] = lastCentre.toward(centre, (row * grid.rangeStepM - lastM) / (toM - lastM));
                focus(near, centres[slot], power[slot]);
                compare(power[slot]);
                findPeaks(centres[Math.floorMod(row - 1 - power.length / 2, power.length)], candidates);
                listener.row((row - power.length) * grid.rangeStepM, oldest, ratios[0], examinedRows > power.length);
            }
        }
        lastCentre = centre;
        lastM = toM;
        return candidates;
    }

    private void focus(List<ScanImage> looks, Pose centre, float[] whitened) {
        Pose first = centre.moved(-grid.halfSwathM, 0);
        sum.clear();
        for (ScanImage look : looks) {
            sum.addRow(look, first, columnStepM);
        }
        whitening.next(sum, whitened);
        int margin = (int) (FocusGrid.SIDE_MARGIN_M / 2 / columnStepM);
        boolean seen = sum.looks(margin) >= MIN_LOOKS && sum.looks(columns - 1 - margin) >= MIN_LOOKS;
        examinedRows = seen ? Math.min(examinedRows, power.length) + 1 : 0;
    }

    /** Learns the clutter from a row, and sets the newest ratios. */
    private void compare(float[] newest) {
        int memory = (int) (CLUTTER_MEMORY_M / grid.rangeStepM);
        for (int column = 0; column < columns; column++) {
            if (sum.looks(column) > 0) {
                boolean settled = clutterRows[column] >= power.length && level[column] > 0;
                float counted = settled ? Math.min(newest[column], MAX_CLUTTER_RATIO * level[column]) : newest[column];
                clutterRows[column] = Math.min(memory, clutterRows[column] + 1);
                clutter[column] += (counted - clutter[column]) / clutterRows[column];
            }
        }
        if (row % 2 == 0) {
            smoothClutter();
        }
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
            ratio[column] = sum.looks(column) > 0 ? ratio[column] / (power.length * level[column]) : Float.NaN;
        }
    }

    private void smoothClutter() {
        int side = (int) (CLUTTER_SIDE_M / columnStepM);
        double total = 0;
        int rows = 0;
        for (int last = 0; last < columns + side; last++) {
            if (last < columns) {
                total += (double) clutter[last] * clutterRows[last];
                rows += clutterRows[last];
            }
            int gone = last - 2 * side - 1;
            if (gone >= 0) {
                total -= (double) clutter[gone] * clutterRows[gone];
                rows -= clutterRows[gone];
            }
            if (last >= side) {
                level[last - side] = (float) (total / rows);
            }
        }
    }

    /** Looks for peaks in the last row but one, whose energy is centred on this pose. */
    private void findPeaks(Pose centre, List<Candidate> candidates) {
        float[] middle = ratios[1];
        for (int column = 1; column < columns - 1; column++) {
            float ratio = middle[column];
            if (ratio > threshold && strongest(column, ratio)) {
                double bend = middle[column - 1] - 2 * ratio + middle[column + 1];
                double offset = bend < 0 ? (middle[column - 1] - middle[column + 1]) / (2 * bend) : 0;
                candidates.add(
                        new Candidate(centre.moved((column + offset) * columnStepM - grid.halfSwathM, 0), ratio));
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
