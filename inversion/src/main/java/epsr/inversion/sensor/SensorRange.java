package epsr.inversion.sensor;

import epsr.inversion.Signal;

/**
 * The times and wavenumbers that a sensor sees. Times are two-way, in metres of light travel from the antenna;
 * wavenumbers are in radians per metre.
 *
 * @param stepM a grid fine enough to place any echo on
 * @param spreading the power of the path with which an echo weakens
 * @param referenceM the two-way path at which a total reflector gives an echo of one
 */
public record SensorRange(
        double earliestM,
        double latestM,
        double stepM,
        double lowPerM,
        double highPerM,
        double spreading,
        double referenceM) {
    /** The most steps from the earliest time to the latest, which bounds the tables' size. A longer record is windowed. */
    static final int MAX_STEPS = 900;

    /** A grid step times the pulse's root mean square wavenumber. An echo between two steps then matches one to 97%. */
    public static final double STEP_RADIANS = 0.5;

    /** With its low edge above this share of its high one, a band's echo has several lobes of nearly one height. */
    private static final double BAND_PASS_SHARE = 0.25;

    /** 1 GHz, above which dielectric loss outweighs conduction in most materials. */
    private static final double DIELECTRIC_LOSS_PER_M = 2 * Math.PI / Signal.LIGHT_M_PER_NS;

    public SensorRange {
        latestM = Math.min(latestM, earliestM + MAX_STEPS * stepM);
    }

    /** The number of grid points. */
    public int steps() {
        return (int) ((latestM - earliestM) / stepM) + 1;
    }

    /** A quarter of the pulse's period: echoes closer than this are not resolved. */
    public double resolutionM() {
        return 3 * stepM;
    }

    /** Whether the band starts so far above zero that an echo's time is ambiguous by half-cycles of the carrier. */
    public boolean bandPass() {
        return lowPerM > BAND_PASS_SHARE * highPerM;
    }

    /** One cycle of the middle of the band. */
    public double carrierCycleM() {
        return 4 * Math.PI / (lowPerM + highPerM);
    }

    /** The time from an echo's peak to the first null of its envelope. */
    public double envelopeM() {
        return 2 * Math.PI / (highPerM - lowPerM);
    }

    /** What multiplies a conductivity that is typical at 1 GHz, since a constant loss tangent acts as a rising one. */
    public double conductivityScale() {
        return Math.max(1, lowPerM / DIELECTRIC_LOSS_PER_M);
    }

    /** The gain of an echo whose path is shorter by a ratio: that ratio to the power of the spreading. */
    public double spread(double ratio) {
        return spreading == 0 ? 1 : spreading == 1 ? ratio : Math.pow(ratio, spreading);
    }
}
