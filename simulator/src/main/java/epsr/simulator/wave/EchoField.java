package epsr.simulator.wave;

import java.util.Arrays;

/** A finely sampled field against time. It is zero before its record and holds its last value after it. */
public final class EchoField {
    private final double startNs;
    private final double intervalNs;
    private final double[] field;

    public EchoField(double startNs, double intervalNs, double[] field) {
        this.startNs = startNs;
        this.intervalNs = intervalNs;
        this.field = field.clone();
    }

    public EchoField scaled(double factor) {
        return new EchoField(
                startNs,
                intervalNs,
                Arrays.stream(field).map(value -> factor * value).toArray());
    }

    /** The field at any time, by cubic interpolation. */
    public double at(double timeNs) {
        double place = (timeNs - startNs) / intervalNs;
        if (place < 1) {
            return 0;
        }
        if (place >= field.length - 2) {
            return field[field.length - 2];
        }
        int i = (int) place;
        double u = place - i;
        return (u + 1) * (u - 2) / 2 * ((u - 1) * field[i] - u * field[i + 1])
                + u * (u - 1) / 6 * ((u + 1) * field[i + 2] - (u - 2) * field[i - 1]);
    }
}
