package epsr.simulator;

import epsr.device.TraceSource;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import org.jspecify.annotations.Nullable;

/** A simulated radar on its drive, whether it looks down or ahead. Counts and rates are of all channels together. */
public interface SimulatedRadar {
    int channels();

    long tracesPerLap();

    /** How many laps the scene drives; null for no end. */
    @Nullable
    Integer laps();

    /** The rate at the scene's own speed. */
    double tracesPerS();

    /** The recording of a metal plate, which holds for every channel. */
    Signal plate();

    /** All that an inversion may be told of this radar. It says nothing of the ground. */
    Settings settings();

    /** The trace at this place in the stream, where channels take turns. */
    Trace trace(long index);

    /**
     * A live radar that stamps each trace with the time, and ends after this many.
     *
     * @param tracesPerS null for the scene's own speed
     */
    TraceSource source(@Nullable Double tracesPerS, long traces);

    /** A live radar that drives all the scene's laps. */
    default TraceSource source(@Nullable Double tracesPerS) {
        return source(tracesPerS, tracesInAll());
    }

    /** {@link Long#MAX_VALUE} if the drive has no end. */
    default long tracesInAll() {
        Integer laps = laps();
        return laps == null ? Long.MAX_VALUE : laps * tracesPerLap();
    }
}
