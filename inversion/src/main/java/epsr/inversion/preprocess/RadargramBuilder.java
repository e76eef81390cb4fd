package epsr.inversion.preprocess;

import epsr.inversion.InputException;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects one channel's traces into a {@link Radargram}, leaving out those that hold no signal. */
public final class RadargramBuilder {
    private static final int MIN_SAMPLES = 16;

    /** An odometer may roll back a little. Beyond this share of the line, the file holds more than one pass. */
    private static final double MAX_REVERSAL = 0.1;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record StoredScan(long seq, double distanceM, float[] samples) {}

    private final List<StoredScan> scans = new ArrayList<>();
    private @Nullable Waveform axis;
    private long leftOut;

    /**
     * Adds the next trace.
     *
     * @throws InputException if it is a frequency sweep, or too short to hold an echo
     */
    public void add(Trace trace) {
        if (!(trace.signal() instanceof Waveform waveform)) {
            throw new InputException("the file holds frequency sweeps, and a radargram needs time traces; use invert");
        }
        if (axis == null && waveform.size() < MIN_SAMPLES) {
            throw new InputException(
                    "a trace has " + waveform.size() + " samples; a radargram needs at least " + MIN_SAMPLES);
        }
        float[] samples = new float[waveform.size()];
        boolean finite = true;
        boolean varies = false;
        for (int k = 0; k < samples.length; k++) {
            samples[k] = (float) waveform.sample(k);
            finite &= Float.isFinite(samples[k]);
            varies |= samples[k] != samples[0];
        }
        if (!finite || !varies || (axis != null && !SignalSamples.sameAxis(axis, waveform))) {
            leftOut++;
            return;
        }
        axis = axis == null ? waveform : axis;
        Double distanceM = trace.stamp().distanceM();
        scans.add(new StoredScan(trace.stamp().seq(), distanceM == null ? Double.NaN : distanceM, samples));
    }

    /**
     * The radargram: in metres, if every trace has a distance and they run one way.
     *
     * @throws InputException if no trace holds a signal
     */
    public Radargram build(Consumer<String> warnings) {
        if (axis == null) {
            throw new InputException("no trace holds a signal: each is constant or not finite; check the recording");
        }
        if (leftOut > 0) {
            warnings.accept(leftOut + (leftOut == 1 ? " trace was" : " traces were")
                    + " left out as constant, not finite or sampled unlike the first");
        }
        boolean inMetres = scans.stream().allMatch(scan -> Double.isFinite(scan.distanceM())) && runsOneWay(warnings);
        if (inMetres) {
            scans.sort(Comparator.comparingDouble(StoredScan::distanceM));
        }
        double[] places = new double[scans.size()];
        for (int i = 0; i < places.length; i++) {
            StoredScan scan = scans.get(i);
            places[i] = inMetres ? scan.distanceM() : Math.max((double) scan.seq(), i == 0 ? 0 : places[i - 1] + 1);
        }
        float[][] traces = scans.stream().map(StoredScan::samples).toArray(float[][]::new);
        return new Radargram(axis.startNs(), axis.intervalNs(), traces, places, inMetres);
    }

    private boolean runsOneWay(Consumer<String> warnings) {
        double netM = scans.get(scans.size() - 1).distanceM() - scans.get(0).distanceM();
        double farthestM = Double.NEGATIVE_INFINITY;
        for (StoredScan scan : scans) {
            double alongM = Math.copySign(1, netM) * scan.distanceM();
            farthestM = Math.max(farthestM, alongM);
            if (farthestM - alongM > MAX_REVERSAL * Math.abs(netM)) {
                warnings.accept("the distances turn back by trace " + scan.seq()
                        + ", so they were not used; choose one pass with --traces A:B");
                return false;
            }
        }
        return netM != 0;
    }
}
