package epsr.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A radar over flat layers, from the textbook recursion in frequency. It shares no code with the product. */
public final class Bench {
    public static final double PLATE_M = 0.4;

    /** A layer and the distance from the antenna to its top. An infinite permittivity is a metal. */
    public record Slab(double topM, double eps, double conductivitySPerM) {
        public Slab(double topM, double eps) {
            this(topM, eps, 0);
        }
    }

    private static final int PERIOD = 4096;

    private final int samples;
    private final double intervalNs;
    private final double centreGhz;

    public Bench(int samples, double intervalNs, double centreGhz) {
        this.samples = samples;
        this.intervalNs = intervalNs;
        this.centreGhz = centreGhz;
    }

    public static Bench standard() {
        return new Bench(128, 0.1, 1.2);
    }

    public static Slab[] buried(double hostEps, double targetEps) {
        return new Slab[] {new Slab(0.35, hostEps), new Slab(0.44, targetEps), new Slab(0.51, hostEps)};
    }

    /** The reflection at a wavenumber, with each echo weakened by (plate / path)^spreading. */
    public static Complex reflection(double omegaPerM, double spreading, Slab... slabs) {
        Complex s = new Complex(0, Math.max(omegaPerM, 1e-9));
        Complex below = Complex.ZERO;
        for (int i = slabs.length - 1; i >= 0; i--) {
            Complex upper = i == 0 ? Complex.ONE : index(slabs[i - 1], s);
            Complex r = Double.isInfinite(slabs[i].eps())
                    ? new Complex(-1)
                    : upper.subtract(index(slabs[i], s)).divide(upper.add(index(slabs[i], s)));
            double thicknessM = slabs[i].topM() - (i == 0 ? 0 : slabs[i - 1].topM());
            below = r.add(below)
                    .divide(r.multiply(below).add(1))
                    .multiply(s.multiply(upper).multiply(-2 * thicknessM).exp())
                    .multiply(Math.pow((i == 0 ? PLATE_M : pathM(slabs, i - 1)) / pathM(slabs, i), spreading));
        }
        return below;
    }

    private static Complex index(Slab slab, Complex s) {
        return s.reciprocal()
                .multiply(376.730313 * slab.conductivitySPerM())
                .add(slab.eps())
                .sqrt();
    }

    private static double pathM(Slab[] slabs, int i) {
        return i == 0
                ? slabs[0].topM()
                : pathM(slabs, i - 1) + (slabs[i].topM() - slabs[i - 1].topM()) / Math.sqrt(slabs[i - 1].eps());
    }

    /** A Ricker wavelet of peak one. */
    public double pulse(double timeNs) {
        double x = Math.pow(Math.PI * (centreGhz * timeNs - 1.3), 2);
        return (1 - 2 * x) * Math.exp(-x);
    }

    public Waveform sampled(DoubleUnaryOperator atNs) {
        double[] values = new double[samples];
        Arrays.setAll(values, i -> atNs.applyAsDouble(i * intervalNs));
        return new Waveform(0, intervalNs, values);
    }

    /** One echo, of a size and from a distance in air. */
    public Waveform echo(double size, double distanceM) {
        return sampled(t -> size * pulse(t - 2 * distanceM / Signal.LIGHT_M_PER_NS));
    }

    public Waveform trace(Slab... slabs) {
        return trace(0, slabs);
    }

    public Waveform trace(double spreading, Slab... slabs) {
        return trace(omega -> reflection(omega, spreading, slabs));
    }

    /** The pulse's echo from any reflection. */
    public Waveform trace(DoubleFunction<Complex> atOmega) {
        return convolved(i -> pulse(i * intervalNs), atOmega);
    }

    /** The step response of any reflection, with a Gaussian edge of 0.7 samples. */
    public Waveform step(DoubleFunction<Complex> atOmega) {
        double edgeM = 0.7 * intervalNs * Signal.LIGHT_M_PER_NS;
        double[] step = convolved(
                        i -> i == 0 ? 1 : 0,
                        omega -> atOmega.apply(omega).multiply(Math.exp(-Math.pow(omega * edgeM, 2) / 2)))
                .samples();
        Arrays.parallelPrefix(step, Double::sum);
        return new Waveform(0, intervalNs, step);
    }

