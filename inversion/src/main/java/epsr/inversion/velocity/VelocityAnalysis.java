package epsr.inversion.velocity;

import epsr.inversion.preprocess.Quantiles;
import epsr.inversion.preprocess.Radargram;
import java.util.List;

/**
 * What one of the three analyses found: {@link HyperbolaSearch}, {@link GatherAnalysis} or {@link KnownThickness}.
 *
 * @param estimates none where nothing could be picked, and then a warning says why
 * @param radargram the processed data, in which the picks lie
 * @param periodNs of the echoes
 * @param offsetM between the antennas, as given or assumed; in a gather, at its first trace
 */
public record VelocityAnalysis(
        List<VelocityEstimate> estimates,
        List<String> warnings,
        Radargram radargram,
        double timeZeroNs,
        double periodNs,
        double offsetM) {
    public List<VelocityEstimate> of(VelocityEstimate.EventKind kind) {
        return estimates.stream().filter(estimate -> estimate.kind() == kind).toList();
    }

    /** The median permittivity of one or more estimates. */
    public static double medianEps(List<VelocityEstimate> estimates) {
        return Quantiles.median(estimates.stream()
                .mapToDouble(estimate -> estimate.eps().value())
                .toArray());
    }
}
