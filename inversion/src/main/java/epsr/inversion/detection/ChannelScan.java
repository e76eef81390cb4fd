package epsr.inversion.detection;

import epsr.inversion.Stamp;
import epsr.inversion.optim.VectorOps;
import org.jspecify.annotations.Nullable;

/** The mean of one channel's aligned traces over a few centimetres of track, and what focusing later makes of it. */
final class ChannelScan {
    /** Of its first trace. */
    final Stamp stamp;

    /** Whether it lies near a detection, and so is no sample of bare ground. */
    boolean nearObject;

    /** Its spectrum without the ground, under the matched filter, for as long as it is part of the pass. */
    @Nullable
    FloatSpectrum residual;

    /** The envelope of the echoes that are focused under it, against time. */
    double @Nullable [] focused;

    private final int channel;
    private final double[] samples;
    private double alongM;
    private double heightM;
    private int traces;

    /** Begins with one trace. */
    ChannelScan(Stamp stamp, AlignedTrace trace, double distanceM) {
        this.stamp = stamp;
        channel = stamp.channel();
        samples = trace.samples().clone();
        alongM = distanceM;
        heightM = trace.heightM();
        traces = 1;
    }

    void add(AlignedTrace trace, double distanceM) {
        traces += traces < Integer.MAX_VALUE ? 1 : 0;
        double share = 1.0 / traces;
        VectorOps.combine(samples, 1 - share, samples, share, trace.samples(), samples.length);
        alongM += share * (distanceM - alongM);
        heightM += share * (trace.heightM() - heightM);
    }

    /** Not a copy. */
    double[] samples() {
        return samples;
    }

    int channel() {
        return channel;
    }

    double alongM() {
        return alongM;
    }

    double heightM() {
        return heightM;
    }

    int traces() {
        return traces;
    }
}
