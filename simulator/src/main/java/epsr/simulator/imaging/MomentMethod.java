package epsr.simulator.imaging;

import epsr.inversion.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;

/**
 * Scalar waves among some bodies, by Richmond's method of moments: the field is constant in each small cell, and the dense
 * system is solved directly. It shares no code, grid or quadrature with the solver that makes images. Time goes as
 * exp(-i w t).
 */
final class MomentMethod {
    /** Cells to the shortest wavelength in a body, and to its thinnest side. The error is then about 1 or 2%. */
    private static final double CELLS_PER_WAVELENGTH = 14;

    private static final double CELLS_PER_SIDE = 4;

    /** The matrix of this many cells takes 150 MB, and half a minute to factor. */
    private static final int MAX_CELLS = 3000;

    /** Samples to a cell's side, from which its mean contrast is taken. */
    private static final int SAMPLES = 6;

    private final int dimensions;
    private final double k;
    private final double stepM;
    private final List<double[]> centres = new ArrayList<>();
    private final List<Double> contrasts = new ArrayList<>();
    private final double[][] re;
    private final double[][] im;
    private final int[] order;

    /** A later body replaces what it covers. The cells suit {@code highestK}, so that a sweep has one grid. */
    MomentMethod(List<ImagingBody> bodies, double k, double highestK) {
        this.k = k;
        dimensions = bodies.get(0).centreM().size();
        stepM = bodies.stream()
                .mapToDouble(body -> Math.min(
                        2 * Math.PI / highestK / Math.sqrt(body.eps()) / CELLS_PER_WAVELENGTH,
                        body.sizeM().stream().min(Double::compare).orElseThrow() / CELLS_PER_SIDE))
                .min()
                .orElseThrow();
        fill(bodies);
        int size = centres.size();
        re = new double[size][size];
        im = new double[size][size];
        Map<Long, Complex> bySquaredSteps = new HashMap<>(Map.of(0L, selfCoupling()));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double r = distance(centres.get(i), centres.get(j));
                Complex g = bySquaredSteps.computeIfAbsent(Math.round(r * r / (stepM * stepM)), steps -> coupling(r));
                re[i][j] = (i == j ? 1 : 0) - g.getReal() * contrasts.get(j);
                im[i][j] = -g.getImaginary() * contrasts.get(j);
            }
        }
        order = new int[size];
        Arrays.setAll(order, i -> i);
        factor();
    }

    /** The field of a unit point source, or in 2D a line source. */
    Complex green(double r) {
        Complex wave = new Complex(Math.cos(k * r), Math.sin(k * r));
        if (dimensions == 3) {
            return wave.divide(4 * Math.PI * r);
        }
        // (i/4) H0(x) = exp(ix) / pi * integral over u > 0 of exp(-u^2) / sqrt(u^2 - 2ix), by trapezoids in u = a sinh
        // s.
        double a = Math.min(1, Math.sqrt(2 * k * r));
        double ds = 0.2;
        Complex sum = Complex.ZERO;
        for (int n = 0; a * Math.sinh(n * ds) < 5; n++) {
            double u = a * Math.sinh(n * ds);
            double weight = (n == 0 ? 0.5 : 1) * ds * Math.hypot(a, u) * Math.exp(-u * u);
            sum = sum.add(new Complex(u * u, -2 * k * r).sqrt().reciprocal().multiply(weight));
        }
        return wave.multiply(sum).divide(Math.PI);
    }

    /** The total field at each receiver (second index) for each incident field (first). */
    Complex[][] totalFields(List<Function<double[], Complex>> incident, List<double[]> receivers) {
        List<Complex[]> inside = incident.stream().map(this::solve).toList();
        Complex[][] total = new Complex[incident.size()][receivers.size()];
        for (int r = 0; r < receivers.size(); r++) {
            double[] place = receivers.get(r);
            Complex[] echo = new Complex[centres.size()];
            Arrays.setAll(
                    echo, cell -> coupling(distance(place, centres.get(cell))).multiply(contrasts.get(cell)));
            for (int s = 0; s < total.length; s++) {
                total[s][r] = incident.get(s).apply(place);
                for (int cell = 0; cell < echo.length; cell++) {
                    total[s][r] = total[s][r].add(echo[cell].multiply(inside.get(s)[cell]));
                }
            }
        }
        return total;
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(Math.pow(a[0] - b[0], 2) + Math.pow(a[1] - b[1], 2) + Math.pow(a[2] - b[2], 2));
    }

    private void fill(List<ImagingBody> bodies) {
        Set<List<Long>> cells = new LinkedHashSet<>();
        for (ImagingBody body : bodies) {
            long[] from = new long[3];
            long[] to = new long[3];
            double box = 1;
            for (int axis = 0; axis < dimensions; axis++) {
                from[axis] = (long)
                        Math.floor((body.centreM().get(axis) - body.sizeM().get(axis) / 2) / stepM);
                to[axis] = (long)
                        Math.floor((body.centreM().get(axis) + body.sizeM().get(axis) / 2) / stepM);
                box *= (double) to[axis] - from[axis] + 1;
            }
            refuseBeyond(box / 10);
            for (long x = from[0]; x <= to[0]; x++) {
                for (long y = from[1]; y <= to[1]; y++) {
                    for (long z = from[2]; z <= to[2]; z++) {
                        cells.add(List.of(x, y, z));
                    }
                }
            }
        }
        int samples = (int) Math.pow(SAMPLES, dimensions);
        for (List<Long> cell : cells) {
            double sum = 0;
            for (int sample = 0; sample < samples; sample++) {
                int[] part = {sample % SAMPLES, sample / SAMPLES % SAMPLES, sample / (SAMPLES * SAMPLES)};
                double[] point = new double[3];
                Arrays.setAll(point, axis -> stepM * (cell.get(axis) + (part[axis] + 0.5) / SAMPLES));
                double eps = 1;
                for (ImagingBody body : bodies) {
                    eps = body.holds(point) ? body.eps() : eps;
                }
                sum += eps - 1;
            }
            if (sum > 0) {
                centres.add(new double[] {
                    stepM * (cell.get(0) + 0.5),
                    stepM * (cell.get(1) + 0.5),
                    dimensions == 3 ? stepM * (cell.get(2) + 0.5) : 0
                });
                contrasts.add(sum / samples);
                refuseBeyond(centres.size());
            }
        }
    }

    private static void refuseBeyond(double cells) {
        if (cells > MAX_CELLS) {
            throw new InputException("the bodies need over " + MAX_CELLS
                    + " cells; make them smaller or less thin, or lower the frequency");
        }
    }

    private Complex coupling(double r) {
        return green(r).multiply(k * k * Math.pow(stepM, dimensions));
    }

    /** k^2 times the integral of G over the disc or ball that has a cell's size. */
    private Complex selfCoupling() {
        double radius = stepM * (dimensions == 2 ? 1 / Math.sqrt(Math.PI) : Math.cbrt(3 / (4 * Math.PI)));
        int shells = 100;
        Complex sum = Complex.ZERO;
        for (int shell = 0; shell < shells; shell++) {
            double r = radius * (shell + 0.5) / shells;
            sum = sum.add(green(r).multiply(dimensions == 2 ? 2 * Math.PI * r : 4 * Math.PI * r * r));
        }
        return sum.multiply(k * k * radius / shells);
    }

    /** LU with partial pivoting, in place. Commons Math's, which makes an object of every product, is far too slow. */
    private void factor() {
        for (int c = 0; c < order.length; c++) {
            int pivot = c;
            for (int i = c; i < order.length; i++) {
                pivot = entry(i, c).abs() > entry(pivot, c).abs() ? i : pivot;
            }
            int row = order[pivot];
            order[pivot] = order[c];
            order[c] = row;
            for (int i = c + 1; i < order.length; i++) {
                Complex factor = entry(i, c).divide(entry(c, c));
                subtract(re[order[i]], factor.getReal(), re[row], -factor.getImaginary(), im[row], c + 1);
                subtract(im[order[i]], factor.getReal(), im[row], factor.getImaginary(), re[row], c + 1);
                re[order[i]][c] = factor.getReal();
                im[order[i]][c] = factor.getImaginary();
            }
        }
    }

    private static void subtract(double[] y, double a, double[] x, double b, double[] z, int from) {
        for (int j = from; j < y.length; j++) {
            y[j] -= a * x[j] + b * z[j];
        }
    }

    private Complex[] solve(Function<double[], Complex> incident) {
        Complex[] u = new Complex[order.length];
        for (int i = 0; i < u.length; i++) {
            u[i] = incident.apply(centres.get(order[i])).subtract(rowTimes(i, u, 0, i));
        }
        for (int i = u.length - 1; i >= 0; i--) {
            u[i] = u[i].subtract(rowTimes(i, u, i + 1, u.length)).divide(entry(i, i));
        }
        return u;
    }

    private Complex rowTimes(int i, Complex[] u, int from, int to) {
        double a = 0;
        double b = 0;
        for (int j = from; j < to; j++) {
            a += re[order[i]][j] * u[j].getReal() - im[order[i]][j] * u[j].getImaginary();
            b += re[order[i]][j] * u[j].getImaginary() + im[order[i]][j] * u[j].getReal();
        }
        return new Complex(a, b);
    }

    private Complex entry(int i, int j) {
        return new Complex(re[order[i]][j], im[order[i]][j]);
    }
}
