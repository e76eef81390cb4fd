package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The scattered field of one shape at every contrast, for the price of one solve. With A = k^2 G * (share u), the field in
 * a body of contrast c gives c u = (1/c - A)^-1 incident, and Lanczos's reduction of A to a tridiagonal matrix serves
 * every c.
 */
final class ContrastScan {
    /** A step, with its orthogonalisation, costs about this many of the solver's. */
    private static final int STEP_COST = 2;

    private final double[][] diagonal;
    private final double[][] above;
    private final double[] below;
    private final ComplexVector[][] received;

    /** For the data's first source, and for the shape on each of some grids that differ only by a move along its wave. */
    ContrastScan(FrequencyData data, List<CellGrid> places, float[] share, int steps, ImagingClock clock) {
        CellGrid grid = places.get(0);
        GridConvolution convolution = new GridConvolution(data.space, grid);
        diagonal = new double[steps][];
        above = new double[steps][];
        below = new double[steps];
        ComplexVector[] sources = new ComplexVector[steps];
        ComplexVector next = data.sources.fieldOf(0, grid.centresM(), grid.stepM);
        // Only the cells in the body take part.
        int[] inside = IntStream.range(0, share.length)
                .filter(cell -> share[cell] != 0)
                .toArray();
        ComplexVector[] basis = new ComplexVector[steps];
        ComplexVector[] weighted = new ComplexVector[steps];
        double[][] squares = new double[steps][];
        for (int j = 0; j < steps; j++) {
            clock.spend((long) STEP_COST * grid.size());
            below[j] = Math.sqrt(next.times(share).energy());
            ComplexVector q = next.times(1 / below[j], 0);
            sources[j] = q.times(share);
            basis[j] = q.gathered(inside);
            weighted[j] = sources[j].gathered(inside);
            squares[j] = weighted[j].dot(basis[j]);
            ComplexVector image = convolution.apply(new ComplexVector[] {sources[j]})[0].gathered(inside);
            // In floats the short recurrence soon loses orthogonality, and then needs several times as many steps.
            for (int i = j; i >= 0; i--) {
                double[] along = ComplexVector.divide(weighted[i].dot(image), squares[i]);
                image.add(-along[0], -along[1], basis[i]);
                if (i >= j - 1) {
                    (i == j ? diagonal : above)[j] = along;
                }
            }
            next = image.scattered(inside, share.length);
        }
        double[][] middles = places.stream().map(CellGrid::middleM).toArray(double[][]::new);
        ComplexVector lit = data.sources.fieldOf(0, middles, grid.stepM);
        received = new ComplexVector[places.size()][];
        for (int p = 0; p < received.length; p++) {
            double[] gain =
                    ComplexVector.divide(new double[] {lit.re[p], lit.im[p]}, new double[] {lit.re[0], lit.im[0]});
            received[p] = Arrays.stream(data.receivers.receive(places.get(p), sources, clock))
                    .map(field -> field.times(gain[0], gain[1]))
                    .toArray(ComplexVector[]::new);
        }
    }

    /** The scattered field at the receivers, from each place. */
    ComplexVector[] at(double contrast) {
        // The ratio of each Lanczos vector's amount to that of the one before, as a continued fraction.
        double[][] ratios = new double[below.length + 1][];
        Arrays.fill(ratios, new double[2]);
        for (int j = below.length - 1; j >= 0; j--) {
            double[] tail = j + 1 < below.length ? times(above[j + 1], ratios[j + 1]) : new double[2];
            double[] pivot = {1 / contrast - diagonal[j][0] - tail[0], -diagonal[j][1] - tail[1]};
            ratios[j] = ComplexVector.divide(new double[] {below[j], 0}, pivot);
        }
        ComplexVector[] fields = ComplexVector.zeros(received.length, received[0][0].size());
        double[] amount = {1, 0};
        for (int j = 0; j < below.length; j++) {
            amount = times(amount, ratios[j]);
            for (int p = 0; p < fields.length; p++) {
                fields[p].add(amount[0], amount[1], received[p][j]);
            }
        }
        return fields;
    }

    private static double[] times(double[] a, double[] b) {
        return new double[] {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
    }
}
