package epsr.inversion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one signal says about the ground.
 *
 * @param layers from the first interface down
 * @param reachM the distance from the antenna down to which the signal gives evidence
 * @param misfit the root mean square of what the model leaves unexplained, over the peak echo of a total reflector
 * @param iterations those of the global solver
 * @param solveUs the time from raw samples to this result
 * @param apparent whether the scale comes from a reference object and not from a plate, so that values are rough
 * @param detail present if it was asked for and the signal could be inverted
 * @param diagnosis why the fit is poor; null for any other status
 */
public record Estimate(
        Status status,
        Method method,
        List<Layer> layers,
        @Nullable Target target,
        double reachM,
        double misfit,
        int iterations,
        long solveUs,
        boolean apparent,
        @Nullable Detail detail,
        @Nullable Diagnosis diagnosis) {
    public Estimate {
        layers = List.copyOf(layers);
    }

    /** An estimate with no diagnosis. */
    public Estimate(
            Status status,
            Method method,
            List<Layer> layers,
            @Nullable Target target,
            double reachM,
            double misfit,
            int iterations,
            long solveUs,
            boolean apparent,
            @Nullable Detail detail) {
        this(status, method, layers, target, reachM, misfit, iterations, solveUs, apparent, detail, null);
    }

    /** The estimate of a signal that was not inverted: no layers and no reach. */
    public static Estimate unexamined(Status status, Method method, long solveUs) {
        return new Estimate(status, method, List.of(), null, 0, 0, 0, solveUs, false, null);
    }
}
