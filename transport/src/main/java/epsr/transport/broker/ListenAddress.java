package epsr.transport.broker;

import epsr.inversion.InputException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the embedded broker is to listen.
 *
 * @param port zero for any that is free
 * @param finder gives a host's address if this machine has it now, and else null
 */
record ListenAddress(String host, int port, Function<String, @Nullable InetAddress> finder) {
    private static final int MAX_PORT = 65_535;

    ListenAddress {
        if (port < 0 || port > MAX_PORT) {
            throw new InputException("the embedded broker's port is " + port + "; give 1 to 65535, or 0 for any");
        }
    }

    /** An address is this machine's if some port of it can be taken. */
    static @Nullable InetAddress ownAddress(String host) {
        try (var probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), 0));
            return InetAddress.getByName(host);
        } catch (IOException e) {
            return null;
        }
    }

    @Nullable
    InetAddress find() {
        return finder.apply(host);
    }

    String absence() {
        return "the embedded broker cannot listen on " + host
                + ", which is not an address of this machine now; bring the network up, or give another address";
    }

    private @Nullable InetAddress resolve() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            return null;
        }
    }

    boolean isLoopback() {
        InetAddress address = resolve();
        return address != null && address.isLoopbackAddress();
    }

    int choosePort() {
        return port != 0 ? port : requireFree(Objects.requireNonNullElse(find(), InetAddress.getLoopbackAddress()), 0);
    }

    /** How a client on this machine reaches it. */
    String url(int chosenPort) {
        InetAddress address = resolve();
        if (address == null) {
            return "mqtt://" + host + ":" + chosenPort;
        }
        InetAddress reachable = address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address;
        String name = reachable.getHostAddress();
        return "mqtt://" + (reachable instanceof Inet6Address ? "[" + name + "]" : name) + ":" + chosenPort;
    }

    /** Moquette finds a busy port only once its threads run, and logs a stack trace. */
    static int requireFree(InetAddress address, int port) {
        try (var probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, port));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw unavailable(address, port, e);
        }
    }

    static InputException unavailable(InetAddress address, int port, Exception cause) {
        return new InputException(
                "the embedded broker cannot listen on " + address.getHostAddress() + " port " + port + " ("
                        + cause.getMessage() + "); give another port, or the URL of the broker that is there",
                cause);
    }
}
