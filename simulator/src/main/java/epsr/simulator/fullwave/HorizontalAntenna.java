package epsr.simulator.fullwave;

import epsr.inversion.Signal;
import epsr.simulator.scene.Sampling;
import org.apache.commons.math3.complex.Complex;

/**
 * A horizontal antenna that both sends and receives: a short x-directed dipole, or a square sheet of such current that
 * tapers as a cosine to its edges. It does not scatter the returning wave.
 *
 * @param apertureM the side of the square; 0 for a dipole
 */
record HorizontalAntenna(Sampling.Pulses pulses, double apertureM) {
    /** Echoes are kept at this many samples a period, which cubic interpolation follows to about 0.2%. */
    private static final int SAMPLES_PER_PERIOD = 20;
    /** An aperture is summed as dipoles at most this many wavelengths apart. */
    private static final double DIPOLE_SPACING = 0.04;

    double periodNs() {
        return 1 / pulses.frequencyGhz();
    }

    double echoIntervalNs() {
        return periodNs() / SAMPLES_PER_PERIOD;
    }

    /** How long before its middle the current starts. */
    double leadNs() {
        return pulses.shape().halfLength() * periodNs();
    }

    /** The total current moment. */
    double current(double timeNs) {
        return pulses.shape().current(timeNs / periodNs());
    }

    /** The shares of the dipoles along one side, which stand at the middles of equal parts of it. */
    double[] taper() {
        double wavelengthM = Signal.LIGHT_M_PER_NS * periodNs();
        double[] taper = new double[Math.max(1, (int) Math.ceil(apertureM / wavelengthM / DIPOLE_SPACING))];
        for (int i = 0; i < taper.length; i++) {
            // The integral of the cosine over each part.
            taper[i] = (Math.cos(Math.PI * i / taper.length) - Math.cos(Math.PI * (i + 1) / taper.length)) / 2;
        }
        return taper;
    }

    /** The taper's Fourier transform along one side: cos(k w / 2) / (1 - (k w / pi)^2). */
    Complex taperSpectrum(Complex wavenumber) {
        Complex u = wavenumber.multiply(apertureM / Math.PI);
        return u.multiply(Math.PI / 2).cos().divide(Complex.ONE.subtract(u.multiply(u)));
    }
}
