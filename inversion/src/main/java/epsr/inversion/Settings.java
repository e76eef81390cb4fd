package epsr.inversion;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to invert. Immutable: start from {@link #builder()}, or change a copy with {@link #toBuilder()}. */
public final class Settings {
    private static final double MIN_EPS = 0.01;
    private static final double MAX_EPS = 1000;

    /** What a waveform is. A sweep is a reflection coefficient unless it has a calibration. */
    public enum Kind {
        /** An echo of the radar's pulse. It needs a calibration. */
        PULSE,
        /** A step response as a reflection coefficient: zero where nothing reflects. */
        STEP
    }

    private final Builder values;

    private Settings(Builder values) {
        this.values = values;
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return values.copy();
    }

    public Kind kind() {
        return values.kind;
    }

    public @Nullable Calibration calibration() {
        return values.calibration;
    }

    public Method method() {
        return values.method;
    }

    public Map<String, Double> parameters() {
        return values.parameters;
    }

    public boolean refine() {
        return values.refine;
    }

    public @Nullable Double depthM() {
        return values.depthM;
    }

    public double epsMin() {
        return values.epsMin;
    }

    public double epsMax() {
        return values.epsMax;
    }

    public @Nullable Double objectDiameterM() {
        return values.objectDiameterM;
    }

    public @Nullable Double probeLengthM() {
        return values.probeLengthM;
    }

    public Look look() {
        return values.look;
    }

    public @Nullable Double fullScale() {
        return values.fullScale;
    }

    /** Collects settings. Each has a default. */
    public static final class Builder {
        private Kind kind = Kind.PULSE;
        private @Nullable Calibration calibration;
        private Method method = Method.CONTRACTION;
        private Map<String, Double> parameters = Map.of();
        private boolean refine = true;
        private @Nullable Double depthM;
        private double epsMin = 1;
        private double epsMax = 90;
        private @Nullable Double objectDiameterM;
        private @Nullable Double probeLengthM;
        private Look look = Look.DOWN;
        private @Nullable Double fullScale;

        private Builder() {}

        /** What a waveform is; a pulse's echo by default. */
        public Builder kind(Kind kind) {
            this.kind = kind;
            return this;
        }

        /** The radar's calibration; none by default. */
        public Builder calibration(@Nullable Calibration calibration) {
            this.calibration = calibration;
            return this;
        }

        /** The global solver; the contraction by default. */
        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        /** Overrides of the solvers' own choices, named {@code method.parameter}, such as {@code contraction.lambda}. */
        public Builder parameters(Map<String, Double> parameters) {
            this.parameters = Map.copyOf(parameters);
            return this;
        }

        /** Whether to refine the global solver's profile by fitting the signal; true by default. */
        public Builder refine(boolean refine) {
            this.refine = refine;
            return this;
        }

        /** The distance from the antenna down to which to invert; by default all that the signal covers. */
        public Builder depthM(@Nullable Double depthM) {
            this.depthM = depthM;
            return this;
        }

        /** The bounds on the permittivity; 1 and 90 by default. */
        public Builder epsBounds(double epsMin, double epsMax) {
            this.epsMin = epsMin;
            this.epsMax = epsMax;
            return this;
        }

        /** The size of the objects sought; by default a target is taken to be a wide layer. */
        public Builder objectDiameterM(@Nullable Double objectDiameterM) {
            this.objectDiameterM = objectDiameterM;
            return this;
        }

        /** The length of a TDR probe's rods, so that a step response is read by its travel time; none by default. */
        public Builder probeLengthM(@Nullable Double probeLengthM) {
            this.probeLengthM = probeLengthM;
            return this;
        }

        /** The direction of the beam; straight down by default. */
        public Builder look(Look look) {
            this.look = look;
            return this;
        }

        /** The magnitude at which the digitiser clips; by default clipping is found from flat tops alone. */
        public Builder fullScale(@Nullable Double fullScale) {
            this.fullScale = fullScale;
            return this;
        }

        /**
         * Returns the settings.
         *
         * @throws InputException if a value is out of range
         */
        public Settings build() {
            if (!(MIN_EPS <= epsMin && epsMin < epsMax && epsMax <= MAX_EPS && epsMax > 1)) {
                throw new InputException(
                        "the permittivity bounds are " + epsMin + " and " + epsMax + "; give a lower bound of at least "
                                + MIN_EPS + " and an upper one above both it and 1, up to " + MAX_EPS);
            }
            requirePositive("depth", depthM);
            requirePositive("object diameter", objectDiameterM);
            requirePositive("probe length", probeLengthM);
            requirePositive("full scale", fullScale);
            return new Settings(copy());
        }

        private static void requirePositive(String name, @Nullable Double value) {
            if (value != null && !(value > 0 && Double.isFinite(value))) {
                throw new InputException("the " + name + " is " + value + "; give a number above zero");
            }
        }

        private Builder copy() {
            return new Builder()
                    .kind(kind)
                    .calibration(calibration)
                    .method(method)
                    .parameters(parameters)
                    .refine(refine)
                    .depthM(depthM)
                    .epsBounds(epsMin, epsMax)
                    .objectDiameterM(objectDiameterM)
                    .probeLengthM(probeLengthM)
                    .look(look)
                    .fullScale(fullScale);
        }
    }
}
