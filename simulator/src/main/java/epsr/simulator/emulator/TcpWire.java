package epsr.simulator.emulator;

import epsr.device.link.Endpoint;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for one reader at a time. The newest takes over, since an older one may have died without a word. */
final class TcpWire implements DeviceWire {
    private static final Logger LOG = LoggerFactory.getLogger(TcpWire.class);
    private static final int REQUEST_MS = 5000;
    private static final int LONGEST_REQUEST = 256;
    private static final int ACCEPT_PAUSE_MS = 10;

    /** A line that the device opens with, and the pattern of the line that makes it talk. */
    record Handshake(String greeting, String request) {}

    private final ServerSocket server = new ServerSocket();
    private final String spec;
    private final @Nullable Handshake handshake;
    private final AtomicReference<@Nullable Socket> reader = new AtomicReference<>();
    private final CountDownLatch firstReader = new CountDownLatch(1);
    private volatile boolean plugged = true;

    TcpWire(String kind, Endpoint endpoint, @Nullable Handshake handshake) throws IOException {
        this.handshake = handshake;
        try {
            server.bind(endpoint.resolve());
        } catch (IOException error) {
            server.close();
            throw new IOException(error.getMessage() + "; give an address of this machine and a free port", error);
        }
        spec = kind + "//" + new Endpoint(endpoint.host(), server.getLocalPort());
        DaemonThreads.start("epsr-emulator-accept", this::accept);
    }

    private void accept() throws InterruptedException {
        while (!server.isClosed()) {
            Socket socket = null;
            try {
                socket = server.accept();
                socket.setTcpNoDelay(true);
                if (plugged && greet(socket)) {
                    socket = reader.getAndSet(socket);
                    firstReader.countDown();
                }
            } catch (IOException error) {
                LOG.debug("no reader was accepted", error);
                Thread.sleep(ACCEPT_PAUSE_MS);
            }
            hangUp(socket);
        }
        hangUp(reader.getAndSet(null));
    }

    private boolean greet(Socket socket) throws IOException {
        if (handshake == null) {
            return true;
        }
        socket.setSoTimeout(REQUEST_MS);
        socket.getOutputStream().write(handshake.greeting().getBytes(StandardCharsets.US_ASCII));
        StringBuilder line = new StringBuilder();
        int next = socket.getInputStream().read();
        while (next >= 0 && next != '\n' && line.length() < LONGEST_REQUEST) {
            line.append((char) next);
            next = socket.getInputStream().read();
        }
        return line.toString().strip().matches(handshake.request());
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public void awaitReader() throws InterruptedException {
        firstReader.await();
    }

    @Override
    public boolean send(byte[] bytes) {
        Socket socket = reader.get();
        if (socket == null) {
            return false;
        }
        try {
            socket.getOutputStream().write(bytes);
            return true;
        } catch (IOException gone) {
            reader.compareAndSet(socket, null);
            hangUp(socket);
            return false;
        }
    }

    @Override
    public void plug(boolean in) {
        plugged = in;
        if (!in) {
            hangUp(reader.getAndSet(null));
        }
    }

    private static void hangUp(@Nullable Socket socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException error) {
            LOG.debug("the reader had gone already", error);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        plug(false);
        firstReader.countDown();
    }
}
