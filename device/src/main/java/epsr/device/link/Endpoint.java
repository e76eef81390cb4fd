package epsr.device.link;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port, as in {@code tcp://HOST:PORT}. An IPv6 address keeps its brackets. */
public record Endpoint(String host, int port) {
    private static final Pattern FORM = Pattern.compile("[a-zA-Z]+://(\\[[\\w:.%-]+]|[\\w.-]+):(\\d{1,5})/?");

    /** Reads the address of something that is to be reached. */
    public static Endpoint parse(String url) {
        return parse(url, 1);
    }

    /** Reads an address to serve on, where port 0 stands for any free one. */
    public static Endpoint parseOwn(String url) {
        return parse(url, 0);
    }

    private static Endpoint parse(String url, int minPort) {
        Matcher form = FORM.matcher(url);
        int port = form.matches() ? Integer.parseInt(form.group(2)) : -1;
        if (port < minPort || port > 65_535) {
            throw new InputException(MessageText.quote(url)
                    + " is not an address; after the :// give a host and a port up to 65535, such as 127.0.0.1:5600");
        }
        return new Endpoint(form.group(1), port);
    }

    /** Looks the host up anew, since a name may be unknown until the network is up. */
    public InetSocketAddress resolve() throws IOException {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IOException("the host " + host + " is unknown");
        }
        return address;
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
