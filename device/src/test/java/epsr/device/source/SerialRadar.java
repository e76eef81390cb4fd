package epsr.device.source;

import epsr.device.link.DeviceLink;
import epsr.device.link.SerialLink;
import java.io.IOException;

/** The source {@code serial:DEVICE}: a digitiser that sends frames on a serial port. */
record SerialRadar(String device) implements RadarSpec {
    @Override
    public DeviceLink connect(RadarSetup setup) throws IOException {
        return SerialLink.open(device, 921_600);
    }

    @Override
    public String toString() {
        return "serial:" + device;
    }
}
