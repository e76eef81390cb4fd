package epsr.device.source;

import epsr.device.link.DeviceLink;
import epsr.device.pi.PiBoard;
import epsr.device.pi.SpiAddress;
import epsr.device.pi.SpiPort;
import java.io.IOException;

/** The source {@code spi:BUS.CS}: a digitiser on a Raspberry Pi's SPI bus that sends frames. */
public record SpiRadar(SpiAddress address) implements RadarSpec {
    static SpiRadar parse(String text) {
        return new SpiRadar(SpiAddress.parse(text));
    }

    @Override
    public DeviceLink connect(RadarSetup setup) throws IOException {
        return SpiPort.open(setup.board(), address, setup.spi());
    }

    @Override
    public void checkMachine(PiBoard board) {
        board.require("spi:", "use a source such as sim:demo or tcp://HOST:PORT");
    }

    @Override
    public String toString() {
        return "spi:" + address.bus() + "." + address.chipSelect();
    }
}
