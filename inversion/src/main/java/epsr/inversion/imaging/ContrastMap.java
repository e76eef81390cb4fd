package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Permittivity minus one in each cell of a grid, and zero outside it. */
final class ContrastMap {
    final CellGrid grid;
    final float[] values;

    ContrastMap(CellGrid grid, float[] values) {
        this.grid = grid;
        this.values = values;
    }

    static ContrastMap empty(CellGrid grid) {
        return new ContrastMap(grid, new float[grid.size()]);
    }

    /** The cell of the greatest value. */
    int peak() {
        int peak = 0;
        for (int cell = 1; cell < values.length; cell++) {
            peak = values[cell] > values[peak] ? cell : peak;
        }
        return peak;
    }

    /** The connected sets of cells above a share of the peak, the one with the greatest sum of squares first. */
    List<List<Integer>> patches(double share) {
        double level = Math.max(0, share * values[peak()]);
        List<List<Integer>> patches = new ArrayList<>();
        boolean[] seen = new boolean[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            if (!seen[cell] && values[cell] > level) {
                patches.add(grid.flood(cell, other -> values[other] > level, seen));
            }
        }
        patches.sort(Comparator.comparingDouble(patch ->
                -patch.stream().mapToDouble(cell -> values[cell] * values[cell]).sum()));
        return patches;
    }

    /** The box round the cells that are not empty, or round the first if all are. */
    ImageRegion support() {
        return grid.bounds(IntStream.range(0, values.length)
                .filter(cell -> values[cell] != 0)
                .boxed()
                .toList());
    }

    /** The same picture on another grid, from the nearest cells. */
    ContrastMap on(CellGrid other) {
        ContrastMap map = empty(other);
        for (int cell = 0; cell < map.values.length; cell++) {
            int from = grid.cellAt(other.centreM(cell));
            map.values[cell] = from < 0 ? 0 : values[from];
        }
        return map;
    }
}
