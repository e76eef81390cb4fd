package epsr.device.link;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The datagrams that one host sends to a port of this machine, joined into a stream. The first host to send is the one
 * until the link is opened again, so that two radars are never mixed. A read needs room for a whole datagram.
 */
public final class UdpLink implements DeviceLink {
    /** Rides out a pause of the reader. Linux grants no more than net.core.rmem_max. */
    private static final int RECEIVE_BUFFER_BYTES = 8 << 20;

    private final DatagramSocket socket;
    private @Nullable InetAddress sender;

    private UdpLink(DatagramSocket socket) {
        this.socket = socket;
    }

    public static DeviceLink open(Endpoint endpoint) throws IOException {
        DatagramSocket socket = new DatagramSocket(null);
        try {
            socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
            socket.setSoTimeout(WAIT_MS);
            socket.bind(endpoint.resolve());
            return new UdpLink(socket);
        } catch (IOException error) {
            socket.close();
            throw new IOException(
                    "cannot listen (" + error.getMessage()
                            + "); give an address of this machine, not the radar's, and a free port",
                    error);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        DatagramPacket packet = new DatagramPacket(into, offset, length);
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException nothingYet) {
            return 0;
        }
        if (sender == null) {
            sender = packet.getAddress();
        }
        return sender.equals(packet.getAddress()) ? packet.getLength() : 0;
    }

    @Override
    public void close() {
        socket.close();
    }
}
