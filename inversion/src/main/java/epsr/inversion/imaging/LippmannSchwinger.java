package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The forward solver: the total field u in a contrast c, from the incident field.
 *
 * <pre>u - k^2 G * (c u) = incident</pre>
 *
 * In 2D, where convolutions are cheap, conjugate gradients solve it in the bilinear form sum(c a b), in which the operator
 * is symmetric (COCG). In 3D it pays to keep every direction for the next solve.
 */
final class LippmannSchwinger {
    /** A few times what a strongly resonant body needs. A solve that stops here shows as misfit. */
    private static final int MAX_STEPS = 300;

    private final GridConvolution convolution;
    private final float[] contrast;
    private final ImagingClock clock;

    /** In 3D the unknowns are the fields in the cells that are not empty, times these roots of their contrasts' sizes. */
    private final float[] roots;

    private final float[] signedRoots;
    private final int[] filled;
    private final @Nullable RecycledKrylov krylov;

    LippmannSchwinger(FreeSpace space, ContrastMap map, ImagingClock clock) {
        this.convolution = new GridConvolution(space, map.grid);
        this.contrast = map.values;
        this.clock = clock;
        filled = IntStream.range(0, contrast.length)
                .filter(cell -> contrast[cell] != 0)
                .toArray();
        roots = new float[filled.length];
        signedRoots = new float[filled.length];
        for (int i = 0; i < filled.length; i++) {
            roots[i] = (float) Math.sqrt(Math.abs(contrast[filled[i]]));
            signedRoots[i] = Math.copySign(roots[i], contrast[filled[i]]);
        }
        krylov = space.dimensions() == 2
                ? null
                : new RecycledKrylov(x -> x.copy().add(-1, 0, weighted(radiated(source(x)))), clock);
    }

    /** Solves until each field's residual, weighted by the contrast, is below a share of the mean incident field's. */
    ComplexVector[] solve(ComplexVector[] incident, double tolerance) {
        if (krylov == null) {
            return conjugateGradients(incident, tolerance);
        }
        ComplexVector[] fields = contrastSources(incident, tolerance);
        Arrays.setAll(fields, f -> radiated(fields[f]).add(1, 0, incident[f]));
        return fields;
    }

    /** The same times the contrast, in 3D. */
    ComplexVector[] contrastSources(ComplexVector[] incident, double tolerance) {
        ComplexVector[] given = Arrays.stream(incident).map(this::weighted).toArray(ComplexVector[]::new);
        double goal = tolerance * tolerance * ComplexVector.energy(given) / given.length;
        return Arrays.stream(given)
                .map(field -> source(Objects.requireNonNull(krylov).solve(field, goal)))
                .toArray(ComplexVector[]::new);
    }

    /** The field of a contrast source. */
    ComplexVector radiated(ComplexVector source) {
        clock.spend(contrast.length);
        return convolution.apply(new ComplexVector[] {source})[0];
    }

    private ComplexVector weighted(ComplexVector field) {
        return field.gathered(filled).times(roots);
    }

    private ComplexVector source(ComplexVector unknowns) {
        return unknowns.times(signedRoots).scattered(filled, contrast.length);
    }

    private ComplexVector[] conjugateGradients(ComplexVector[] incident, double tolerance) {
        List<Iterate> all = new ArrayList<>();
        double meanEnergy = 0;
        for (ComplexVector field : incident) {
            Iterate iterate = new Iterate(field);
            all.add(iterate);
            meanEnergy += iterate.energy / incident.length;
        }
        double goal = tolerance * tolerance * meanEnergy;
        List<Iterate> active = new ArrayList<>(all);
        for (int step = 0; step < MAX_STEPS; step++) {
            active.removeIf(iterate -> !(iterate.energy > goal));
            if (active.isEmpty()) {
                break;
            }
            clock.spend((long) active.size() * contrast.length);
            ComplexVector[] sources = new ComplexVector[active.size()];
            for (int a = 0; a < sources.length; a++) {
                sources[a] = active.get(a).direction.times(contrast);
            }
            ComplexVector[] scattered = convolution.apply(sources);
            for (int a = 0; a < sources.length; a++) {
                active.get(a).step(sources[a], scattered[a]);
            }
        }
        // Adding the residual makes the field right where there is no contrast, too.
        return all.stream()
                .map(iterate -> iterate.field.add(1, 0, iterate.residual))
                .toArray(ComplexVector[]::new);
    }

    /** The state of the iteration for one incident field. */
    private final class Iterate {
        final ComplexVector field;
        final ComplexVector residual;
        ComplexVector direction;
        double energy;
        private double[] rho;

        Iterate(ComplexVector incident) {
            field = new ComplexVector(incident.size());
            residual = incident.copy();
            direction = incident;
            rho = measure();
        }

        void step(ComplexVector source, ComplexVector scattered) {
            ComplexVector image = direction.copy().add(-1, 0, scattered);
            double[] alpha = ComplexVector.divide(rho, source.dot(image));
            if (!Double.isFinite(alpha[0] + alpha[1])) {
                energy = 0;
                return;
            }
            field.add(alpha[0], alpha[1], direction);
            residual.add(-alpha[0], -alpha[1], image);
            double[] next = measure();
            double[] beta = ComplexVector.divide(next, rho);
            direction = residual.copy().add(beta[0], beta[1], direction);
            rho = next;
        }

        /** Sets the residual's energy, and returns its bilinear square. */
        private double[] measure() {
            double real = 0;
            double imaginary = 0;
            double sum = 0;
            for (int i = 0; i < contrast.length; i++) {
                float a = residual.re[i];
                float b = residual.im[i];
                real += contrast[i] * (a * a - b * b);
                imaginary += contrast[i] * 2 * a * b;
                sum += Math.abs(contrast[i]) * (a * a + b * b);
            }
            energy = sum;
            return new double[] {real, imaginary};
        }
    }
}
