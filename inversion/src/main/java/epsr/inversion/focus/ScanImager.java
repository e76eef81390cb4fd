package epsr.inversion.focus;

import epsr.inversion.Waveform;
import org.jspecify.annotations.Nullable;

/** From the traces of one scan to its image: background removal, pulse compression and back-projection. */
final class ScanImager {
    /** With fewer of its channels, an array's sidelobes pass for objects. */
    private static final double MIN_CHANNEL_SHARE = 0.5;

    private final VehicleBackground background;
    private final PulseCompression compression;
    private final Beamformer beamformer;
    private final double[] residual;
    private final double[][] responses;
    private final boolean[] present;

    ScanImager(LookAheadPlan plan) {
        int channels = plan.array().channels();
        background = new VehicleBackground(channels, plan.grid());
        compression = new PulseCompression(plan);
        beamformer = new Beamformer(plan.array(), plan.grid(), compression.stepM, compression.outputSize);
        residual = new double[compression.inputSize];
        responses = new double[channels][2 * compression.outputSize];
        present = new boolean[channels];
    }

    /**
     * Returns null if too few channels have a trace and a known background.
     *
     * @param traces by channel; null where one is missing
     * @param moved whether the scan shows new ground, so that it may go into the background
     */
    @Nullable
    ScanImage image(@Nullable Waveform[] traces, Pose pose, boolean moved) {
        int count = 0;
        for (int channel = 0; channel < traces.length; channel++) {
            Waveform trace = traces[channel];
            present[channel] = trace != null && background.subtract(channel, trace, residual);
            if (trace != null && moved) {
                background.learn(channel, residual);
            }
            if (present[channel]) {
                compression.compress(channel, residual, responses[channel]);
                count++;
            }
        }
        float share = (float) count / traces.length;
        return share < MIN_CHANNEL_SHARE ? null : new ScanImage(pose, beamformer.form(responses, present), share);
    }
}
