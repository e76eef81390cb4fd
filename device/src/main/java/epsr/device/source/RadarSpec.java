package epsr.device.source;

import epsr.device.HostClock;
import epsr.device.frame.FrameDriver;
import epsr.device.link.DeviceLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import epsr.device.nanovna.SweepOptions;
import epsr.device.pi.PiBoard;
import epsr.device.pi.SpiOptions;
import java.io.IOException;

/**
 * A live radar: a link to it and the protocol that it speaks. Reconnecting, counting faults and stamping the traces
 * with time and place are the same for all, and are done by {@link epsr.device.live.RadarSource}.
 */
public non-sealed interface RadarSpec extends SourceSpec {
    /** The settings that a radar may need, and the board that it may be wired to. */
    record RadarSetup(SpiOptions spi, SweepOptions sweep, PiBoard board) {}

    /** Opens the link, again after each failure. The message of a failure goes into the status. */
    DeviceLink connect(RadarSetup setup) throws IOException;

    /** Speaks epsr's frame, unless the radar has a protocol of its own. */
    default DeviceDriver<CapturedTrace> driver(RadarSetup setup, DeviceCounters counters, HostClock clock) {
        return new FrameDriver(counters, clock);
    }

    /** Refuses a machine that can never have this radar. Opens nothing. */
    default void checkMachine(PiBoard board) {}
}
