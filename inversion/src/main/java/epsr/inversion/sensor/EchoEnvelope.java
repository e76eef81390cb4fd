package epsr.inversion.sensor;

import epsr.inversion.Calibration;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The strongest echo of a trace as a one-sided bump, for a radar whose pulse is unknown. The bump is the magnitude of
 * the analytic signal. It points down if the middle one of the three greatest extrema is a minimum, and otherwise up.
 * A peak that is plainly the middle of its echo decides alone, since the three may belong to a layer's two faces.
 */
public final class EchoEnvelope {
    /** The bump's samples: enough for a global solver to resolve it. */
    public static final int SIZE = 48;

    /** The bump is cut where it falls to this share of its peak. */
    private static final double FOOT = 0.1;

    /** The least ratio of an echo's peak to the noise, which no sample of noise reaches. */
    private static final double MIN_PEAK = 6;

    /** An echo below this share of the trace may be what its subtraction left of the direct wave. */
    private static final double MIN_SHARE = 1e-3;

    /** A peak whose neighbours are below this share of it is the middle of its own echo. */
    private static final double SIDE_LOBE = 0.7;

    /** The most samples that the bump and the Hilbert transform reach to either side, which bounds their time. */
    private static final int MAX_REACH = 256;

    /** An envelope that rises again below this share of its peak has reached the next echo. */
    private static final double VALLEY = 0.5;

    /** An arrival with this share of the strongest one's amplitude could as well be the one that is read. */
    private static final double RIVAL = 0.3;

    /** Drift and jitter leave a few percent of a direct wave after its subtraction, and never this share. */
    private static final double MAX_REMAINDER = 0.08;

    /** Radars start their record so that the direct wave falls within this share of it. */
    private static final double DIRECT_WAVE_SHARE = 0.15;

    /** The bump in the trace's units, from zero to zero. */
    public final double[] bump = new double[SIZE];

    public double startNs;
    public double stepNs;

    /** The noise over the bump's peak. */
    public double noiseShare;

    private final Waveform axis;
    private final @Nullable Waveform air;
    private final @Nullable Double fullScale;
    private final @Nullable DirectWave direct;
    private final NuisanceProjection drift;
    private final double[] echo;
    private final double[] magnitude;
    private final int[] extrema = new int[3];
    private double peak;

    /** Checks that the reference, the air recording and the traces share one axis. */
    public EchoEnvelope(Calibration.Reference reference, Signal example, @Nullable Double fullScale) {
        SamplingChecks.requireUsable(example);
        SamplingChecks.requireSame(example, reference.echo(), "reference");
        air = reference.air();
        if (air != null) {
            SamplingChecks.requireSame(example, air, "air");
        }
        axis = reference.echo();
        this.fullScale = fullScale;
        drift = NuisanceProjection.drift(axis.size());
        echo = new double[axis.size()];
        magnitude = new double[axis.size()];
        direct = air != null && PlateEcho.standsOut(air)
                ? new DirectWave(air, new Decimation(air, 1, air.size()))
                : null;
    }

    /** Finds the bump. Returns null if there is one, and otherwise the reason why not. */
    public @Nullable Status read(Signal signal) {
        if (!SamplingChecks.valid(axis, signal)) {
            return Status.INVALID;
        }
        Waveform trace = (Waveform) signal;
        if (ClippingDetector.clipped(trace, fullScale)) {
            return Status.SATURATED;
        }
        double size = 0;
        for (int i = 0; i < echo.length; i++) {
            echo[i] = trace.sample(i) - (air == null || direct != null ? 0 : air.sample(i));
            size = Math.max(size, Math.abs(trace.sample(i)));
        }
        if (direct != null) {
            direct.remove(echo);
            if (direct.gain < DirectWave.MIN_GAIN) {
                return Status.NO_SIGNAL;
            }
            VectorOps.scale(echo, 1 / direct.gain);
        }
        drift.remove(echo);
        findExtrema();
        int top = extrema[0];
        peak = Math.abs(echo[top]);
        noiseShare = VectorOps.robustDeviation(echo) / peak;
        if (!(noiseShare < 1 / MIN_PEAK) || peak < MIN_SHARE * size) {
            return Status.NO_SIGNAL;
        }
        Arrays.sort(extrema);
        boolean plain = Math.max(sideLobe(top, -1), sideLobe(top, 1)) < SIDE_LOBE * peak;
        shape(top, Math.signum(echo[plain ? top : extrema[1]]));
        return null;
    }

