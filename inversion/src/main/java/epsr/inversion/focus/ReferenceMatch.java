package epsr.inversion.focus;

import epsr.inversion.focus.ReferenceEcho.EchoClass;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bank of whitened matched filters: compares a focused trace y with every reference echo s, at each delay and gain.
 * No real object is a reference, so each sample may differ from it with a variance v, which follows the reference's
 * envelope. Against clutter alone, which has unit variance:
 *
 * <pre>log likelihood ratio = sum(y^2 - (y - s)^2 / (1 + v) - log(1 + v)) / 2</pre>
 *
 * The mean ratio is the evidence for an object. Each class's share of it gives that class's probability.
 */
final class ReferenceMatch {
    /** The antennas' gain toward the ground, which a plate seen face on does not give, may be any of these. */
    private static final double[] GAINS = {0.33, 0.52, 0.8, 1.25};

    /** v over the reference's local power: about what the nearest reference leaves of an object that is not one. */
    private static final double DISCREPANCY = 0.4;

    /** The envelope is the power smoothed forward and back with this decay, over about a period of the pulse. */
    private static final double ENVELOPE_DECAY = 0.65;

    /** Neighbouring samples depart from a reference together, so a class's ratio overstates and is taken to this power. */
    private static final double TEMPERING = 0.5;

    /** An echo may start from 1 m before the point to 0.2 m behind it. */
    private static final int FIRST_START = 2;

    private static final int LAST_START = FocusedTrace.LEAD + 7 - ReferenceEcho.ONSET;

    /** A term this far below the largest adds nothing to a sum of ratios. */
    private static final double NEGLIGIBLE_LOG = 14;

    private static final List<ReferenceEcho> REFERENCES = ReferenceEcho.ALL;

    /** The log of the likelihood ratio of an object, of any class, to clutter. */
    final double evidence;

    /** The likeliest reference of the likeliest class, and the sample of the trace at which its first sample lies. */
    final ReferenceEcho best;

    final int start;

    /** The share of the trace's energy above the clutter's that the best reference accounts for, and at what gain. */
    final double explained;

    final double gain;

    private final Map<EchoClass, Double> probabilities = new EnumMap<>(EchoClass.class);

    /** The passband is the share of each of the trace's frequencies that the radar and its focusing keep. */
    ReferenceMatch(FocusedTrace trace, double[] passband) {
        float[][] echoes = whitenedReferences(trace, passband);
        float[][] logs = logRatios(trace, echoes);
        double largest = Double.NEGATIVE_INFINITY;
        for (float[] row : logs) {
            for (float log : row) {
                largest = log > largest ? log : largest;
            }
        }
        int count = REFERENCES.size();
        double[] weights = new double[count];
        for (float[] row : logs) {
            for (int column = 0; column < row.length; column++) {
                if (row[column] > largest - NEGLIGIBLE_LOG) {
                    weights[column % count] += Math.exp(row[column] - largest);
                }
            }
        }
        double total = Arrays.stream(weights).sum();
        evidence = largest + Math.log(total / (logs.length * logs[0].length));
        for (int k = 0; k < count; k++) {
            probabilities.merge(REFERENCES.get(k).echoClass, weights[k], Double::sum);
        }
        probabilities.replaceAll((echoClass, weight) -> Math.pow(weight, TEMPERING));
        double tempered = probabilities.values().stream().reduce(0.0, Double::sum);
        probabilities.replaceAll((echoClass, weight) -> weight / tempered);
        EchoClass likeliest = Collections.max(probabilities.keySet(), Comparator.comparing(this::probability));
        int reference = IntStream.range(0, count)
                .filter(k -> REFERENCES.get(k).echoClass == likeliest)
                .boxed()
                .max(Comparator.comparing(k -> weights[k]))
                .orElseThrow();
        best = REFERENCES.get(reference);
        start = FIRST_START + likeliestRow(logs, reference);
        double product = 0;
        double energy = Double.MIN_NORMAL;
        for (int i = 0; i < ReferenceEcho.SIZE; i++) {
            product += trace.whitened[start + i] * echoes[i][reference];
            energy += echoes[i][reference] * echoes[i][reference];
        }
        double excess = Arrays.stream(trace.whitened).map(y -> y * y - 1).sum();
        explained = product * product / energy / Math.max(1, excess);
        gain = product / energy / Math.exp(trace.growth * (start + ReferenceEcho.ONSET - FocusedTrace.LEAD));
    }

