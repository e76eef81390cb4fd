package epsr.inversion.model.body;

import epsr.inversion.Signal;

/** Where the antenna was for one trace: along the track, to the right of it, and above the ground. */
public record AntennaPlace(double alongM, double acrossM, double heightM) {
    /**
     * How much later a point echoes from an offset than from straight below, for antennas at a range from it. A point at
     * depth d in soil of index n seems to lie at a range of height + d / n.
     */
    public static double moveoutNs(double rangeM, double offsetM) {
        return 2 * (Math.sqrt(rangeM * rangeM + offsetM * offsetM) - rangeM) / Signal.LIGHT_M_PER_NS;
    }
}
