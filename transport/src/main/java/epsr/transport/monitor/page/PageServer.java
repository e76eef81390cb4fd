package epsr.transport.monitor.page;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import epsr.inversion.InputException;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.fleet.FleetOverview;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the page's files, its state and its downloads. All that can be changed through it is to acknowledge alarms. */
public final class PageServer implements AutoCloseable {
    private static final int THREADS = 8;

    /** A browser slows the timers of a hidden page to one a minute, so such a page has the server set its pace. */
    private static final Duration HIDDEN_PACE = Duration.ofMillis(400);

    /** Another site's page cannot add a header to its request, and so cannot silence the alarm. */
    private static final String MONITOR_HEADER = "Epsr-Monitor";

    private static final Pattern FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** Addresses, and names that no public DNS server can hand out. */
    private static final Pattern LOCAL_HOST =
            Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]|[^.]+|.+\\.(local|localhost|internal|home\\.arpa)");

    /** No outside resource can load, and no text can be made markup, even by a mistake in the page. */
    private static final String POLICY = "default-src 'self'; base-uri 'none'; form-action 'none';"
            + " frame-ancestors 'none'; require-trusted-types-for 'script'";

    static {
        // A tablet that drives out of range in mid-request must not keep a thread for ever.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
    }

    private final String startName =
            Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final HttpServer server;
    private final InetSocketAddress wanted;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "epsr-monitor-page");
        thread.setDaemon(true);
        return thread;
    });

    private PageServer(HttpServer server, InetSocketAddress wanted) {
        this.server = server;
        this.wanted = wanted;
        server.setExecutor(threads);
        server.start();
    }

    /**
     * Takes the port.
     *
     * @throws InputException if it cannot be had
     */
    public static PageServer bind(InetSocketAddress address) {
        try {
            return new PageServer(HttpServer.create(address, 0), address);
        } catch (IOException e) {
            throw new InputException(
                    "cannot serve the page on " + address.getHostString() + ":" + address.getPort() + " ("
                            + e.getMessage() + "); give a free port and an address of this machine",
                    e);
        }
    }

    public void serve(Fleet fleet, Supplier<FleetOverview> overview) {
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange, fleet, overview);
            }
        });
    }

    public URI address() {
        InetAddress host = wanted.getAddress();
        String name = host.isAnyLocalAddress()
                ? "127.0.0.1"
                : host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + name + ":" + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }

    private void answer(HttpExchange exchange, Fleet fleet, Supplier<FleetOverview> overview) throws IOException {
        String path = exchange.getRequestURI().getRawPath();
        var query = new PageQuery(exchange.getRequestURI().getRawQuery());
        Matcher download = Downloads.PATH.matcher(String.valueOf(path));
        if (!isOwnName(exchange.getRequestHeaders().getFirst("Host"))) {
            send(exchange, 403, "text/plain", "open the page by this machine's IP address");
        } else if ("/acknowledge".equals(path) && exchange.getRequestMethod().equals("POST")) {
            acknowledge(exchange, fleet, query);
        } else if (!exchange.getRequestMethod().matches("GET|HEAD")) {
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            send(exchange, 405, "text/plain", "the page can only be read");
        } else if ("/state".equals(path)) {
            if (query.text("hidden") != null) {
                LockSupport.parkNanos(HIDDEN_PACE.toNanos());
            }
            send(exchange, 200, "application/json", PageState.json(startName, query, fleet, overview.get()));
        } else if (download.matches()) {
            sendDownload(exchange, fleet, Objects.requireNonNullElse(query.text("unit"), ""), download);
        } else {
            sendFile(exchange, "/".equals(path) ? "/index.html" : String.valueOf(path));
        }
    }

    private void acknowledge(HttpExchange exchange, Fleet fleet, PageQuery query) throws IOException {
        if (startName.equals(exchange.getRequestHeaders().getFirst(MONITOR_HEADER))) {
            fleet.acknowledge(query.count("alarm"));
            send(exchange, 200, "text/plain", "acknowledged");
        } else {
            send(exchange, 409, "text/plain", "that alarm is not of this monitor; look at the page again");
        }
    }

    private static void sendDownload(HttpExchange exchange, Fleet fleet, String unit, Matcher name) throws IOException {
        boolean csv = name.group(2).equals("csv");
        exchange.getResponseHeaders().set("Content-Disposition", "attachment");
        if (sendHeaders(exchange, 200, csv ? "text/csv" : "application/geo+json", 0)) {
            Writer out = new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), StandardCharsets.UTF_8));
            Downloads.write(fleet, unit, name.group(1).equals("contacts"), csv, out);
            out.flush();
        }
    }

    /** A site that points its own name at this machine could otherwise read the page from the operator's browser. */
    private boolean isOwnName(@Nullable String header) {
        if (header == null) {
            return true;
        }
        String host = header.toLowerCase(Locale.ROOT).replaceFirst(":[0-9]*$", "");
        return LOCAL_HOST.matcher(host).matches() || host.equalsIgnoreCase(wanted.getHostString());
    }

    private static void sendFile(HttpExchange exchange, String path) throws IOException {
        Matcher name = FILE.matcher(path);
        try (InputStream file = name.matches() ? PageServer.class.getResourceAsStream(name.group(1)) : null) {
            if (file == null) {
                send(exchange, 404, "text/plain", "no such page");
            } else {
                String type = TYPES.getOrDefault(name.group(2), "text/plain");
                send(exchange, 200, type, new String(file.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }

    private static void send(HttpExchange exchange, int code, String type, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        if (sendHeaders(exchange, code, type, body.length)) {
            exchange.getResponseBody().write(body);
        }
    }

    /** Returns whether a body must follow. A length of zero is one not known yet. */
    private static boolean sendHeaders(HttpExchange exchange, int code, String type, int length) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set("Content-Security-Policy", POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        boolean withBody = !exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(code, withBody ? length : -1);
        return withBody;
    }
}
