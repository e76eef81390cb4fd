package epsr.inversion.solver.convexification;

import epsr.inversion.optim.VectorOps;

/**
 * The convex set in which the field is sought: a ball in the norm {@code max over depth of |q(x, .)|_2}. Its projection
 * scales each row alone, so a wild deep row cannot spoil a settled shallow one.
 */
final class AdmissibleFields {
    private final double[] moved;
    private double radius;
    private int firstHeld;

    AdmissibleFields(int capacity) {
        moved = new double[capacity];
    }

    void setRadius(double radius) {
        this.radius = radius;
    }

    void widen() {
        radius *= 2;
    }

    /** Forgets which rows were held back. */
    void release() {
        firstHeld = Integer.MAX_VALUE;
    }

    /** The shallowest row that the ball has held back since its release. */
    int firstHeld() {
        return firstHeld;
    }

    /** Changes the step so that {@code row + step} is projected on the ball. */
    void hold(int i, double[] row, double[] step, int n) {
        VectorOps.combine(moved, 1, row, 1, step, n);
        double square = VectorOps.dot(moved, moved, n);
        if (square > radius * radius) {
            VectorOps.combine(step, radius / Math.sqrt(square), moved, -1, row, n);
            firstHeld = Math.min(firstHeld, i);
        }
    }
}
