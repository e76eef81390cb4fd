package epsr.transport.link;

import epsr.inversion.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a broker listens. An IPv6 host has no brackets. */
record BrokerAddress(boolean tls, String host, int port) {
    private static final Pattern URL = Pattern.compile(
            "(?:(?<scheme>[A-Za-z]+)://)?(?:\\[(?<ip6>[0-9A-Fa-f:.]+(?:%[\\w.-]+)?)]|(?<host>\\w[\\w.-]{0,252}))"
                    + "(?::(?<port>\\d{1,5}))?/?");
    private static final String REMEDY = "give mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS";

    /** A URL that is refused is never repeated in the message, since it may hold a password. */
    static BrokerAddress parse(String url) {
        if (url.contains("@")) {
            throw new InputException("the broker's URL holds a login, which others could read; give the user name"
                    + " apart from it, and the password in a file or in " + Password.VARIABLE);
        }
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new InputException("the broker's URL is not understood; " + REMEDY);
        }
        String scheme = parts.group("scheme");
        boolean tls = switch (scheme == null ? "mqtt" : scheme.toLowerCase(Locale.ROOT)) {
            case "mqtt", "tcp" -> false;
            case "mqtts", "ssl", "tls" -> true;
            default -> throw new InputException("a broker cannot be reached by " + scheme + "://; " + REMEDY);
        };
        int usualPort = tls ? 8883 : 1883;
        int port = parts.group("port") == null ? usualPort : Integer.parseInt(parts.group("port"));
        if (port < 1 || port > 65_535) {
            throw new InputException("the broker's port is " + port + "; give 1 to 65535");
        }
        return new BrokerAddress(tls, parts.group(parts.group("ip6") == null ? "host" : "ip6"), port);
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
