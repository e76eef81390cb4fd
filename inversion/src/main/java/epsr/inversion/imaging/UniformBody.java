package epsr.inversion.imaging;

import epsr.inversion.optim.ParameterList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A body of one permittivity: a box, turned about z, whose edges are rounded by any amount up to an ellipse, an ellipsoid
 * or an upright cylinder. In a list of bodies, a later one replaces what it covers, so one of no contrast is a hole.
 */
final class UniformBody {
    /** Where each parameter is: three for the centre, three logs of half-sizes, then one each. */
    private static final int LOG_HALF = 3;

    private static final int ANGLE = 6;

    /** The squares of the corners' radii, as shares of the half-sizes: in the xy plane, and towards z. */
    private static final int ROUNDNESS = 7;

    private static final int LOG_CONTRAST = 9;
    private static final int[] FREE_2D = {0, 1, 3, 4, ANGLE, ROUNDNESS, LOG_CONTRAST};
    private static final int[] FREE_3D = {0, 1, 2, 3, 4, 5, ANGLE, ROUNDNESS, ROUNDNESS + 1, LOG_CONTRAST};

    /** Added under the logarithm, so that a hole's contrast can reach zero. */
    private static final double CONTRAST_OFFSET = 0.1;

    /** Water's, the highest that is met. */
    private static final double MAX_CONTRAST = 80;

    /** A plate is thinner than this share of its other sides. */
    private static final double PLATE = 0.5;

    /** What a circle lacks of its square. */
    private static final double CORNERS = 1 - Math.PI / 4;

    /** Samples to a cell's side. Each is spread over three cells a side, which keeps the body's second moments. */
    private static final int SAMPLES = 3;

    private static final double SPREAD_CELLS = 1.5;

    final int dimensions;
    private final double[] p;

    /** Whether a fit must leave its roundness alone. */
    private final boolean formFixed;

    private UniformBody(int dimensions, double[] p, boolean formFixed) {
        this.dimensions = dimensions;
        this.formFixed = formFixed;
        this.p = p;
    }

    static UniformBody of(
            int dimensions, double[] centreM, double[] halfM, double angle, double roundness, double contrast) {
        double logDepth = dimensions == 3 ? Math.log(halfM[2]) : 0;
        return new UniformBody(
                        dimensions,
                        new double[] {
                            centreM[0],
                            centreM[1],
                            centreM[2],
                            Math.log(halfM[0]),
                            Math.log(halfM[1]),
                            logDepth,
                            angle,
                            roundness,
                            roundness,
                            0
                        },
                        false)
                .withContrast(contrast);
    }

    /** The ellipse or ellipsoid with the centre and second moments of some cells. */
    static UniformBody around(CellGrid grid, List<Integer> cells, double roundness, double contrast) {
        double[] mean = new double[3];
        double[][] spread = new double[3][3];
        List<double[]> points = cells.stream().map(grid::centreM).toList();
        Arrays.setAll(
                mean, a -> points.stream().mapToDouble(x -> x[a]).average().orElseThrow());
        for (int i = 0; i < 9; i++) {
            int a = i / 3;
            int b = i % 3;
            spread[a][b] = points.stream()
                            .mapToDouble(x -> (x[a] - mean[a]) * (x[b] - mean[b]))
                            .average()
                            .orElseThrow()
                    + (a == b ? grid.stepM * grid.stepM / 12 : 0);
        }
        double middle = (spread[0][0] + spread[1][1]) / 2;
        double split = Math.hypot(spread[0][0] - middle, spread[0][1]);
        double[] half = {2 * Math.sqrt(middle + split), 2 * Math.sqrt(middle - split), 2 * Math.sqrt(spread[2][2])};
        return of(
                grid.dimensions, mean, half, Math.atan2(spread[0][1], spread[0][0] - middle) / 2, roundness, contrast);
    }

    double contrast() {
        return Math.max(0, Math.exp(p[LOG_CONTRAST]) - CONTRAST_OFFSET);
    }

    double[] centreM() {
        return Arrays.copyOf(p, 3);
    }

    double halfM(int axis) {
        return Math.exp(p[LOG_HALF + axis]);
    }