    private Waveform convolved(IntToDoubleFunction source, DoubleFunction<Complex> atOmega) {
        FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.STANDARD);
        double[] sent = new double[PERIOD];
        Arrays.setAll(sent, source);
        Complex[] bins = fft.transform(sent, TransformType.FORWARD);
        for (int k = 0; k < PERIOD; k++) {
            double omega = 2 * Math.PI * Math.max(k, 1e-6) / (PERIOD * intervalNs * Signal.LIGHT_M_PER_NS);
            boolean inBand = k < PERIOD / 2 && bins[k].abs() > 1e-7;
            bins[k] = inBand ? bins[k].multiply(atOmega.apply(omega)).multiply(k == 0 ? 1 : 2) : Complex.ZERO;
        }
        Complex[] echo = fft.transform(bins, TransformType.INVERSE);
        return sampled(t -> echo[(int) Math.round(t / intervalNs)].getReal());
    }

    public static double[] frequencies(double lowHz, double highHz, int count) {
        double[] frequencyHz = new double[count];
        Arrays.setAll(frequencyHz, k -> lowHz + (highHz - lowHz) * k / (count - 1));
        return frequencyHz;
    }

    /** A reflection as an analyser measures it: with false echoes of directivity and source match, and with noise. */
    public static Sweep analysed(double[] frequencyHz, DoubleFunction<Complex> atOmega, Random random) {
        double envelopeM = 1e9 * Signal.LIGHT_M_PER_NS / (frequencyHz[frequencyHz.length - 1] - frequencyHz[0]);
        DoubleFunction<Complex> directivity = falseEcho(0.006, 6 * envelopeM, random);
        DoubleFunction<Complex> match = falseEcho(0.02, 3 * envelopeM, random);
        return sweep(frequencyHz, omega -> {
            Complex actual = atOmega.apply(omega);
            return actual.divide(Complex.ONE.subtract(match.apply(omega).multiply(actual)))
                    .add(directivity.apply(omega))
                    .add(new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.002));
        });
    }

    private static DoubleFunction<Complex> falseEcho(double size, double withinM, Random random) {
        double phase = 2 * Math.PI * random.nextDouble();
        double delayM = withinM * random.nextDouble();
        return omega -> new Complex(0, phase - omega * delayM).exp().multiply(size);
    }

    public static Sweep sweep(double[] frequencyHz, DoubleFunction<Complex> atOmega) {
        List<Complex> values = Arrays.stream(frequencyHz)
                .mapToObj(hz -> atOmega.apply(2e-9 * Math.PI * hz / Signal.LIGHT_M_PER_NS))
                .toList();
        return new Sweep(
                frequencyHz,
                values.stream().mapToDouble(Complex::getReal).toArray(),
                values.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    public static <T> T any(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    public static Waveform noisy(Waveform clean, double noise, Random random) {
        return changed(clean, value -> value + noise * random.nextGaussian());
    }

    public static Waveform changed(Waveform trace, DoubleUnaryOperator change) {
        return new Waveform(
                trace.startNs(),
                trace.intervalNs(),
                Arrays.stream(trace.samples()).map(change).toArray());
    }

    public Settings.Builder settings() {
        return settings(Spreading.PLANE);
    }

    public Settings.Builder settings(Spreading spreading) {
        return Settings.builder().calibration(new Calibration.Plate(echo(-1, PLATE_M), PLATE_M, null, spreading));
    }

    public Inverter inverter(Settings.Builder settings) {
        return new Inverter(settings.build(), echo(0, 0), () -> 0);
    }

    public static Layer.Dielectric layer(Estimate estimate, int i) {
        return (Layer.Dielectric) estimate.layers().get(i);
    }
}
