package epsr.simulator;

import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.simulator.scene.Sampling;
import epsr.simulator.wave.BeamGeometry;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.PlaneWaveFdtd;
import epsr.simulator.wave.Stratum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A stepped-frequency radar. It records the Fourier transform of the echo of a short Gaussian pulse, over that of the pulse. The values
 * are the real parts and then the imaginary ones.
 */
record SweepInstrument(Sampling.Sweeps sweeps, BeamGeometry beam) implements Instrument {
    /** Of the highest frequency: half as many as for a pulse, whose band reaches twice its peak. */
    private static final int STEPS_PER_PERIOD = 48;
    /** The record starts this long, in the same periods, and doubles up to the maximum until its echo has decayed. */
    private static final double MIN_PERIODS = 32;

    private static final double MAX_PERIODS = 1024;
    /** Of the lowest frequency: a smooth tail beyond them no longer changes the sweep. */
    private static final double TAIL_PERIODS = 5;
    /** Of the incident peak: below the noise of any analyser. */
    private static final double DECAYED = 1e-5;

    @Override
    public int size() {
        return 2 * sweeps.samples();
    }

    @Override
    public double periodNs() {
        return 2 / (sweeps.startGhz() + sweeps.stopGhz());
    }

    @Override
    public Response respond(GroundColumn column, double heightM) {
        double shortestNs = 1 / sweeps.stopGhz();
        double widthNs = shortestNs / 4;
        double fromNs = -6 * widthNs;
        double intervalNs = widthNs / 2;
        double maxNs = MAX_PERIODS * shortestNs;
        double spanNs = Math.min(maxNs, Math.max(MIN_PERIODS * shortestNs, 3 * roundTripNs(column)));
        while (true) {
            EchoField echo = PlaneWaveFdtd.reflect(
                    column,
                    beam,
                    heightM,
                    timeNs -> Math.exp(-timeNs * timeNs / (2 * widthNs * widthNs)),
                    fromNs,
                    fromNs + spanNs,
                    shortestNs / STEPS_PER_PERIOD);
            double[] field = new double[(int) (spanNs / intervalNs)];
            Arrays.setAll(field, n -> echo.at(fromNs + n * intervalNs));
            if (spanNs >= maxNs || settled(field, spanNs)) {
                fade(field);
                return transform(field, fromNs, intervalNs, widthNs);
            }
            spanNs = Math.min(maxNs, 2 * spanNs);
        }
    }

    /** Conducting ground leaves a long, smooth tail, which matters only for a few periods of the lowest frequency. */
    private boolean settled(double[] field, double spanNs) {
        boolean tailCovered = spanNs * sweeps.startGhz() >= TAIL_PERIODS;
        return IntStream.range(field.length / 2, field.length)
                .allMatch(n -> Math.abs(tailCovered ? field[n] - field[n - 1] : field[n]) < DECAYED);
    }

    /** Fades the second half out, so that the record's end makes no edge. */
    private static void fade(double[] field) {
        for (int n = field.length / 2; n < field.length; n++) {
            field[n] *= Math.pow(Math.sin(Math.PI * n / field.length), 2);
        }
    }

    /** No less than the two-way time to the deepest interface. */
    private static double roundTripNs(GroundColumn column) {
        double pathM =
                column.ground().stream().mapToDouble(SweepInstrument::pathM).sum();
        Stratum object = column.inclusion();
        if (object != null) {
            Medium deepest = column.ground().get(column.ground().size() - 1).medium();
            pathM += pathM(object) + pathM(new Stratum(0, Math.abs(object.topM()), deepest));
        }
        return 2 * pathM / Signal.LIGHT_M_PER_NS;
    }

    private static double pathM(Stratum layer) {
        return Double.isFinite(layer.bottomM()) && layer.medium() instanceof Medium.LossyDielectric medium
                ? layer.thicknessM()
                        * Math.sqrt(Math.max(medium.epsTop(), medium.epsBottom()) + Math.abs(medium.bump()))
                : 0;
    }

    private Response transform(double[] field, double fromNs, double intervalNs, double widthNs) {
        int count = sweeps.samples();
        double[] real = new double[count];
        double[] imaginary = new double[count];
        for (int k = 0; k < count; k++) {
            double omega = 2 * Math.PI * frequencyGhz(k);
            double sent = widthNs * Math.sqrt(2 * Math.PI) * Math.exp(-Math.pow(omega * widthNs, 2) / 2);
            for (int n = 0; n < field.length; n++) {
                double phase = omega * (fromNs + n * intervalNs);
                real[k] += field[n] * Math.cos(phase) * intervalNs / sent;
                imaginary[k] -= field[n] * Math.sin(phase) * intervalNs / sent;
            }
        }
        return (values, delayNs, weight) -> {
            for (int k = 0; k < count; k++) {
                double phase = 2 * Math.PI * frequencyGhz(k) * delayNs;
                double cos = weight * Math.cos(phase);
                double sin = weight * Math.sin(phase);
                values[k] += real[k] * cos + imaginary[k] * sin;
                values[count + k] += imaginary[k] * cos - real[k] * sin;
            }
        };
    }

    private double frequencyGhz(int index) {
        return sweeps.startGhz() + (sweeps.stopGhz() - sweeps.startGhz()) * index / (sweeps.samples() - 1);
    }

    @Override
    public Signal signal(double[] values) {
        int count = sweeps.samples();
        double[] frequencyHz = new double[count];
        Arrays.setAll(frequencyHz, k -> Math.rint(frequencyGhz(k) * 1e9));
        return new Sweep(frequencyHz, Arrays.copyOf(values, count), Arrays.copyOfRange(values, count, 2 * count));
    }
}
