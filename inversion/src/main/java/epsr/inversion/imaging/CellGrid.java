package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** A box of square or cubic cells, numbered with the last axis fastest. A 2D grid is one cell deep, at z = 0. */
final class CellGrid {
    final int dimensions;
    final double stepM;
    private final double[] firstM;
    private final int[] counts;

    /** The first cell's centre and the counts have three entries each. */
    CellGrid(int dimensions, double stepM, double[] firstM, int[] counts) {
        this.dimensions = dimensions;
        this.stepM = stepM;
        this.firstM = firstM;
        this.counts = counts;
    }

    /** The smallest grid that covers a region, with the same centre. */
    static CellGrid covering(ImageRegion region, double stepM) {
        double[] first = new double[3];
        int[] counts = {1, 1, 1};
        for (int axis = 0; axis < region.dimensions(); axis++) {
            counts[axis] = Math.max(1, (int) Math.ceil(region.sizeM(axis) / stepM - 1e-6));
            first[axis] = region.centreM(axis) - stepM * (counts[axis] - 1) / 2;
        }
        return new CellGrid(region.dimensions(), stepM, first, counts);
    }

    /** This grid with more cells on every side. */
    CellGrid padded(int cells) {
        double[] first = firstM.clone();
        int[] more = counts.clone();
        for (int axis = 0; axis < dimensions; axis++) {
            first[axis] -= cells * stepM;
            more[axis] += 2 * cells;
        }
        return new CellGrid(dimensions, stepM, first, more);
    }

    CellGrid moved(int axis, double distanceM) {
        double[] first = firstM.clone();
        first[axis] += distanceM;
        return new CellGrid(dimensions, stepM, first, counts);
    }

    double[] middleM() {
        double[] middle = new double[3];
        Arrays.setAll(middle, axis -> coordinateM(axis, (counts[axis] - 1) / 2.0));
        return middle;
    }

    int size() {
        return counts[0] * counts[1] * counts[2];
    }

    int count(int axis) {
        return counts[axis];
    }

    int stride(int axis) {
        return axis == 0 ? counts[1] * counts[2] : axis == 1 ? counts[2] : 1;
    }

    int index(int cell, int axis) {
        return cell / stride(axis) % counts[axis];
    }

    double coordinateM(int axis, double index) {
        return firstM[axis] + index * stepM;
    }

    /** The inverse of {@link #coordinateM}. */
    double position(int axis, double coordinateM) {
        return (coordinateM - firstM[axis]) / stepM;
    }

    double[] centreM(int cell) {
        return new double[] {
            coordinateM(0, index(cell, 0)), coordinateM(1, index(cell, 1)), coordinateM(2, index(cell, 2))
        };
    }

    double[][] centresM() {
        double[][] centres = new double[size()][];
        for (int cell = 0; cell < centres.length; cell++) {
            centres[cell] = centreM(cell);
        }
        return centres;
    }

    /** The cell that holds a point, or -1. */
    int cellAt(double[] pointM) {
        int cell = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            long index = Math.round(position(axis, pointM[axis]));
            if (index < 0 || index >= counts[axis]) {
                return -1;
            }
            cell += (int) index * stride(axis);
        }
        return cell;
    }

    /** The box round some cells, or round the first if there are none. */
    ImageRegion bounds(List<Integer> cells) {
        double[] bounds = new double[2 * dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            int along = axis;
            bounds[2 * axis] = coordinateM(
                    axis,
                    cells.stream().mapToInt(cell -> index(cell, along)).min().orElse(0) - 0.5);
            bounds[2 * axis + 1] = coordinateM(
                    axis,
                    cells.stream().mapToInt(cell -> index(cell, along)).max().orElse(0) + 0.5);
        }
        return ImageRegion.of(bounds);
    }

    /** How many cells lie between this one and the nearest side. */
    int depth(int cell) {
        int depth = Integer.MAX_VALUE;
        for (int axis = 0; axis < dimensions; axis++) {
            depth = Math.min(depth, Math.min(index(cell, axis), counts[axis] - 1 - index(cell, axis)));
        }
        return depth;
    }

    /** The cells that can be reached from a seed through faces of member cells. It marks them as seen. */
    List<Integer> flood(int seed, IntPredicate member, boolean[] seen) {
        List<Integer> cells = new ArrayList<>(List.of(seed));
        seen[seed] = true;
        for (int next = 0; next < cells.size(); next++) {
            int cell = cells.get(next);
            for (int face = 0; face < 2 * dimensions; face++) {
                int axis = face / 2;
                int way = face % 2 * 2 - 1;
                int index = index(cell, axis) + way;
                int neighbour = cell + way * stride(axis);
                if (index >= 0 && index < counts[axis] && !seen[neighbour] && member.test(neighbour)) {
                    seen[neighbour] = true;
                    cells.add(neighbour);
                }
            }
        }
        return cells;
    }
}