    double angle() {
        return p[ANGLE];
    }

    double roundness() {
        return p[ROUNDNESS];
    }

    double thinnestM() {
        return 2 * Math.min(Math.min(halfM(0), halfM(1)), halfM(dimensions - 1));
    }

    /** Rises with the volume. */
    double bulk() {
        return p[LOG_HALF] + p[LOG_HALF + 1] + p[LOG_HALF + 2];
    }

    /** How far it reaches from its centre along one of the grid's axes. */
    double reachM(int axis) {
        if (axis == 2) {
            return halfM(2);
        }
        double a = halfM(0) * Math.abs(axis == 0 ? Math.cos(angle()) : Math.sin(angle()));
        double b = halfM(1) * Math.abs(axis == 0 ? Math.sin(angle()) : Math.cos(angle()));
        double round = Math.sqrt(p[ROUNDNESS]);
        return (1 - round) * (a + b) + round * Math.hypot(a, b);
    }

    UniformBody withContrast(double contrast) {
        double[] q = p.clone();
        q[LOG_CONTRAST] = Math.log(Math.max(0, contrast) + CONTRAST_OFFSET);
        return new UniformBody(dimensions, q, formFixed);
    }

    boolean isPlain() {
        return Arrays.equals(p, plain().p);
    }

    /** The nearest plain box, cylinder or ellipsoid, which a fit keeps so. */
    UniformBody plain() {
        double[] q = p.clone();
        q[ROUNDNESS + 1] = Math.rint(p[ROUNDNESS + 1]);
        q[ROUNDNESS] = Math.max(Math.rint(p[ROUNDNESS]), q[ROUNDNESS + 1]);
        // Corners of squared radius r take (1 - pi/4) r of a section, which the sizes make up for.
        for (int plane = 0; plane < 2; plane++) {
            double growth = Math.log((1 - CORNERS * p[ROUNDNESS + plane]) / (1 - CORNERS * q[ROUNDNESS + plane])) / 2;
            q[LOG_HALF] += growth;
            q[LOG_HALF + 1] += growth;
            q[LOG_HALF + 2] += plane * growth;
        }
        return new UniformBody(dimensions, q, true);
    }

    /** Two shorter bodies in place of its ends, along its longer side in the xy plane. */
    List<UniformBody> halves() {
        int longer = halfM(0) > halfM(1) ? 0 : 1;
        double turn = angle() + longer * Math.PI / 2;
        return DoubleStream.of(-0.6 * halfM(longer), 0.6 * halfM(longer))
                .mapToObj(offsetM -> {
                    double[] q = p.clone();
                    q[0] += offsetM * Math.cos(turn);
                    q[1] += offsetM * Math.sin(turn);
                    q[LOG_HALF + longer] += Math.log(0.35);
                    return new UniformBody(dimensions, q, formFixed);
                })
                .toList();
    }

    UniformBody withAngle(double angle) {
        double[] q = p.clone();
        q[ANGLE] = angle;
        return new UniformBody(dimensions, q, formFixed);
    }

    UniformBody movedTo(double[] centreM) {
        double[] q = p.clone();
        System.arraycopy(centreM, 0, q, 0, 3);
        return new UniformBody(dimensions, q, formFixed);
    }

    double[] unknowns() {
        return Arrays.stream(free()).mapToDouble(i -> p[i]).toArray();
    }

    UniformBody withUnknowns(double[] values, int from) {
        double[] q = p.clone();
        for (int i = 0; i < free().length; i++) {
            q[free()[i]] = values[from + i];
        }
        q[LOG_CONTRAST] = Math.min(Math.log(MAX_CONTRAST), q[LOG_CONTRAST] - plateTerm(q));
        return new UniformBody(dimensions, q, formFixed);
    }

    /**
     * The data fix a plate's contrast times its thickness far better than either, and a damped fit creeps along that
     * valley. So if this body is a plate, that product is its unknown: this is the log of how much q thickens it.
     */
    private double plateTerm(double[] q) {
        for (int axis = 0; dimensions == 3 && axis < 3; axis++) {
            if (halfM(axis) < PLATE * Math.min(halfM((axis + 1) % 3), halfM((axis + 2) % 3))) {
                return q[LOG_HALF + axis] - p[LOG_HALF + axis];
            }
        }
        return 0;
    }

