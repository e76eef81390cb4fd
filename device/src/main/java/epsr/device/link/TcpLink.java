package epsr.device.link;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.locks.LockSupport;

/** A connection to a device that listens. */
public final class TcpLink implements DeviceLink {
    private static final int CONNECT_MS = 2000;
    /** Waking up costs more than decoding a frame, so a trickle of small ones is read no more often than this. */
    private static final long READ_PERIOD_NS = 1_000_000;

    private static final int TRICKLE_BYTES = 16_384;

    private final Socket socket;
    private final InputStream in;
    private long nextReadNs = System.nanoTime();

    private TcpLink(Socket socket) throws IOException {
        this.socket = socket;
        this.in = socket.getInputStream();
    }

    public static DeviceLink open(Endpoint endpoint) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(endpoint.resolve(), CONNECT_MS);
            // Linux can join a socket to itself when nothing listens on a local port, and so keep the server off it.
            if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
                socket.setSoLinger(true, 0);
                throw new IOException("Connection refused");
            }
            socket.setSoTimeout(WAIT_MS);
            return new TcpLink(socket);
        } catch (IOException error) {
            socket.close();
            throw new IOException(
                    "cannot connect (" + error.getMessage() + "); check the address, the cable and the power", error);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        LockSupport.parkNanos(nextReadNs - System.nanoTime());
        try {
            int count = in.read(into, offset, length);
            if (count < 0) {
                throw new IOException("the other end closed the connection");
            }
            nextReadNs = System.nanoTime() + (count < Math.min(length, TRICKLE_BYTES) ? READ_PERIOD_NS : 0);
            return count;
        } catch (SocketTimeoutException nothingYet) {
            return 0;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
