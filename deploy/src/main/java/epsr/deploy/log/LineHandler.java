package epsr.deploy.log;

import epsr.device.text.FailureMessages;
import java.io.PrintStream;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;

/** Writes each message as one line. The journal adds the time itself, and reads a syslog priority from the start. */
final class LineHandler extends Handler {
    private final PrintStream out;
    private final boolean journal;
    private final boolean debug;
    private final LongSupplier clockNs;
    private final Formatter text = new SimpleFormatter();
    private final RepeatLimiter repeats = new RepeatLimiter();

    LineHandler(PrintStream out, boolean journal, boolean debug, LongSupplier clockNs) {
        this.out = out;
        this.journal = journal;
        this.debug = debug;
        this.clockNs = clockNs;
    }

    @Override
    public synchronized void publish(LogRecord record) {
        if (!debug && !isLoggable(record)) {
            return;
        }
        Throwable thrown = record.getThrown();
        String message = FailureMessages.line(String.valueOf(text.formatMessage(record)))
                + (thrown == null ? "" : ": " + FailureMessages.of(thrown));
        OptionalLong held = debug ? OptionalLong.of(0) : repeats.admit(message, clockNs.getAsLong());
        if (held.isEmpty()) {
            return;
        }
        out.println(prefix(record.getLevel())
                + message
                + (held.getAsLong() == 0 ? "" : " (and " + held.getAsLong() + " like it since the last)"));
        if (debug && thrown != null) {
            thrown.printStackTrace(out);
        }
    }

    private String prefix(Level level) {
        if (level.intValue() >= Level.SEVERE.intValue()) {
            return journal ? "<3>" : "epsr: error: ";
        }
        if (level.intValue() >= Level.WARNING.intValue()) {
            return journal ? "<4>" : "epsr: warning: ";
        }
        if (level.intValue() >= Level.INFO.intValue()) {
            return journal ? "<6>" : "epsr: ";
        }
        return journal ? "<7>" : "epsr: debug: ";
    }

    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() {
        flush();
    }
}
