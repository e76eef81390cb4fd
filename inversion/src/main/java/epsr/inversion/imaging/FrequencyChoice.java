package epsr.inversion.imaging;

import epsr.inversion.optim.VectorOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Brings many frequencies down to a few, since each costs its own solves. */
final class FrequencyChoice {
    static final int MAX_FREQUENCIES = 8;

    /** The noise of a sweep is measured by what a polynomial of this many terms leaves. */
    private static final int MAX_TERMS = 12;

    private static final int MIN_TERMS = 3;

    /** Terms that the noise hides overall still matter at the few receivers nearest a body. */
    private static final int SPARE_TERMS = 2;

    /** A term is signal if it has more than this many times the noise's energy, and this share of the second term's. */
    private static final double MIN_OVER_NOISE = 2;

    private static final double MIN_SHARE = 1e-4;

    private FrequencyChoice() {}

    /** At most so many, evenly through the list, with both ends. */
    static <T> List<T> spread(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get(Math.round(i * (all.size() - 1f) / (most - 1))))
                        .toList();
    }

    /**
     * A dense sweep, relative to the incident field, is a polynomial in frequency plus noise. Its values at as many Gauss
     * points as it has terms keep all the signal, and average the noise. Other data are thinned.
     */
    static List<FrequencyData> condensed(List<FrequencyData> all) {
        FrequencyData first = all.get(0);
        if (all.size() < 2 * MAX_FREQUENCIES || !all.stream().allMatch(first::sameAntennas)) {
            return spread(all, MAX_FREQUENCIES);
        }
        double low = first.space.k();
        double high = all.get(all.size() - 1).space.k();
        double[] t = all.stream()
                .mapToDouble(at -> (2 * at.space.k() - low - high) / (high - low))
                .toArray();
        List<ComplexVector[]> left = all.stream().map(FrequencyChoice::relative).toList();
        double[][] polynomials = orthonormal(t, t);
        List<ComplexVector[]> terms = new ArrayList<>();
        for (double[] polynomial : polynomials) {
            ComplexVector[] term = combine(left, polynomial);
            terms.add(term);
            for (int f = 0; f < t.length; f++) {
                for (int s = 0; s < term.length; s++) {
                    left.get(f)[s].add(-polynomial[f], 0, term[s]);
                }
            }
        }
        double noise = left.stream().mapToDouble(ComplexVector::energy).sum() / (t.length - MAX_TERMS);
        double floor = Math.max(MIN_OVER_NOISE * noise, MIN_SHARE * ComplexVector.energy(terms.get(1)));
        int count = MAX_TERMS;
        while (count > MIN_TERMS && ComplexVector.energy(terms.get(count - 1)) < floor) {
            count--;
        }
        // A sweep that turns too fast for the polynomial shows no term above what is left, or needs them all.
        if (count == MAX_TERMS || ComplexVector.energy(terms.get(1)) < MIN_OVER_NOISE * noise) {
            return spread(all, MAX_FREQUENCIES);
        }
        count = Math.min(MAX_TERMS, count + SPARE_TERMS);
        GaussIntegrator gauss = new GaussIntegratorFactory().legendre(count);
        // Each sample stands for the band half a step to either side.
        double[] nodes = IntStream.range(0, count)
                .mapToDouble(n -> gauss.getPoint(n) * t.length / (t.length - 1))
                .toArray();
        double[][] atNodes = orthonormal(t, nodes);
        List<FrequencyData> few = new ArrayList<>();
        for (int node = 0; node < count; node++) {
            int n = node;
            FrequencyData at =
                    first.at(new FreeSpace(first.space.dimensions(), (low + high + nodes[n] * (high - low)) / 2));
            ComplexVector[] values = combine(
                    terms.subList(0, count),
                    Arrays.stream(atNodes).mapToDouble(p -> p[n]).toArray());
            Arrays.setAll(at.measured, s -> values[s].times(reference(at, s)));
            few.add(at);
        }
        return few;
    }

    private static ComplexVector[] relative(FrequencyData at) {
        return IntStream.range(0, at.measured.length)
                .mapToObj(s -> at.measured[s].times(reference(at, s).reciprocal()))
                .toArray(ComplexVector[]::new);
    }

    private static ComplexVector reference(FrequencyData at, int source) {
        ComplexVector reference = at.incident[source].copy();
        for (int r = 0; at.phaseless && r < reference.size(); r++) {
            reference.set(r, Math.sqrt(reference.squareAt(r)), 0);
        }
        return reference;
    }

    private static ComplexVector[] combine(List<ComplexVector[]> tables, double[] weights) {
        ComplexVector[] sum = ComplexVector.zeros(tables.get(0).length, tables.get(0)[0].size());
        for (int i = 0; i < tables.size(); i++) {
            for (int s = 0; s < sum.length; s++) {
                sum[s].add(weights[i], 0, tables.get(i)[s]);
            }
        }
        return sum;
    }

    /** The polynomials that are orthonormal over the samples, at some points, by Stieltjes's recurrence. */
    private static double[][] orthonormal(double[] samples, double[] points) {
        double[] x = DoubleStream.concat(Arrays.stream(samples), Arrays.stream(points))
                .toArray();
        double[][] p = new double[MAX_TERMS][x.length];
        for (int n = 0; n < MAX_TERMS; n++) {
            for (int i = 0; i < x.length; i++) {
                p[n][i] = n == 0 ? 1 : x[i] * p[n - 1][i];
            }
            for (int m = Math.max(0, n - 2); m < n; m++) {
                VectorOps.add(p[n], -VectorOps.dot(p[n], p[m], samples.length), p[m]);
            }
            VectorOps.scale(p[n], 1 / Math.sqrt(VectorOps.dot(p[n], p[n], samples.length)));
        }
        return Arrays.stream(p)
                .map(row -> Arrays.copyOfRange(row, samples.length, x.length))
                .toArray(double[][]::new);
    }
}
