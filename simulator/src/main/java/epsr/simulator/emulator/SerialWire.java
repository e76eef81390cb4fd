package epsr.simulator.emulator;

import epsr.device.link.DeviceLink;
import epsr.device.link.SerialLink;
import epsr.device.position.ReceiverOptions;
import java.io.IOException;

/** One end of a pair of pseudo-terminals, or of a null-modem cable. */
final class SerialWire implements DeviceWire {
    private final String spec;
    private final DeviceLink link;

    SerialWire(String kind, String device) throws IOException {
        spec = kind + device;
        link = SerialLink.open(device, ReceiverOptions.DEFAULT_BAUD);
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public boolean send(byte[] bytes) {
        try {
            link.write(bytes);
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        link.close();
    }
}