    /** Lists its unknowns, with bounds and with steps over which the waves change about linearly. */
    void describe(ParameterList list, ImageRegion region, double stepM, double thinnestSteps) {
        for (int i : free()) {
            if (i < LOG_HALF) {
                list.add("centre_m", region.lowM(i), region.highM(i)).withMaxStep(2 * stepM);
            } else if (i < ANGLE) {
                double least = Math.log(Math.min(thinnestSteps * stepM / 2, region.longestM() / 2));
                list.add("ln_half_m", least, Math.log(region.longestM() / (dimensions == 2 ? Math.sqrt(2) : 2)))
                        .withMaxStep(0.4);
            } else if (i == ANGLE) {
                list.add("angle", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .withMaxStep(0.3);
            } else if (i < LOG_CONTRAST) {
                list.add("roundness", formFixed ? p[i] : 0, formFixed ? p[i] : 1)
                        .withMaxStep(0.5);
            } else {
                list.add("ln_contrast", Math.log(CONTRAST_OFFSET), Math.log(MAX_CONTRAST))
                        .withMaxStep(0.4);
            }
        }
    }

    /** A step in one unknown that is small, and well above rounding. */
    double differenceStep(int unknown, double stepM) {
        int i = free()[unknown];
        double size = 0.004;
        return i < LOG_HALF ? 5 * size * stepM : i >= ROUNDNESS && i < LOG_CONTRAST && p[i] > 0.5 ? -size : size;
    }

    /** The box round some bodies. */
    static ImageRegion bounds(List<UniformBody> bodies) {
        double[] bounds = new double[2 * bodies.get(0).dimensions];
        Arrays.setAll(bounds, i -> {
            int way = i % 2 * 2 - 1;
            return way
                    * bodies.stream()
                            .mapToDouble(b -> way * b.p[i / 2] + b.reachM(i / 2))
                            .max()
                            .orElseThrow();
        });
        return ImageRegion.of(bounds);
    }

    /** The cells, of a lattice that is fixed in space, over which some bodies are spread. */
    static CellGrid gridFor(List<UniformBody> bodies, double stepM) {
        ImageRegion bounds = bounds(bodies);
        double[] first = new double[3];
        int[] counts = {1, 1, 1};
        for (int axis = 0; axis < bounds.dimensions(); axis++) {
            double low = Math.ceil(bounds.lowM(axis) / stepM - SPREAD_CELLS);
            first[axis] = low * stepM;
            counts[axis] = (int) (Math.floor(bounds.highM(axis) / stepM + SPREAD_CELLS) - low) + 1;
        }
        return new CellGrid(bounds.dimensions(), stepM, first, counts);
    }

    /** The share of each cell that it fills, smoothed as the grid needs: a little outside 0 to 1 beside an edge. */
    float[] share(CellGrid grid) {
        float[] share = new float[grid.size()];
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < dimensions; axis++) {
            from[axis] = Math.max(-1, (int) Math.floor(SAMPLES * grid.position(axis, p[axis] - reachM(axis))));
            to[axis] = Math.min(SAMPLES * grid.count(axis) - 2, (int)
                    Math.ceil(SAMPLES * grid.position(axis, p[axis] + reachM(axis))));
        }
        BodySurface surface = new BodySurface();
        float[] column = new float[grid.count(2)];
        for (int x = from[0]; x <= to[0]; x++) {
            for (int y = from[1]; y <= to[1]; y++) {
                surface.moveTo(grid.coordinateM(0, (double) x / SAMPLES), grid.coordinateM(1, (double) y / SAMPLES));
                Arrays.fill(column, 0);
                boolean any = false;
                for (int z = from[2]; z <= to[2]; z++) {
                    double filled =
                            0.5 - surface.distanceM(grid.coordinateM(2, (double) z / SAMPLES)) * SAMPLES / grid.stepM;
                    if (filled > 0) {
                        any = true;
                        spreadAlongZ(column, z, Math.min(1, filled));
                    }
                }
                for (int near = 0; any && near < 9; near++) {
                    int i = nearest(x) + near / 3 - 1;
                    int j = nearest(y) + near % 3 - 1;
                    if (i >= 0 && j >= 0 && i < grid.count(0) && j < grid.count(1)) {
                        float weight = weight(x, i) * weight(y, j);
                        for (int z = 0; z < column.length; z++) {
                            share[(i * grid.count(1) + j) * column.length + z] += weight * column[z];
                        }
                    }
                }
            }
        }
        return share;
    }

