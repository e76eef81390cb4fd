package epsr.inversion.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves A x = b for one b after another, by least residuals in a space of directions Z that all of them share (GCRO: de
 * Sturler, 1996). A resonant body's slow modes are then found once, and not again for every source and derivative.
 *
 * <pre>A Z = Q R,   x = Z R^-1 Q' b,   with Q orthonormal and R triangular</pre>
 */
final class RecycledKrylov {
    /** A few times what one solve takes in a strongly resonant body. A solve that stops here shows as misfit. */
    private static final int MAX_STEPS = 300;

    /** A solve starts a new space if the old one holds more elements than this: 64 MB each of Z and Q. */
    private static final long MAX_ELEMENTS = 8_000_000;

    /** Orthogonalising so many elements is as much work as convolving a cell. */
    private static final int ELEMENTS_PER_CELL = 70;

    private final UnaryOperator<ComplexVector> operator;
    private final ImagingClock clock;
    private final List<ComplexVector> z = new ArrayList<>();
    private final List<ComplexVector> q = new ArrayList<>();
    private final List<ComplexVector> columnsOfR = new ArrayList<>();

    RecycledKrylov(UnaryOperator<ComplexVector> operator, ImagingClock clock) {
        this.operator = operator;
        this.clock = clock;
    }

    /** Stops when the residual's energy is below the goal. */
    ComplexVector solve(ComplexVector b, double goal) {
        if ((long) q.size() * b.size() > MAX_ELEMENTS) {
            List.of(z, q, columnsOfR).forEach(List::clear);
        }
        ComplexVector residual = b.copy();
        ComplexVector along = new ComplexVector(q.size() + MAX_STEPS);
        orthogonalise(residual, along, 0);
        for (int step = 0; step < MAX_STEPS && residual.energy() > goal; step++) {
            // Arnoldi's next vector, unlike the residual, is a new direction even where the solve stalls.
            if (!extend(step == 0 ? residual.normalised() : q.get(q.size() - 1))) {
                break;
            }
            orthogonalise(residual, along, q.size() - 1);
        }
        ComplexVector x = new ComplexVector(b.size());
        for (int j = q.size() - 1; j >= 0; j--) {
            ComplexVector column = columnsOfR.get(j);
            float re = along.re[j] / column.re[j];
            float im = along.im[j] / column.re[j];
            x.add(re, im, z.get(j));
            for (int i = 0; i < j; i++) {
                along.re[i] -= re * column.re[i] - im * column.im[i];
                along.im[i] -= re * column.im[i] + im * column.re[i];
            }
        }
        return x;
    }

    /** Returns false if the direction adds nothing. */
    private boolean extend(ComplexVector direction) {
        ComplexVector image = operator.apply(direction);
        ComplexVector column = new ComplexVector(q.size() + 1);
        orthogonalise(image, column, 0);
        double length = Math.sqrt(image.energy());
        if (!(length > Math.ulp(1f))) {
            return false;
        }
        column.set(q.size(), length, 0);
        z.add(direction);
        q.add(image.times(1 / length, 0));
        columnsOfR.add(column);
        return true;
    }

    /** Takes out of a vector its parts along Q, from one column on, and writes down their sizes. */
    private void orthogonalise(ComplexVector vector, ComplexVector parts, int first) {
        clock.spend((long) (q.size() - first) * vector.size() / ELEMENTS_PER_CELL);
        for (int j = first; j < q.size(); j++) {
            double[] part = q.get(j).inner(vector);
            vector.add(-part[0], -part[1], q.get(j));
            parts.set(j, part[0], part[1]);
        }
    }
}
