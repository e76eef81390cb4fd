package epsr.inversion.sensor;

import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a time-domain reflectometer's (TDR's) step response: each run of rise or fall, with its height and the
 * time of its steepest point. A workspace.
 */
public final class StepEdges {
    /** A smaller step is a connector's: an impedance that is off by less than 8%. */
    private static final double MIN_HEIGHT = 0.04;

    /** A rise must be this many times its noise to count, which chance gives about once in 16,000 samples. */
    private static final double MIN_RISE_OVER_NOISE = 4;

    /** Rises are taken between means of samples, each this share of the record, to lift slow edges out of the noise. */
    private static final double MEAN_SHARE = 1 / 200.0;

    /** An edge ends where its slope has fallen to this share of its steepest, so a lossy line's drift is none of it. */
    private static final double FOOT = 0.25;

    /** A probe gives three edges and their multiples. Later ones are of no use. */
    private static final int MAX_EDGES = 32;

    public int count;

    /** Two-way, in metres of light travel. */
    public final double[] timeM = new double[MAX_EDGES];

    /** The time from foot to foot. */
    public final double[] durationM = new double[MAX_EDGES];

    public final double[] height = new double[MAX_EDGES];

    /** The standard deviation of a sample's noise. */
    public double noise;

    private final Waveform axis;
    private final @Nullable Double fullScale;
    private final int span;
    private final double[] rise;

    public StepEdges(Waveform axis, @Nullable Double fullScale) {
        SamplingChecks.requireUsable(axis);
        this.axis = axis;
        this.fullScale = fullScale;
        span = Math.max(1, (int) Math.round(MEAN_SHARE * axis.size()));
        rise = new double[axis.size() - 2 * span + 1];
    }

    /** Finds the edges. Returns null if the signal is usable, and otherwise the reason why not. */
    public @Nullable Status read(Signal signal) {
        if (!SamplingChecks.valid(axis, signal)) {
            return Status.INVALID;
        }
        Waveform trace = (Waveform) signal;
        if (ClippingDetector.reaches(trace, fullScale)) {
            return Status.SATURATED;
        }
        double sum = 0;
        for (int i = 0; i < span; i++) {
            sum += trace.sample(span + i) - trace.sample(i);
        }
        for (int i = 0; i < rise.length; i++) {
            rise[i] = sum / span;
            if (i + 1 < rise.length) {
                sum += trace.sample(i + 2 * span) - 2 * trace.sample(i + span) + trace.sample(i);
            }
        }
        double riseNoise = VectorOps.robustDeviation(rise);
        noise = riseNoise * Math.sqrt(span / 2.0);
        count = 0;
        for (int from = 0, to = 1; to <= rise.length; to++) {
            if (to == rise.length || rise[to] * rise[from] <= 0) {
                addEdges(from, to, MIN_RISE_OVER_NOISE * riseNoise);
                from = to;
            }
        }
        return null;
    }

    /** Whether the first edge of the signal last read is a rise that takes it above zero. */
    boolean beginsWithRise(Waveform trace) {
        if (count == 0 || height[0] < 0) {
            return false;
        }
        double footNs = (timeM[0] + durationM[0] / 2) / Signal.LIGHT_M_PER_NS;
        int foot = (int) Math.min((footNs - axis.startNs()) / axis.intervalNs(), axis.size() - span);
        double sum = 0;
        for (int i = foot; i < foot + span; i++) {
            sum += trace.sample(i);
        }
        return sum / span > MIN_RISE_OVER_NOISE * noise / Math.sqrt(span) + MIN_HEIGHT / 2;
    }

    /** Adds, in order of time, the steepest edge in a run of one sense and those on either side of it. */
    private void addEdges(int from, int to, double minRise) {
        int top = from;
        double total = 0;
        for (int i = from; i < to; i++) {
            top = Math.abs(rise[i]) > Math.abs(rise[top]) ? i : top;
            total += rise[i] / span;
        }
        if (Math.abs(total) < MIN_HEIGHT || Math.abs(rise[top]) < minRise) {
            return;
        }
        int first = top;
        int last = top;
        while (first > from && rise[first - 1] / rise[top] > FOOT) {
            first--;
        }
        while (last + 1 < to && rise[last + 1] / rise[top] > FOOT) {
            last++;
        }
        // What leans on an edge's foot is its own tail.
        addEdges(from, valley(first, -1, from - 1) + 1, minRise);
        add(first, last, rise[top]);
        addEdges(valley(last, 1, to), to, minRise);
    }

    /** The first sample, going out from a foot, at which the slope grows again; or the end. */
    private int valley(int foot, int direction, int end) {
        int i = foot + direction;
        while (i != end && Math.abs(rise[i]) <= Math.abs(rise[i - direction])) {
            i += direction;
        }
        return i;
    }

    private void add(int first, int last, double steepest) {
        double total = 0;
        double weight = 0;
        double moment = 0;
        for (int i = first; i <= last; i++) {
            total += rise[i] / span;
            double above = rise[i] / steepest - FOOT;
            weight += above;
            moment += above * i;
        }
        if (count < MAX_EDGES && Math.abs(total) >= MIN_HEIGHT) {
            timeM[count] =
                    (axis.startNs() + (moment / weight + span - 0.5) * axis.intervalNs()) * Signal.LIGHT_M_PER_NS;
            durationM[count] = (last - first + 1) * axis.intervalNs() * Signal.LIGHT_M_PER_NS;
            height[count++] = total;
        }
    }
}
