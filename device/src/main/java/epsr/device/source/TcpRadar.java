package epsr.device.source;

import epsr.device.link.DeviceLink;
import epsr.device.link.Endpoint;
import epsr.device.link.TcpLink;
import java.io.IOException;

/** The source {@code tcp://HOST:PORT}: a radar that listens there and sends frames. */
public record TcpRadar(Endpoint radar) implements RadarSpec {
    static TcpRadar parse(String text) {
        return new TcpRadar(Endpoint.parse("tcp:" + text));
    }

    @Override
    public DeviceLink connect(RadarSetup setup) throws IOException {
        return TcpLink.open(radar);
    }

    @Override
    public String toString() {
        return "tcp://" + radar;
    }
}
