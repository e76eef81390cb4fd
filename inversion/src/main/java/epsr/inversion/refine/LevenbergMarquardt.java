package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.Cholesky;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.Budget;

/** Levenberg-Marquardt within bounds: (J'J + damping diag(J'J)) step = J' residual. */
final class LevenbergMarquardt {
    private static final int MAX_ITERATIONS = 30;

    /** The fit stops when a step would gain less than this many noise variances. */
    private static final double ENOUGH = 0.1;

    private static final double MAX_LOSS_PER_M = ObliqueIncidence.VACUUM_OHM;
    private static final double MAX_LEAN = 1.2;
    private static final double MIN_SCALE = 0.4;
    private static final double MAX_SCALE = 2.2;
    private static final double MIN_OFFSET = 0.05;
    private static final double MAX_OFFSET = 4;
    private static final double HELD = 1e30;

    /** The narrowest gradient, and the least time between transitions. */
    final double leastGapM;

    private final LayeredResponse forward;
    private final ObliqueIncidence optics;
    private final SensorRange coverage;
    private final double[] data;
    private final LayeredModel moved = new LayeredModel();
    private final double[] movedResidual;
    private final Cholesky cholesky = new Cholesky(LayeredModel.MAX_UNKNOWNS);
    private final double[] diagonal = new double[LayeredModel.MAX_UNKNOWNS];
    private final double[] step = new double[LayeredModel.MAX_UNKNOWNS];

    LevenbergMarquardt(LayeredResponse forward, ObliqueIncidence optics, SensorRange coverage, double[] data) {
        this.forward = forward;
        this.optics = optics;
        this.coverage = coverage;
        this.data = data;
        leastGapM = 0.3 * coverage.stepM();
        movedResidual = new double[data.length];
    }

    /** Brings a fit's ground within bounds, and computes all else about it. */
    void evaluate(WaveformFit fit) {
        confine(fit.ground);
        fit.energy = residual(fit.ground, fit.residual);
        linearise(fit);
    }

    /** Fits, from the fit's own ground. Gives up once it is plain that the energy will stay above a goal. */
    void fit(WaveformFit fit, double goal, Budget budget) {
        evaluate(fit);
        double damping = 1e-3;
        double exact = 1e-9 * VectorOps.dot(data, data);
        for (int iteration = 0; iteration < MAX_ITERATIONS && !budget.expired(); iteration++) {
            double promised = solve(fit, damping);
            if (promised < ENOUGH * fit.noiseVariance() + exact
                    || (iteration > 2 && fit.energy - 8 * promised > goal)) {
                return;
            }
            move(fit.ground);
            double energy = residual(moved, movedResidual);
            double gained = fit.energy - energy;
            if (gained > 0) {
                fit.ground.set(moved);
                System.arraycopy(movedResidual, 0, fit.residual, 0, data.length);
                fit.energy = energy;
                linearise(fit);
                damping *= gained > 0.6 * promised ? 0.2 : gained > 0.2 * promised ? 1 : 3;
            } else {
                damping = Math.max(8 * damping, 1e-3);
            }
        }
    }

    /** Writes the residual of a ground and returns its energy. */
    double residual(LayeredModel ground, double[] out) {
        forward.predict(ground, out);
        for (int j = 0; j < out.length; j++) {
            out[j] = data[j] - out[j];
        }
        return VectorOps.dot(out, out);
    }

    private void linearise(WaveformFit fit) {
        forward.differentiate(fit.ground);
        for (int p = 0; p < fit.ground.unknowns; p++) {
            fit.gradient[p] = VectorOps.dot(forward.jacobian[p], fit.residual);
            for (int o = 0; o <= p; o++) {
                fit.normal[p][o] = VectorOps.dot(forward.jacobian[p], forward.jacobian[o]);
            }
        }
    }

