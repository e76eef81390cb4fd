package epsr.transport.monitor.export;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.io.Writer;

/** Messages for a pipe, one a line, each with its {@code type} in front. What is only for display is left out. */
public final class JsonLines implements MessageSink {
    private final Writer out;

    /** Writes to a stream that stays the caller's to close. */
    public JsonLines(Writer out) {
        this.out = out;
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        if (message instanceof ReceivedMessage.EstimateMessage) {
            write("estimate", message);
        } else if (message instanceof ReceivedMessage.ContactMessage) {
            write("contact", message);
        } else if (message instanceof ReceivedMessage.AlertMessage) {
            write("alert", message);
        } else if (message instanceof ReceivedMessage.CoverageMessage) {
            write("coverage", message);
        } else if (message instanceof ReceivedMessage.StatusMessage) {
            write("status", message);
        } else if (message instanceof ReceivedMessage.GapMessage) {
            write("gap", message);
        }
    }

    private void write(String type, ReceivedMessage message) throws IOException {
        out.write("{\"type\":\"" + type + "\"," + message.json().substring(1) + "\n");
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
