package epsr.deploy.cli;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Password;
import epsr.transport.message.Topics;
import epsr.transport.monitor.Monitor;
import epsr.transport.monitor.MonitorOptions;
import epsr.transport.monitor.export.ContactGeoJson;
import epsr.transport.monitor.export.EstimateCsv;
import epsr.transport.monitor.export.JsonLines;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.fleet.FleetOverview;
import epsr.transport.monitor.terminal.TerminalScreen;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epsr monitor}: reads the options, starts the subscriber, and keeps the terminal up to date. */
@Command(
        name = "monitor",
        sortOptions = false,
        description = "Watches a unit or a fleet: a live table, a web page, an alarm, and exports.")
final class MonitorCommand implements Callable<Integer> {
    private static final Pattern ADDRESS = Pattern.compile("(?:(\\[[0-9A-Fa-f:.]+]|[\\w.-]+):)?([0-9]{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "The broker, such as mqtts://host:8883 (default: ${DEFAULT-VALUE}, that of 'epsr run').")
    private String url = "mqtt://127.0.0.1:1883";

    @Option(names = "--unit", paramLabel = "NAME", description = "Watch this unit only (default: all).")
    private @Nullable String unit;

    @Option(names = "--json", description = "Print one message a line in place of the table.")
    private boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Add each estimate to this file.")
    private @Nullable Path csv;

    @Option(names = "--geojson", paramLabel = "FILE", description = "Add each contact to this file.")
    private @Nullable Path geoJson;

    @Option(
            names = "--page",
            paramLabel = "[ADDRESS:]PORT|off",
            description = "Where to serve the web page (default: 127.0.0.1:" + Monitor.DEFAULT_PORT
                    + ", or any free port if that is taken).")
    private @Nullable String page;

    @Option(names = "--seconds", paramLabel = "S", description = "End after this time (default: at Ctrl-C).")
    private @Nullable Double seconds;

    @Option(
            names = "--username",
            paramLabel = "NAME",
            description = "Log in, with the password in --password-file or " + Password.VARIABLE + ".")
    private @Nullable String username;

    @Option(names = "--password-file", paramLabel = "FILE", description = "A file with the password alone on one line.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "PEM",
            description = "The certificates to trust (default: Java's own list).")
    private @Nullable Path caFile;

    @Option(names = "--cert-file", paramLabel = "PEM", description = "The monitor's own certificate.")
    private @Nullable Path certFile;

    @Option(names = "--key-file", paramLabel = "PEM", description = "That certificate's private key.")
    private @Nullable Path keyFile;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seconds != null && !(seconds > 0)) {
            throw new InputException("--seconds is " + seconds + "; give a time above zero");
        }
        BrokerOptions broker = broker();
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        var options = new MonitorOptions(unit == null ? null : new Topics(unit).unit(), pageAddress(), sinks(out));
        Monitor monitor = start(broker, options);
        try (GracefulShutdown shutdown = GracefulShutdown.onSignal(monitor::stop)) {
            String title = "broker " + broker.url();
            try (monitor) {
                if (options.page() != null) {
                    title += "   page " + monitor.address();
                    err.println("epsr: the page is at " + monitor.address() + reach(options.page()));
                }
                try (TerminalScreen screen = json ? null : new TerminalScreen(out, title)) {
                    watch(monitor, screen);
                }
            }
            FleetOverview last = monitor.overview();
            TerminalScreen.print(json ? err : out, title, last);
            return verdict(last);
        }
    }

    private BrokerOptions broker() {
        if (passwordFile != null && username == null) {
            throw new InputException("--password-file is given without --username; give both");
        }
        Password password = passwordFile != null
                ? Password.fromFile(passwordFile)
                : username == null ? null : Password.fromEnvironment();
        return new BrokerOptions(url, username, password, caFile, certFile, keyFile);
    }

    private @Nullable InetSocketAddress pageAddress() {
        if ("off".equalsIgnoreCase(page)) {
            return null;
        }
        String text = Objects.requireNonNullElse(page, Integer.toString(Monitor.DEFAULT_PORT));
        Matcher parts = ADDRESS.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
            throw new InputException(
                    "--page " + MessageText.quote(text) + " is not an address; give a port, ADDRESS:PORT or off");
        }
        return new InetSocketAddress(
                Objects.requireNonNullElse(parts.group(1), "127.0.0.1"), Integer.parseInt(parts.group(2)));
    }

    private List<MessageSink> sinks(PrintWriter out) throws IOException {
        List<MessageSink> sinks = new ArrayList<>();
        if (csv != null) {
            sinks.add(new EstimateCsv(csv));
        }
        if (geoJson != null) {
            sinks.add(new ContactGeoJson(geoJson));
        }
        if (json) {
            sinks.add(new JsonLines(out));
        }
        return sinks;
    }

    private Monitor start(BrokerOptions broker, MonitorOptions options) {
        try {
            return Monitor.start(broker, options);
        } catch (InputException portTaken) {
            if (page != null) {
                throw portTaken;
            }
            return Monitor.start(
                    broker,
                    new MonitorOptions(options.unit(), MonitorOptions.page(0).page(), options.sinks()));
        }
    }

    private static String reach(InetSocketAddress address) {
        return address.getAddress().isLoopbackAddress()
                ? ""
                : " and, with no login, open to all who can reach " + address.getHostString();
    }

    private void watch(Monitor monitor, @Nullable TerminalScreen screen) throws InterruptedException {
        long startNs = System.nanoTime();
        long totalNs = seconds == null ? Long.MAX_VALUE : (long) (seconds * 1e9);
        long stepNs = screen == null ? totalNs : TerminalScreen.POLL.toNanos();
        long leftNs = totalNs;
        while (!monitor.awaitEnd(Duration.ofNanos(Math.min(stepNs, leftNs)))) {
            leftNs = totalNs - (System.nanoTime() - startNs);
            if (leftNs <= 0) {
                return;
            }
            if (screen != null) {
                monitor.acknowledge(screen.acknowledged());
                screen.update(monitor.overview(), System.nanoTime());
            }
        }
    }

    /** An output that is empty or has holes through the monitor's own fault must not pass for a whole one. */
    private static int verdict(FleetOverview last) throws IOException {
        if (last.dropped() > 0) {
            throw new IOException("the output lacks " + last.dropped()
                    + " messages that it was too slow to take; send it to a file or a faster reader");
        }
        if (!last.link().connected() && last.units().isEmpty()) {
            throw new IOException(Objects.requireNonNullElse(
                    last.link().fault(), "the broker had not answered yet; watch for longer"));
        }
        return 0;
    }
}
