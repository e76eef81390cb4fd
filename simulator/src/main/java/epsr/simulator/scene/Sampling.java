package epsr.simulator.scene;

/** What a radar sends and records. */
public sealed interface Sampling {
    /** The echo of a pulse whose spectrum peaks at the given frequency. */
    record Pulses(Shape shape, double frequencyGhz, int samples, double intervalNs) implements Sampling {
        /** The record starts this long before the middle of the pulse leaves the antenna. */
        public static final double LEAD_PERIODS = 1.5;

        public double effectiveGhz() {
            return shape.effectiveFrequency() * frequencyGhz;
        }

        /** When the record ends, from the moment that the middle of the pulse leaves the antenna. */
        public double endNs() {
            return samples * intervalNs - LEAD_PERIODS / frequencyGhz;
        }
    }

    /** The echo of a unit step whose edge is smoothed by a Gaussian of half a sample. */
    record Steps(int samples, double intervalNs) implements Sampling {}

    /** The complex echo at evenly spaced frequencies. */
    record Sweeps(int samples, double startGhz, double stopGhz) implements Sampling {}

    /** The form of a pulse, against time in periods of the frequency at which its spectrum peaks. */
    enum Shape {
        /** The second derivative of a Gaussian. */
        RICKER(1, 3.5 / 2),
        /** The first derivative of a Gaussian. */
        MONOCYCLE(0.75, 2.5),
        /** The third derivative, which a short dipole radiates when its current is a Ricker wavelet. */
        RICKER_DERIVATIVE(1.25, 4.5 / 3);

        /** The peak of |4 v^3 - 6 v| exp(-v^2). */
        private static final double THIRD_PEAK = 1.95178;

        private final double halfLength;
        private final double momentRatio;

        Shape(double halfLength, double momentRatio) {
            this.momentRatio = momentRatio;
            this.halfLength = halfLength;
        }

        /** Further than this from its middle, the pulse's current is under a thousandth of its peak. */
        public double halfLength() {
            return halfLength;
        }

        /**
         * The frequency that stands for the whole pulse where an error grows as its cube, as a grid's phase error does,
         * over the peak's. Its square is the power spectrum's fourth moment over its second.
         */
        public double effectiveFrequency() {
            return Math.sqrt(momentRatio);
        }

        /** The radiated field, with a peak of 1. */
        public double field(double periods) {
            double u = Math.PI * periods;
            double v = u / Math.sqrt(1.5);
            return switch (this) {
                case RICKER -> (1 - 2 * u * u) * Math.exp(-u * u);
                case MONOCYCLE -> -2 * u * Math.exp(0.5 - 2 * u * u);
                case RICKER_DERIVATIVE -> (4 * v * v - 6) * v * Math.exp(-v * v) / THIRD_PEAK;
            };
        }

        /** The current of a short dipole that radiates this field: minus its integral, to any scale. */
        public double current(double periods) {
            double u = Math.PI * periods;
            return switch (this) {
                case RICKER -> -u * Math.exp(-u * u);
                case MONOCYCLE -> -Math.exp(-2 * u * u);
                case RICKER_DERIVATIVE -> -RICKER.field(periods / Math.sqrt(1.5));
            };
        }
    }
}
