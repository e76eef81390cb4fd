package epsr.simulator.emulator;

import epsr.device.link.Endpoint;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;

/** Sends datagrams whether or not anyone listens, each small enough for one Ethernet packet. */
final class UdpWire implements DeviceWire {
    private static final int MAX_BYTES = 1400;

    private final Endpoint endpoint;
    private final InetSocketAddress address;
    private final DatagramSocket socket;

    UdpWire(Endpoint endpoint) throws IOException {
        this.endpoint = endpoint;
        address = endpoint.resolve();
        boolean local = address.getAddress().isLoopbackAddress();
        socket = local ? new DatagramSocket(0, address.getAddress()) : new DatagramSocket();
    }

    @Override
    public String spec() {
        return "udp://" + endpoint;
    }

    @Override
    public boolean send(byte[] bytes) {
        try {
            for (int at = 0; at < bytes.length; at += MAX_BYTES) {
                socket.send(new DatagramPacket(bytes, at, Math.min(MAX_BYTES, bytes.length - at), address));
            }
            return true;
        } catch (IOException noRoute) {
            return false;
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
