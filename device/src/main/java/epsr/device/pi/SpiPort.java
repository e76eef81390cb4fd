package epsr.device.pi;

import epsr.device.link.DeviceLink;
import epsr.device.pi.PiBoard.GpioInputs;
import epsr.device.pi.PiBoard.Pull;
import epsr.device.pi.PiBoard.SpiBus;
import java.io.IOException;
import java.util.List;

/** The link to a digitiser on an SPI bus, which is read while the digitiser holds its ready line high. */
public final class SpiPort implements DeviceLink {
    private final SpiBus bus;
    private final GpioInputs ready;

    private SpiPort(SpiBus bus, GpioInputs ready) {
        this.bus = bus;
        this.ready = ready;
    }

    public static DeviceLink open(PiBoard board, SpiAddress address, SpiOptions options) throws IOException {
        SpiBus bus = board.spi(address, options.clockHz());
        try {
            return new SpiPort(bus, board.inputs("ready line", Pull.DOWN, List.of(options.readyPin())));
        } catch (IOException error) {
            bus.close();
            throw error;
        }
    }

    /** The level decides, and an edge only ends the wait, so no lost edge can leave bytes unread. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (ready.levels() == 0) {
            ready.edges(WAIT_MS);
            if (ready.levels() == 0) {
                return 0;
            }
        }
        return bus.read(into, offset, length);
    }

    @Override
    public boolean clocked() {
        return true;
    }

    @Override
    public void close() {
        ready.close();
        bus.close();
    }
}
