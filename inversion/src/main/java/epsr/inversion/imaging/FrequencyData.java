package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What was measured at one frequency, as a vector over the receivers for each source, and how a prediction differs from it. */
final class FrequencyData {
    final FreeSpace space;
    final AntennaSet sources;
    final AntennaSet receivers;
    final boolean phaseless;

    /** The scattered field; or, without phase, the total field's magnitude as the real part. */
    final ComplexVector[] measured;

    /** 1 where there is a measurement, and 0 elsewhere. */
    final float[][] present;

    final ComplexVector[] incident;

    FrequencyData(
            AntennaSet sources, AntennaSet receivers, boolean phaseless, ComplexVector[] measured, float[][] present) {
        this.space = sources.space;
        this.sources = sources;
        this.receivers = receivers;
        this.phaseless = phaseless;
        this.measured = measured;
        this.present = present;
        incident = new ComplexVector[sources.count()];
        // The small step keeps the field finite at a receiver that stands on a source.
        Arrays.setAll(incident, s -> sources.fieldOf(s, receivers.points, 1e-6 * space.wavelengthM()));
    }

    /** The same with fewer antennas, for a cheap search. They are spread evenly: weak, oblique echoes tell shapes apart best. */
    FrequencyData thinned(int mostSources, int mostReceivers) {
        int[] s = sources.spread(mostSources);
        int[] r = receivers.spread(mostReceivers);
        ComplexVector[] values = ComplexVector.zeros(s.length, r.length);
        float[][] kept = new float[s.length][r.length];
        for (int i = 0; i < s.length; i++) {
            for (int j = 0; j < r.length; j++) {
                values[i].set(j, measured[s[i]].re[r[j]], measured[s[i]].im[r[j]]);
                kept[i][j] = present[s[i]][r[j]];
            }
        }
        return new FrequencyData(sources.subset(s), receivers.subset(r), phaseless, values, kept);
    }

    boolean sameAntennas(FrequencyData other) {
        return Arrays.deepEquals(sources.points, other.sources.points)
                && Arrays.deepEquals(receivers.points, other.receivers.points)
                && Arrays.deepEquals(present, other.present);
    }

    /** The same antennas at another frequency, with the measurements still to be filled in. */
    FrequencyData at(FreeSpace other) {
        AntennaSet from = new AntennaSet(other, sources.points, sources.planeWaves);
        return new FrequencyData(
                from, new AntennaSet(other, receivers.points, false), phaseless, nothingScattered(), present);
    }

    ComplexVector[] nothingScattered() {
        return ComplexVector.zeros(sources.count(), receivers.count());
    }

    /** Predicted less measured, for a prediction of the scattered field. Without phase it is real. */
    ComplexVector[] residual(ComplexVector[] scattered) {
        ComplexVector[] residual = new ComplexVector[scattered.length];
        for (int s = 0; s < residual.length; s++) {
            ComplexVector predicted = scattered[s].copy();
            if (phaseless) {
                predicted.add(1, 0, incident[s]);
                for (int r = 0; r < predicted.size(); r++) {
                    predicted.set(r, Math.sqrt(predicted.squareAt(r)), 0);
                }
            }
            residual[s] = predicted.add(-1, 0, measured[s]).times(present[s]);
        }
        return residual;
    }

    /** The first source's residual energy if it scatters base + a b. A scan asks for this a million times. */
    double firstSourceCost(ComplexVector base, ComplexVector a, ComplexVector b) {
        double sum = 0;
        for (int r = 0; r < a.size(); r++) {
            float re = base.re[r] + a.re[r] * b.re[r] - a.im[r] * b.im[r];
            float im = base.im[r] + a.re[r] * b.im[r] + a.im[r] * b.re[r];
            if (phaseless) {
                re += incident[0].re[r];
                im += incident[0].im[r];
                re = (float) Math.sqrt(re * re + im * im);
                im = 0;
            }
            re -= measured[0].re[r];
            im -= measured[0].im[r];
            sum += present[0][r] * (re * re + im * im);
        }
        return sum;
    }

    /** The derivative of {@link #residual} along a change in the scattered field. */
    ComplexVector[] residualChange(ComplexVector[] scattered, ComplexVector[] change) {
        ComplexVector[] result = new ComplexVector[change.length];
        for (int s = 0; s < result.length; s++) {
            result[s] = change[s].times(present[s]);
            if (phaseless) {
                result[s] = result[s].times(phase(s, scattered[s]).conjugate());
                Arrays.fill(result[s].im, 0);
            }
        }
        return result;
    }

    /** The residual as an error in the complex field. Without phase, it takes the prediction's. */
    ComplexVector[] fieldResidual(ComplexVector[] scattered) {
        ComplexVector[] residual = residual(scattered);
        for (int s = 0; phaseless && s < residual.length; s++) {
            residual[s] = residual[s].times(phase(s, scattered[s]));
        }
        return residual;
    }

    /** The energy that empty space leaves unexplained. */
    double signalEnergy() {
        return ComplexVector.energy(residual(nothingScattered()));
    }

    double incidentEnergy() {
        return IntStream.range(0, incident.length)
                .mapToDouble(s -> incident[s].times(present[s]).energy())
                .sum();
    }

    int measurements() {
        int count = 0;
        for (float[] row : present) {
            for (float flag : row) {
                count += (int) flag;
            }
        }
        return count;
    }

    private ComplexVector phase(int source, ComplexVector scattered) {
        ComplexVector total = scattered.copy().add(1, 0, incident[source]);
        for (int r = 0; r < total.size(); r++) {
            double size = Math.sqrt(total.squareAt(r)) + Float.MIN_NORMAL;
            total.set(r, total.re[r] / size, total.im[r] / size);
        }
        return total;
    }
}
