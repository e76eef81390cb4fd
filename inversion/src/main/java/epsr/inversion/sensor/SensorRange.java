package epsr.inversion.sensor;

/**
 * What a sensor can see. Times are two-way, in metres of light travel from the antenna; wavenumbers are in radians per
 * metre.
 *
 * @param stepM a grid fine enough to place any echo on
 * @param spreading the power of the path with which an echo weakens
 * @param referenceM the two-way path at which a total reflector gives an echo of one
 *
 */
public record SensorRange(
        double earliestM,
        double latestM,
        double stepM,
        double lowPerM,
        double highPerM,
        double spreading,
        double referenceM) {
    /** The most steps from the earliest time to the latest. A longer record is windowed. */
    static final int MAX_STEPS = 900;

    /** A grid step times the pulse's root mean square wavenumber. */
    static final double STEP_RADIANS = 0.5;

    public SensorRange {
        latestM = Math.min(latestM, earliestM + MAX_STEPS * stepM);
    }

    /** The number of grid points. */
    public int steps() {
        return (int) ((latestM - earliestM) / stepM) + 1;
    }

    /** Echoes closer than this are not resolved. */
    public double resolutionM() {
        return 3 * stepM;
    }
}
