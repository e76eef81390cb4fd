package epsr.inversion.solver;

import java.util.function.DoubleUnaryOperator;

/** Exact step responses, made without any of the product's forward models. */
public final class Media {
    private Media() {}

    /** A slab in air. */
    public static DoubleUnaryOperator slab(double topM, double thicknessM, double eps) {
        return x -> x >= topM && x < topM + thicknessM ? eps : 1;
    }

    /** A smooth bump in air that vanishes beyond its radius. */
    public static DoubleUnaryOperator bump(double centreM, double radiusM, double peak) {
        return x -> {
            double u = (x - centreM) / radiusM;
            return Math.abs(u) < 1 ? 1 + (peak - 1) * Math.exp(u * u / (u * u - 1)) : 1;
        };
    }

    /** The response of a permittivity profile, cut into cells that a wave crosses in half a step. */
    public static StepResponse stepResponse(DoubleUnaryOperator epsAtDepth, int count, double stepM) {
        double[] reflection = new double[count];
        double above = 1;
        double depthM = stepM / 2;
        for (int i = 1; i < count; i++) {
            double index = Math.sqrt(epsAtDepth.applyAsDouble(depthM + stepM / (4 * above)));
            reflection[i] = (above - index) / (above + index);
            depthM += stepM / (2 * index);
            above = index;
        }
        StepResponse response = new StepResponse(count);
        response.count = count;
        response.stepM = stepM;
        response.highPerM = Math.PI / stepM;
        double[] down = new double[count + 1];
        double[] up = new double[count + 1];
        down[0] = 1;
        for (int tick = 0; tick <= 2 * (count - 1); tick++) {
            for (int i = tick % 2; i < count; i += 2) {
                double scattered = reflection[i] * (down[i] - up[i]);
                double rising = up[i] + scattered;
                down[i + 1] = down[i] + scattered;
                down[i] = 0;
                if (i > 0) {
                    up[i - 1] = rising;
                } else if (tick > 0) {
                    response.rho[tick / 2] = response.rho[tick / 2 - 1] + rising;
                    response.lastEchoM = Math.abs(rising) > 1e-3 ? tick * stepM / 2 : response.lastEchoM;
                }
            }
        }
        return response;
    }

    /** The solution's permittivity at a depth. */
    public static double epsAt(GlobalSolution solution, double depthM) {
        int i = 0;
        while (i + 1 < solution.count && solution.depthM[i + 1] <= depthM) {
            i++;
        }
        return solution.eps[i];
    }
}
