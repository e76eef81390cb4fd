package epsr.transport.link;

import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.SocketFactory;

/**
 * A socket that is already connected, as Paho gets it.
 *
 * <p>Paho starts its reader and then polls until it sees it running. A reader that meets a closed connection ends
 * before it is seen, and the polling thread is left for ever. So nothing can be read here until Paho first writes,
 * which it does only once all its threads run.
 */
final class ConnectedSocket extends Socket {
    private static final int BUFFER_BYTES = 16 << 10;

    private final Socket tcp;
    private final InputStream in;
    private final OutputStream out;
    private final CompletableFuture<Boolean> written = new CompletableFuture<>();

    /** Messages that Paho has been given and has not yet written. */
    private final AtomicInteger queued = new AtomicInteger();

    /** The streams come from {@code top}: the TCP socket itself, or TLS over it. */
    ConnectedSocket(Socket tcp, Socket top, int maxBytes) throws IOException {
        this.tcp = tcp;
        this.in = new PacketFilter(new Gate(top.getInputStream()), maxBytes);
        this.out = new FilterOutputStream(new BufferedOutputStream(top.getOutputStream(), BUFFER_BYTES)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                written.complete(true);
                this.out.write(bytes, offset, length);
            }

            /** Paho flushes after each packet. While more are queued they share a system call, and wake the broker once. */
            @Override
            public void flush() throws IOException {
                if (queued.updateAndGet(count -> Math.max(0, count - 1)) == 0) {
                    this.out.flush();
                }
            }
        };
    }

    /** Call this before handing Paho a message. If Paho then refuses it, the connection must be given up. */
    void expectMessage() {
        queued.incrementAndGet();
    }

    /** Waits until Paho's threads have started. Before then they cannot be stopped, so this ignores an interrupt. */
    void awaitFirstWrite(long timeoutMs) {
        written.completeOnTimeout(false, timeoutMs, TimeUnit.MILLISECONDS).join();
    }

    @Override
    public InputStream getInputStream() {
        return in;
    }

    @Override
    public OutputStream getOutputStream() {
        return out;
    }

    @Override
    public void connect(SocketAddress address, int timeoutMs) {}

    /** Ignored: Paho loses its place in the stream if a read times out within a header. Keep-alive finds a dead link. */
    @Override
    public synchronized void setSoTimeout(int timeoutMs) {}

    /** Closes beneath TLS, whose own close would wait for a write that is stuck. */
    @Override
    public synchronized void close() throws IOException {
        tcp.close();
    }

    SocketFactory factory() {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return ConnectedSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port) {
                return ConnectedSocket.this;
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                return ConnectedSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress local, int localPort) {
                return ConnectedSocket.this;
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
                return ConnectedSocket.this;
            }
        };
    }

    private final class Gate extends FilterInputStream {
        Gate(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                written.get();
            } catch (InterruptedException | ExecutionException e) {
                throw new InterruptedIOException("the connection was given up");
            }
            return super.read(into, offset, length);
        }
    }
}
