package epsr.inversion.solver.galerkin;

/**
 * The set on which the functional is minimised: {@code integral of |q' - line'|^2 <= radius^2}, where the line joins the
 * first point's coefficients to zero at the last.
 */
public final class AdmissibleCoefficients {
    final double radius;

    private final DepthGrid grid;

    AdmissibleCoefficients(DepthGrid grid, double radius) {
        this.grid = grid;
        this.radius = radius;
    }

    /** Moves the inner points to the centre, and zeroes the last. */
    void centre(double[][] q) {
        for (int i = 1; i <= grid.cells(); i++) {
            for (int d = 0; d < q[0].length; d++) {
                q[i][d] = line(q, i, d);
            }
        }
    }

    double distance(double[][] q) {
        double sum = 0;
        for (int i = 0; i < grid.cells(); i++) {
            double width = grid.width(i);
            double cell = 0;
            for (int d = 0; d < q[0].length; d++) {
                double rise = q[i + 1][d] - q[i][d] + q[0][d] * (width / DepthGrid.DEPTH);
                cell += rise * rise;
            }
            sum += cell / width;
        }
        return Math.sqrt(sum);
    }

    /** Moves a point outside the ball to the nearest inside, and returns whether it did. */
    public boolean project(double[][] q) {
        double shrink = radius / distance(q);
        if (!(shrink < 1)) {
            return false;
        }
        for (int i = 1; i < grid.cells(); i++) {
            for (int d = 0; d < q[0].length; d++) {
                q[i][d] = shrink * q[i][d] + (1 - shrink) * line(q, i, d);
            }
        }
        return true;
    }

    private double line(double[][] q, int point, int unknown) {
        return q[0][unknown] * (1 - grid.depth(point) / DepthGrid.DEPTH);
    }
}