    double probability(EchoClass echoClass) {
        return probabilities.getOrDefault(echoClass, 0.0);
    }

    /** How far behind the trace's point the object lies. Its depth delays its near edge about as far as its middle. */
    double behindM() {
        return (start + ReferenceEcho.ONSET - FocusedTrace.LEAD) * FocusedTrace.STEP_PATH_M / 2;
    }

    private static int likeliestRow(float[][] logs, int reference) {
        int likeliest = 0;
        float largest = Float.NEGATIVE_INFINITY;
        for (int row = 0; row < logs.length; row++) {
            for (int column = reference; column < logs[row].length; column += REFERENCES.size()) {
                if (logs[row][column] > largest) {
                    largest = logs[row][column];
                    likeliest = row;
                }
            }
        }
        return likeliest;
    }

    /** By sample and then by reference, so that the loops over references vectorise. */
    private static float[][] whitenedReferences(FocusedTrace trace, double[] passband) {
        double[] gains = new double[passband.length];
        Arrays.setAll(gains, k -> passband[k] * trace.gains[k]);
        double[] ramp = new double[ReferenceEcho.SIZE];
        Arrays.setAll(ramp, i -> Math.exp(trace.growth * (i - ReferenceEcho.ONSET)));
        float[][] echoes = new float[ReferenceEcho.SIZE][REFERENCES.size()];
        for (int reference = 0; reference < REFERENCES.size(); reference++) {
            double[] curve = REFERENCES.get(reference).filtered(gains);
            for (int i = 0; i < echoes.length; i++) {
                echoes[i][reference] = (float) (curve[i] * ramp[i]);
            }
        }
        return echoes;
    }

    /** By start, and then by gain and reference. The ratio is sum(a y^2 + b y) + c, and a, b and c serve every start. */
    private static float[][] logRatios(FocusedTrace trace, float[][] echoes) {
        int count = REFERENCES.size();
        float[][] envelope = envelope(echoes);
        float[][] a = new float[echoes.length][GAINS.length * count];
        float[][] b = new float[echoes.length][GAINS.length * count];
        float[] c = new float[GAINS.length * count];
        for (int column = 0; column < c.length; column++) {
            double gain = GAINS[column / count];
            int reference = column % count;
            double sum = 0;
            double determinant = 1;
            for (int i = 0; i < echoes.length; i++) {
                double mean = gain * echoes[i][reference];
                double variance = 1 + DISCREPANCY * gain * gain * envelope[i][reference];
                double precision = 1 / variance;
                a[i][column] = (float) ((1 - precision) / 2);
                b[i][column] = (float) (mean * precision);
                sum += mean * mean * precision;
                determinant *= variance;
                if (determinant > Float.MAX_VALUE || i == echoes.length - 1) {
                    sum += Math.log(determinant);
                    determinant = 1;
                }
            }
            c[column] = (float) (-sum / 2);
        }
        float[][] logs = new float[LAST_START - FIRST_START + 1][];
        for (int row = 0; row < logs.length; row++) {
            logs[row] = c.clone();
            for (int i = 0; i < echoes.length; i++) {
                accumulate(logs[row], a[i], b[i], (float) trace.whitened[FIRST_START + row + i]);
            }
        }
        return logs;
    }

    private static void accumulate(float[] sum, float[] a, float[] b, float y) {
        for (int column = 0; column < sum.length; column++) {
            sum[column] += (a[column] * y + b[column]) * y;
        }
    }

    private static float[][] envelope(float[][] echoes) {
        float decay = (float) ENVELOPE_DECAY;
        float[][] power = new float[echoes.length][echoes[0].length];
        for (int i = 0; i < power.length; i++) {
            float[] before = power[Math.max(0, i - 1)];
            for (int k = 0; k < before.length; k++) {
                power[i][k] = decay * before[k] + (1 - decay) * echoes[i][k] * echoes[i][k];
            }
        }
        for (int i = power.length - 2; i >= 0; i--) {
            for (int k = 0; k < power[i].length; k++) {
                power[i][k] = decay * power[i + 1][k] + (1 - decay) * power[i][k];
            }
        }
        return power;
    }
}
