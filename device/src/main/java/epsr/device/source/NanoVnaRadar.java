package epsr.device.source;

import epsr.device.HostClock;
import epsr.device.link.DeviceLink;
import epsr.device.link.SerialLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import epsr.device.nanovna.NanoVnaDriver;
import java.io.IOException;

/** The source {@code nanovna:DEVICE}: a NanoVNA V2 or LiteVNA on USB, as a stepped-frequency radar. */
public record NanoVnaRadar(String device) implements RadarSpec {
    @Override
    public DeviceLink connect(RadarSetup setup) throws IOException {
        return SerialLink.open(device, SerialLink.USB_BAUD);
    }

    @Override
    public DeviceDriver<CapturedTrace> driver(RadarSetup setup, DeviceCounters counters, HostClock clock) {
        return new NanoVnaDriver(setup.sweep(), counters, clock);
    }

    @Override
    public String toString() {
        return "nanovna:" + device;
    }
}
