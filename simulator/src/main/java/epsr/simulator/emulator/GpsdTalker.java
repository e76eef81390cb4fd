package epsr.simulator.emulator;

import epsr.inversion.Position;
import epsr.inversion.Trace;
import java.nio.charset.StandardCharsets;

/** The reports of the gpsd daemon to a client that watches. */
final class GpsdTalker implements WireProtocol {
    static final TcpWire.Handshake HANDSHAKE = new TcpWire.Handshake(
            "{\"class\":\"VERSION\",\"release\":\"3.22\",\"proto_major\":3,\"proto_minor\":14}\r\n",
            "\\?WATCH=\\{.*\"json\":true.*};?");

    private final FixEpochs epochs = new FixEpochs();

    @Override
    public boolean notices(Trace trace) {
        return epochs.advance(trace.stamp());
    }

    @Override
    public byte[] message(Trace trace) {
        FixEpochs.Epoch epoch = epochs.latest();
        Position position = epoch.position();
        String fix = position == null
                ? "\"mode\":1"
                : "\"mode\":3,\"lat\":" + position.latDeg() + ",\"lon\":" + position.lonDeg() + ",\"speed\":"
                        + epoch.speedMPerS()
                        + (position.headingDeg() == null ? "" : ",\"track\":" + position.headingDeg());
        return ("{\"class\":\"TPV\",\"device\":\"/dev/ttyACM0\",\"time\":\"" + epoch.time() + "\"," + fix + "}\r\n")
                .getBytes(StandardCharsets.US_ASCII);
    }
}