    /** Returns what the step promises to gain. Unknowns that it would push through a bound they are on are held. */
    private double solve(WaveformFit fit, double damping) {
        int unknowns = fit.ground.unknowns;
        for (int p = 0; p < unknowns; p++) {
            diagonal[p] = damping * fit.normal[p][p] + 1e-12;
        }
        hold(fit.ground, fit.gradient);
        do {
            cholesky.factor(fit.normal, diagonal, unknowns);
            System.arraycopy(fit.gradient, 0, step, 0, unknowns);
            cholesky.solve(step);
        } while (hold(fit.ground, step));
        double promised = 0;
        for (int p = 0; p < unknowns; p++) {
            promised += step[p] * (fit.gradient[p] + diagonal[p] * step[p]);
        }
        return promised;
    }

    private boolean hold(LayeredModel ground, double[] push) {
        boolean more = hold(ground.lossAt, push, ground.lossPerM, 0, MAX_LOSS_PER_M);
        more |= hold(ground.offsetAt, push, ground.discOffset, MIN_OFFSET, MAX_OFFSET);
        more |= hold(ground.scaleAt, push, ground.discScale, MIN_SCALE, MAX_SCALE);
        for (int i = 0; i < ground.count; i++) {
            more |= hold(ground.levelAt[i], push, ground.level[i], optics.leastLevel, optics.mostLevel);
            more |= hold(ground.widthAt[i], push, ground.widthM[i], leastGapM, widestM());
            more |= hold(ground.leanAt[i], push, ground.lean[i], 0, MAX_LEAN);
            more |= hold(ground.timeAt[i], push, ground.timeM[i], earliestM(), latestM());
        }
        return more;
    }

    private boolean hold(int at, double[] push, double value, double least, double most) {
        if (at < 0 || diagonal[at] == HELD || !(push[at] < 0 ? value <= least : value >= most)) {
            return false;
        }
        diagonal[at] = HELD;
        return true;
    }

    private void move(LayeredModel from) {
        moved.set(from);
        if (from.sized) {
            moved.discScale = VectorOps.clamp(from.discScale + step[from.scaleAt], MIN_SCALE, MAX_SCALE);
            moved.discOffset = VectorOps.clamp(from.discOffset + step[from.offsetAt], MIN_OFFSET, MAX_OFFSET);
        }
        moved.lossPerM += stepAt(from.lossAt);
        for (int i = 0; i < from.count; i++) {
            moved.timeM[i] += stepAt(from.timeAt[i]);
            moved.level[i] += from.levelAt[i] < 0 ? 0 : VectorOps.clamp(step[from.levelAt[i]], -1, 1);
            if (from.widthAt[i] >= 0) {
                moved.widthM[i] = Math.max(from.widthM[i] / 3, from.widthM[i] + step[from.widthAt[i]]);
                moved.lean[i] = VectorOps.clamp(from.lean[i] + step[from.leanAt[i]], 0, MAX_LEAN);
            }
        }
        confine(moved);
    }

    private double stepAt(int at) {
        return at < 0 ? 0 : step[at];
    }

    void confine(LayeredModel ground) {
        ground.lossPerM = VectorOps.clamp(ground.lossPerM, 0, MAX_LOSS_PER_M);
        for (int i = 0; i < ground.count; i++) {
            double timeM = VectorOps.clamp(ground.timeM[i], earliestM(), latestM());
            ground.timeM[i] = i == 0 ? timeM : Math.max(timeM, ground.timeM[i - 1] + leastGapM);
            if (ground.closesDisc(i)) {
                ground.level[i] = ground.above(ground.disc);
            } else if (!ground.metal(i)) {
                ground.level[i] = VectorOps.clamp(ground.level[i], optics.leastLevel, optics.mostLevel);
            }
            if (ground.widthM[i] > 0) {
                ground.widthM[i] = VectorOps.clamp(ground.widthM[i], leastGapM, widestM());
            }
        }
        ground.number();
    }

    private double earliestM() {
        return coverage.earliestM() - coverage.resolutionM();
    }

    private double latestM() {
        return coverage.latestM() + coverage.resolutionM();
    }

    private double widestM() {
        return (coverage.latestM() - coverage.earliestM()) / 5;
    }
}
