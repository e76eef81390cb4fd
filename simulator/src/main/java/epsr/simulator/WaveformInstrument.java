package epsr.simulator;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.simulator.scene.Sampling;
import epsr.simulator.wave.BeamGeometry;
import epsr.simulator.wave.EchoField;
import epsr.simulator.wave.GroundColumn;
import epsr.simulator.wave.PlaneWaveFdtd;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * A radar that records in time: the echo of a pulse or of a step, by the layers solver.
 *
 * @param sent the field against time, which is flat further than {@code leadNs} from zero
 * @param timeZeroNs when, in the record, the middle of the pulse leaves the antenna
 * @param stepNs of the forward solver
 */
record WaveformInstrument(
        int size,
        double intervalNs,
        BeamGeometry beam,
        DoubleUnaryOperator sent,
        double periodNs,
        double leadNs,
        double timeZeroNs,
        double stepNs)
        implements Instrument {
    static WaveformInstrument of(Sampling.Pulses pulses, BeamGeometry beam) {
        double periodNs = 1 / pulses.frequencyGhz();
        DoubleUnaryOperator sent = timeNs -> pulses.shape().field(timeNs / periodNs);
        return new WaveformInstrument(
                pulses.samples(),
                pulses.intervalNs(),
                beam,
                sent,
                periodNs,
                Sampling.Pulses.LEAD_PERIODS * periodNs,
                Sampling.Pulses.LEAD_PERIODS * periodNs,
                periodNs / 100);
    }

    static WaveformInstrument of(Sampling.Steps steps, BeamGeometry beam) {
        double intervalNs = steps.intervalNs();
        double leadNs = 3 * intervalNs;
        DoubleUnaryOperator sent =
                timeNs -> timeNs > leadNs ? 1 : Erf.erfc(-timeNs / (intervalNs / 2) / Math.sqrt(2)) / 2;
        return new WaveformInstrument(
                steps.samples(), intervalNs, beam, sent, 4 * intervalNs, leadNs, 0, intervalNs / 16);
    }

    @Override
    public Response respond(GroundColumn column, double heightM) {
        EchoField echo = PlaneWaveFdtd.reflect(
                column, beam, heightM, sent, -leadNs, size * intervalNs + leadNs - timeZeroNs, stepNs);
        return (values, delayNs, weight) -> {
            for (int k = 0; k < size; k++) {
                values[k] += weight * echo.at(k * intervalNs - timeZeroNs - delayNs);
            }
        };
    }

    @Override
    public Signal signal(double[] values) {
        return new Waveform(0, intervalNs, values);
    }
}
