package epsr.transport.monitor.terminal;

import epsr.transport.monitor.fleet.FleetOverview;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows the table: redrawn in place on a terminal, and printed afresh as plain text anywhere else. On a terminal an
 * alarm rings the bell each second until Enter is pressed, or until it is acknowledged on the page.
 */
public final class TerminalScreen implements AutoCloseable {
    public static final Duration POLL = Duration.ofMillis(100);

    private static final Duration LIVE_PERIOD = Duration.ofSeconds(1);
    private static final Duration PLAIN_PERIOD = Duration.ofSeconds(5);
    private static final String BELL = "\007";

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
    private final InputStream keyboard;
    private final String title;
    private final Supplier<OptionalInt> rows;
    private final boolean live;
    private @Nullable Long drawnNs;

    /** The newest alarm on the screen; zero if there is none. */
    private long drawnAlarm;

    public TerminalScreen(PrintWriter out, String title) {
        this(
                out,
                System.in,
                title,
                "dumb".equals(System.getenv("TERM")) ? OptionalInt::empty : TerminalScreen::terminalRows);
    }

    /** The rows are empty if the output is no terminal. */
    TerminalScreen(PrintWriter out, InputStream keyboard, String title, Supplier<OptionalInt> rows) {
        this.out = out;
        this.keyboard = keyboard;
        this.title = title;
        this.rows = rows;
        live = rows.get().isPresent();
        if (live) {
            out.print(ENTER);
        }
    }

    /** Draws if it is time to, or if the alarm has changed. Call it every {@link #POLL}. */
    public void update(FleetOverview overview, long nowNs) {
        if (drawnNs == null) {
            drawnNs = live ? nowNs - LIVE_PERIOD.toNanos() : nowNs;
        }
        boolean due = nowNs - drawnNs >= (live ? LIVE_PERIOD : PLAIN_PERIOD).toNanos();
        boolean alarmChanged = overview.alarm().newest() != drawnAlarm;
        if (live && (due || alarmChanged)) {
            redraw(overview);
        } else if (due) {
            print(out, title, overview);
            out.print("\n");
        } else if (alarmChanged) {
            FleetTable.alarm(overview.alarm()).stream().limit(1).forEach(line -> out.print(line.text() + "\n"));
        }
        drawnAlarm = overview.alarm().newest();
        drawnNs = due ? nowNs : drawnNs;
        out.flush();
    }

    private void redraw(FleetOverview overview) {
        boolean ringing = overview.alarm().count() > 0;
        String heading = ringing ? "Press Enter to acknowledge the alarm   " + title : title;
        // The last row stays empty, so that the last line's end does not scroll the screen.
        out.print(FleetTable.lines(heading, overview, rows.get().orElse(USUAL_ROWS) - 1).stream()
                .map(line -> CLEAR_LINE + (line.alarm() ? BOLD_REVERSE + line.text() + NORMAL : line.text()) + "\n")
                .collect(Collectors.joining("", HOME, CLEAR_BELOW + (ringing ? BELL : ""))));
    }

    /** Returns the newest alarm on the screen if Enter has been pressed since the last call, and else zero. */
    public long acknowledged() {
        try {
            int typed = live ? keyboard.available() : 0;
            boolean enter =
                    typed > 0 && new String(keyboard.readNBytes(typed), StandardCharsets.ISO_8859_1).contains("\n");
            return enter ? drawnAlarm : 0;
        } catch (IOException e) {
            // With no keyboard, the alarm is acknowledged on the page.
            return 0;
        }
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
