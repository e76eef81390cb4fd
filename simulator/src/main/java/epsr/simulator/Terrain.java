package epsr.simulator;

import epsr.simulator.wave.GroundColumn;

/** The ground along one lap, and its echo at each place, by one of the solvers. */
interface Terrain {
    GroundTruth truth(int channel, double alongM);

    /** Adds the echo of all that the channel sees from this place, in units of the plate's echo. */
    void addEcho(double[] values, int channel, double alongM, double lateNs);

    /** The echo of flat layers, or of the plate, at the calibration plate's distance and without its delay. */
    Instrument.Response atPlateDistance(GroundColumn column);
}
