package epsr.transport.monitor.terminal;

import epsr.transport.monitor.fleet.FleetOverview;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shows the table: redrawn in place on a terminal, and printed afresh as plain text anywhere else. */
public final class TerminalScreen implements AutoCloseable {
    /** The alternate screen, with no cursor and no wrapping of long lines. */
    private static final String ENTER = "\033[?1049h\033[?25l\033[?7l";

    private static final String LEAVE = "\033[?7h\033[?25h\033[?1049l";
    private static final String HOME = "\033[H";
    private static final String CLEAR_LINE = "\033[2K";
    private static final String CLEAR_BELOW = "\033[J";
    private static final String BOLD_REVERSE = "\033[1;7m";
    private static final String NORMAL = "\033[0m";
    private static final Pattern SIZE = Pattern.compile("([0-9]{1,4}) [0-9]+\\s*");
    private static final int USUAL_ROWS = 24;
    private static final int PLAIN_ROWS = 1000;

    private final PrintWriter out;
    private final String title;
    private final boolean live;

    public TerminalScreen(PrintWriter out, String title) {
        this.out = out;
        this.title = title;
        live = !"dumb".equals(System.getenv("TERM")) && terminalRows().isPresent();
        if (live) {
            out.print(ENTER);
        }
    }

    /** How often to draw. */
    public Duration period() {
        return live ? Duration.ofSeconds(1) : Duration.ofSeconds(5);
    }

    public void draw(FleetOverview overview) {
        if (live) {
            // The last row stays empty, so that the last line's end does not scroll the screen.
            out.print(FleetTable.lines(title, overview, terminalRows().orElse(USUAL_ROWS) - 1).stream()
                    .map(line -> CLEAR_LINE + (line.alarm() ? BOLD_REVERSE + line.text() + NORMAL : line.text()) + "\n")
                    .collect(Collectors.joining("", HOME, CLEAR_BELOW)));
        } else {
            print(out, title, overview);
            out.print("\n");
        }
        out.flush();
    }

    /** Prints the table once, as plain text. */
    public static void print(PrintWriter out, String title, FleetOverview overview) {
        FleetTable.lines(title, overview, PLAIN_ROWS).forEach(line -> out.print(line.text() + "\n"));
        out.flush();
    }

    /** Gives the terminal back. */
    @Override
    public void close() {
        if (live) {
            out.print(LEAVE);
            out.flush();
        }
    }

    /** Empty if standard output is no terminal, which Java cannot tell. A serial console answers zero. */
    private static OptionalInt terminalRows() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size")
                .redirectInput(new File("/dev/stdout"))
                .redirectErrorStream(true);
        try (InputStream answer = stty.start().getInputStream()) {
            Matcher size = SIZE.matcher(new String(answer.readAllBytes(), StandardCharsets.US_ASCII));
            if (!size.matches()) {
                return OptionalInt.empty();
            }
            int rows = Integer.parseInt(size.group(1));
            return OptionalInt.of(rows == 0 ? USUAL_ROWS : rows);
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }
}
