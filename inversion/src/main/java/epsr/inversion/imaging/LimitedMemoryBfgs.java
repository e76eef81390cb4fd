package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimises a functional of complex fields by L-BFGS, halving any step that does not lower it. */
final class LimitedMemoryBfgs {
    /** A functional of some fields. */
    interface FieldFunctional {
        /** Returns its value, and adds its gradient by the conjugate fields to zeros. */
        double evaluate(ComplexVector[] fields, ComplexVector[] gradient);
    }

    /** A step, and the change in the gradient over it. */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
    private record Secant(ComplexVector[] step, ComplexVector[] change, double curvature) {}

    private static final int MEMORY = 6;

    private LimitedMemoryBfgs() {}

    static ComplexVector[] minimise(
            FieldFunctional functional, ComplexVector[] start, int evaluations, ImagingClock clock) {
        ComplexVector[] x = start;
        ComplexVector[] gradient = ComplexVector.zeros(x.length, x[0].size());
        double value = functional.evaluate(x, gradient);
        // The first step is the one at which a sum of squares would be least, if it could reach zero.
        double scale = value / dot(gradient, gradient);
        double share = 1;
        List<Secant> history = new ArrayList<>();
        for (int evaluation = 0; evaluation < evaluations && Double.isFinite(scale); evaluation++) {
            clock.check();
            ComplexVector[] trial = sum(x, -share, direction(gradient, history, scale));
            ComplexVector[] trialGradient = ComplexVector.zeros(x.length, x[0].size());
            double trialValue = functional.evaluate(trial, trialGradient);
            share = trialValue < value ? 1 : share / 2;
            if (trialValue < value) {
                ComplexVector[] step = sum(trial, -1, x);
                ComplexVector[] change = sum(trialGradient, -1, gradient);
                if (dot(step, change) > 0) {
                    history.add(0, new Secant(step, change, dot(step, change)));
                    history.subList(Math.min(MEMORY, history.size()), history.size())
                            .clear();
                    scale = dot(step, change) / dot(change, change);
                }
                x = trial;
                gradient = trialGradient;
                value = trialValue;
            }
        }
        return x;
    }

    /** Nocedal's two loops, with the newest secant first. */
    private static ComplexVector[] direction(ComplexVector[] gradient, List<Secant> history, double scale) {
        ComplexVector[] d = gradient;
        double[] along = new double[history.size()];
        for (int h = 0; h < along.length; h++) {
            along[h] = dot(history.get(h).step(), d) / history.get(h).curvature();
            d = sum(d, -along[h], history.get(h).change());
        }
        d = Arrays.stream(d).map(field -> field.times(scale, 0)).toArray(ComplexVector[]::new);
        for (int h = along.length - 1; h >= 0; h--) {
            d = sum(
                    d,
                    along[h] - dot(history.get(h).change(), d) / history.get(h).curvature(),
                    history.get(h).step());
        }
        return d;
    }

    private static ComplexVector[] sum(ComplexVector[] a, double factor, ComplexVector[] b) {
        ComplexVector[] sum = new ComplexVector[a.length];
        Arrays.setAll(sum, n -> a[n].copy().add(factor, 0, b[n]));
        return sum;
    }

    private static double dot(ComplexVector[] a, ComplexVector[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n].inner(b[n])[0];
        }
        return sum;
    }
}
