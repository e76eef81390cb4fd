package epsr.inversion.detection;

import epsr.inversion.report.ResultRecord;
import java.util.HashMap;
import java.util.Map;

/**
 * What the fit usually leaves unexplained over bare ground, by channel. An echo too faint to earn an interface in any one
 * trace still raises the misfit of all the traces over it.
 */
final class MisfitBaseline {
    private static final int REMEMBERED_TRACES = 50;
    private static final int FEWEST_TRACES = 10;

    /** Noise alone moves a trace's misfit by about a tenth. */
    private static final double RAISED = 1.35;

    /** Less is within the error of the model itself. */
    private static final double MIN_MISFIT = 0.002;

    private record Usual(double misfit, int traces) {}

    private final Map<Integer, Usual> channels = new HashMap<>();

    /** Takes a trace that shows only ground, and returns whether its misfit stands out. */
    boolean raised(ResultRecord report) {
        double misfit = report.estimate().misfit();
        Usual usual = channels.getOrDefault(report.stamp().channel(), new Usual(misfit, 0));
        int traces = Math.min(REMEMBERED_TRACES, usual.traces() + 1);
        channels.put(report.stamp().channel(), new Usual(usual.misfit() + (misfit - usual.misfit()) / traces, traces));
        return usual.traces() >= FEWEST_TRACES && misfit > Math.max(MIN_MISFIT, RAISED * usual.misfit());
    }
}
