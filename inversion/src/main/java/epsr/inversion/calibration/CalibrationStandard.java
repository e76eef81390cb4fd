package epsr.inversion.calibration;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Waveform;
import org.jspecify.annotations.Nullable;

/** The known thing whose echo calibrates a radar. Making one refuses figures that are out of range. */
public sealed interface CalibrationStandard {
    /** What messages call it. */
    String name();

    Calibration calibration(Signal echo, @Nullable Signal air);

    /** Stands in for an echo, so that the library checks the figures before anything is recorded. */
    private static Waveform blank() {
        return new Waveform(0, 1, new double[0]);
    }

    /** A metal plate that faces the beam. */
    record MetalPlate(double distanceM, Spreading spreading) implements CalibrationStandard {
        public MetalPlate(double distanceM, Spreading spreading) {
            this.distanceM = new Calibration.Plate(blank(), distanceM, null, spreading).distanceM();
            this.spreading = spreading;
        }

        @Override
        public String name() {
            return "plate";
        }

        @Override
        public Calibration calibration(Signal echo, @Nullable Signal air) {
            return new Calibration.Plate(echo, distanceM, air, spreading);
        }
    }

    /**
     * An object or a surface of known permittivity.
     *
     * @param contrast its permittivity over that of what lies before it
     * @param background the range of the permittivity around the targets
     */
    record KnownReflector(double contrast, Interval background) implements CalibrationStandard {
        public KnownReflector(double contrast, Interval background) {
            this.contrast = new Calibration.Reference(blank(), contrast, background, null).contrast();
            this.background = background;
        }

        /** A range whose middle stands for it. */
        public static Interval range(double low, double high) {
            return new Interval((low + high) / 2, low, high);
        }

        @Override
        public String name() {
            return "reference";
        }

        @Override
        public Calibration calibration(Signal echo, @Nullable Signal air) {
            if (echo instanceof Waveform pulse && (air == null || air instanceof Waveform)) {
                return new Calibration.Reference(pulse, contrast, background, (Waveform) air);
            }
            throw new InputException("a reference serves pulse traces only; calibrate a sweep with a plate");
        }
    }
}
