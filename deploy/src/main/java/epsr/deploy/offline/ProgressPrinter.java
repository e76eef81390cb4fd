package epsr.deploy.offline;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * Prints results in batches, and on a terminal keeps a line of progress under them once the work has taken a second.
 * For one thread at a time.
 */
public final class ProgressPrinter implements AutoCloseable {
    private static final long QUIET_NS = 1_000_000_000;
    private static final long REFRESH_NS = 200_000_000;
    private static final int BATCH_CHARS = 1 << 15;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final long total;
    private final LongSupplier clockNs;
    private final StringBuilder pending = new StringBuilder();
    private final long openedNs;
    private long firstNs;
    private long shownNs;
    private long done;
    private String progress = "";

    /**
     * Starts the clock.
     *
     * @param terminal whether progress may be drawn on {@code err}
     * @param total the traces to come, at most
     */
    public ProgressPrinter(PrintWriter out, PrintWriter err, boolean terminal, long total, LongSupplier clockNs) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
        this.total = total;
        this.clockNs = clockNs;
        openedNs = clockNs.getAsLong();
        shownNs = openedNs;
    }

    /** Whether this process's standard error is a terminal, which Java itself knows only if its output is one too. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    public static boolean errorsGoToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException | UnsupportedOperationException noProc) {
            return System.console() != null;
        }
    }

    public void print(String lines) {
        pending.append(lines);
    }

    /** Prints a line on standard error, after what is pending. */
    public void warn(String line) {
        flush();
        err.println(line);
    }

    /** Counts a trace as done. */
    public void advance() {
        long nowNs = clockNs.getAsLong();
        firstNs = done++ == 0 ? nowNs : firstNs;
        boolean due = nowNs - shownNs >= REFRESH_NS;
        if (!due && pending.length() < BATCH_CHARS) {
            return;
        }
        String line = progress;
        if (due) {
            shownNs = nowNs;
            line = terminal && done > 1 && nowNs - openedNs >= QUIET_NS ? describe(nowNs) : "";
        }
        flush();
        progress = line;
        err.print(line);
        err.flush();
    }

    /** Prints what is pending and leaves no line of progress. */
    @Override
    public void close() {
        flush();
    }

    private String describe(long nowNs) {
        long most = Math.max(total, done);
        long leftS = Math.round((nowNs - firstNs) / 1e9 / (done - 1) * (most - done));
        return done + " of " + most + " traces (" + 100 * done / most + "%), "
                + (leftS < 120 ? leftS + " s" : Math.round(leftS / 60.0) + " min") + " left";
    }

    private void flush() {
        if (!progress.isEmpty()) {
            err.print("\r" + " ".repeat(progress.length()) + "\r");
            err.flush();
            progress = "";
        }
        String text = pending.toString();
        pending.setLength(0);
        out.print(text);
        out.flush();
    }
}