    /** Whether each cell's centre is inside it. The cell of its own centre always counts, so that a tiny body shows. */
    boolean[] covers(CellGrid grid) {
        boolean[] covered = new boolean[grid.size()];
        BodySurface surface = new BodySurface();
        for (int cell = 0; cell < covered.length; cell++) {
            if (grid.index(cell, 2) == 0) {
                surface.moveTo(grid.coordinateM(0, grid.index(cell, 0)), grid.coordinateM(1, grid.index(cell, 1)));
            }
            covered[cell] = surface.distanceM(grid.coordinateM(2, grid.index(cell, 2))) <= 0;
        }
        int centre = grid.cellAt(centreM());
        if (centre >= 0) {
            covered[centre] = true;
        }
        return covered;
    }

    private int[] free() {
        return dimensions == 2 ? FREE_2D : FREE_3D;
    }

    private void spreadAlongZ(float[] column, int sample, double filled) {
        if (dimensions == 2) {
            column[0] = (float) filled;
            return;
        }
        for (int z = Math.max(0, nearest(sample) - 1); z <= Math.min(column.length - 1, nearest(sample) + 1); z++) {
            column[z] += (float) filled * weight(sample, z);
        }
    }

    private static int nearest(int sample) {
        return Math.floorDiv(sample + 1, SAMPLES);
    }

    /** Lagrange's quadratic weight of a cell for a sample, less the variance that the sample's own width added. */
    private static float weight(int sample, int cell) {
        int side = cell - nearest(sample);
        float t = (float) sample / SAMPLES - nearest(sample);
        float second = t * t - 1f / (12 * SAMPLES * SAMPLES);
        return (side == 0 ? 1 - second : (second + side * t) / 2) / SAMPLES;
    }

    /** The distance outside the surface, good close to it, for points on one line along z. */
    private final class BodySurface {
        private final double cos = Math.cos(angle());
        private final double sin = Math.sin(angle());
        private final double[] half = {halfM(0), halfM(1), halfM(2)};
        private final double[] radius = {Math.sqrt(p[ROUNDNESS]), Math.sqrt(p[ROUNDNESS + 1])};
        private double level;
        private double metresPerLevel;
        private double lateralLevel;
        private double lateralMetres;

        void moveTo(double xM, double yM) {
            double u = Math.abs((xM - p[0]) * cos + (yM - p[1]) * sin) / half[0];
            double v = Math.abs((yM - p[1]) * cos - (xM - p[0]) * sin) / half[1];
            roundedSquare(u, half[0], v, half[1], radius[0], dimensions == 2);
            lateralLevel = level;
            lateralMetres = metresPerLevel;
        }

        double distanceM(double zM) {
            if (dimensions == 3) {
                roundedSquare(lateralLevel, lateralMetres, Math.abs(zM - p[2]) / half[2], half[2], radius[1], true);
            }
            return (level - 1) * metresPerLevel;
        }

        /** Sets the level, 1 on a unit square with rounded corners, of a point whose coordinates have different scales. */
        private void roundedSquare(double u, double uM, double v, double vM, double corner, boolean byDistance) {
            double a = u - 1 + corner;
            double b = v - 1 + corner;
            if (a > 0 && b > 0) {
                double square = a * a + b * b;
                level = Math.sqrt(square) + 1 - corner;
                metresPerLevel = Math.sqrt(square / (a * a / (uM * uM) + b * b / (vM * vM)));
            } else {
                boolean first = byDistance ? (u - 1) * uM > (v - 1) * vM : u > v;
                level = first ? u : v;
                metresPerLevel = first ? uM : vM;
            }
        }
    }
}
