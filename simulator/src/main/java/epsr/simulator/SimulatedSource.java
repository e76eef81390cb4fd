package epsr.simulator;

import epsr.device.OfflineSource;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A simulation's traces, as fast as they are read. The vehicle stands still while the antenna is being calibrated. */
final class SimulatedSource implements OfflineSource {
    private final Simulation simulation;
    private final long traces;
    private final Supplier<AntennaView> chosen;
    private AntennaView view = AntennaView.DRIVE;
    private long index;
    private long drivenScans;
    private volatile boolean closed;

    SimulatedSource(Simulation simulation, long traces, Supplier<AntennaView> chosen) {
        this.simulation = simulation;
        this.traces = traces;
        this.chosen = chosen;
    }

    @Override
    public @Nullable Trace next() {
        if (closed || index >= traces) {
            return null;
        }
        int channel = (int) (index % simulation.channels());
        long seq = index++ / simulation.channels();
        if (channel == 0) {
            // All channels of a scan see the same thing.
            view = chosen.get();
            drivenScans += view == AntennaView.DRIVE ? 1 : 0;
        }
        long scan = Math.max(0, drivenScans - 1);
        double distanceM = scan * simulation.scene().lane().stepM();
        return new Trace(
                new Stamp(channel, seq, null, simulation.position(distanceM, 0), distanceM),
                view == AntennaView.DRIVE
                        ? simulation.trace(channel, scan).signal()
                        : simulation.atRest(view, channel, seq));
    }

    @Override
    public void close() {
        closed = true;
    }
}