    /**
     * Whether the trace last read has an echo that stands apart from the direct wave. With no air recording, a strong
     * arrival at the very start is the direct wave itself. With one, a direct wave that does not cancel has been changed
     * by ground in the antenna's near field.
     */
    public boolean hasAirGap() {
        int end = direct != null ? direct.end() : air == null ? (int) (DIRECT_WAVE_SHARE * echo.length) : 0;
        double strong = Math.min(RIVAL * peak, direct == null ? peak : MAX_REMAINDER * direct.peak());
        for (int i = 0; i < end; i++) {
            if (Math.abs(echo[i]) > Math.max(strong, MIN_PEAK * noiseShare * peak)) {
                return false;
            }
        }
        return true;
    }

    /** The size of the lobe next to that of a peak. */
    private double sideLobe(int top, int direction) {
        double size = 0;
        for (int i = top; i >= 0 && i < echo.length && (size == 0 || echo[i] * echo[top] < 0); i += direction) {
            size = Math.max(size, -Math.signum(echo[top]) * echo[i]);
        }
        return size;
    }

    /** The three greatest, taking one extremum between each two zero crossings; the greatest first. */
    private void findExtrema() {
        int found = 0;
        for (int i = 0, top = 0; i <= echo.length; i++) {
            if (i < echo.length && echo[i] * echo[top] >= 0) {
                top = Math.abs(echo[i]) > Math.abs(echo[top]) ? i : top;
                continue;
            }
            if (found++ == 0) {
                Arrays.fill(extrema, top);
            }
            for (int place = 0, entry = top; place < extrema.length; place++) {
                if (place >= found - 1 || Math.abs(echo[entry]) > Math.abs(echo[extrema[place]])) {
                    int displaced = extrema[place];
                    extrema[place] = entry;
                    entry = displaced;
                }
            }
            top = Math.min(i, echo.length - 1);
        }
    }

    private void shape(int top, double sign) {
        magnitude[top] = analytic(top);
        int first = foot(top, -1);
        int last = foot(top, 1);
        double stride = (last - first) / (SIZE - 1.0);
        startNs = axis.startNs() + first * axis.intervalNs();
        stepNs = stride * axis.intervalNs();
        for (int j = 1; j < SIZE - 1; j++) {
            int i = first + (int) (j * stride);
            double part = first + j * stride - i;
            bump[j] = sign * ((1 - part) * magnitude[i] + part * magnitude[i + 1]);
        }
    }

    /** Goes out from the peak until the envelope has died away, or rises to the next echo. */
    private int foot(int top, int direction) {
        int i = top;
        while (i + direction >= 0 && i + direction < echo.length && Math.abs(i - top) < MAX_REACH) {
            magnitude[i + direction] = analytic(i + direction);
            boolean valley = magnitude[i + direction] > magnitude[i] && magnitude[i] < VALLEY * magnitude[top];
            if (valley || magnitude[i] < FOOT * magnitude[top]) {
                break;
            }
            i += direction;
        }
        return i;
    }

    /** |x + i H x|, with (H x)[i] = sum over odd k of 2 x[i - k] / (pi k). */
    private double analytic(int i) {
        double quadrature = 0;
        for (int k = 1; k < MAX_REACH; k += 2) {
            quadrature += ((i >= k ? echo[i - k] : 0) - (i + k < echo.length ? echo[i + k] : 0)) / k;
        }
        return Math.hypot(echo[i], 2 * quadrature / Math.PI);
    }

    /** The trace without its offset and air recording, scaled. */
    public Waveform echo(double scale) {
        double[] samples = echo.clone();
        VectorOps.scale(samples, scale);
        return new Waveform(axis.startNs(), axis.intervalNs(), samples);
    }

    /** The bump on the trace's axis, scaled. */
    public Waveform bump(double scale) {
        double[] samples = new double[echo.length];
        for (int i = 0; i < samples.length; i++) {
            long j = Math.round((axis.startNs() + i * axis.intervalNs() - startNs) / stepNs);
            samples[i] = j >= 0 && j < SIZE ? scale * bump[(int) j] : 0;
        }
        return new Waveform(axis.startNs(), axis.intervalNs(), samples);
    }
}
