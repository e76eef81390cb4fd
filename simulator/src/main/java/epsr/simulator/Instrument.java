package epsr.simulator;

import epsr.inversion.Signal;
import epsr.simulator.scene.Sampling;
import epsr.simulator.scene.SceneRadar;
import epsr.simulator.wave.GroundColumn;

/** A radar's way of recording echoes, in time or in frequency, as a flat array of values. */
interface Instrument {
    /** A column's echo, with its first interface at the antenna. */
    interface Response {
        /** Adds a delayed and scaled copy to a recording. */
        void addTo(double[] values, double delayNs, double weight);
    }

    static Instrument of(SceneRadar radar) {
        if (radar.sampling() instanceof Sampling.Pulses pulses) {
            return WaveformInstrument.of(pulses, radar.beam());
        }
        if (radar.sampling() instanceof Sampling.Steps steps) {
            return WaveformInstrument.of(steps, radar.beam());
        }
        return new SweepInstrument((Sampling.Sweeps) radar.sampling(), radar.beam());
    }

    /** The number of values in a recording. */
    int size();

    /** The main period of what is sent. */
    double periodNs();

    /** Solves for a column's echo. The height matters to spreading alone. */
    Response respond(GroundColumn column, double heightM);

    Signal signal(double[] values);
}
