package epsr.device.source;

import epsr.device.link.DeviceLink;
import epsr.device.link.Endpoint;
import epsr.device.link.UdpLink;
import java.io.IOException;

/** The source {@code udp://ADDRESS:PORT}: a radar that sends frames to this address of this machine. */
public record UdpRadar(Endpoint own) implements RadarSpec {
    static UdpRadar parse(String text) {
        return new UdpRadar(Endpoint.parse("udp:" + text));
    }

    @Override
    public DeviceLink connect(RadarSetup setup) throws IOException {
        return UdpLink.open(own);
    }

    @Override
    public String toString() {
        return "udp://" + own;
    }
}
