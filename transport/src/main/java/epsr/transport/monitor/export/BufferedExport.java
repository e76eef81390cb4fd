package epsr.transport.monitor.export;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;

/** Writes messages to an export file in one format, many at a time. */
final class BufferedExport implements MessageSink {
    private static final int BUFFER_CHARS = 64 << 10;

    private final ExportFile file;
    private final ExportFormat format;
    private final StringBuilder entries = new StringBuilder();

    BufferedExport(ExportFile file, ExportFormat format) throws IOException {
        this.file = file;
        this.format = format;
        if (!file.endsWith("\n")) {
            entries.append('\n');
        }
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        entries.append(format.entry(message, file.isEmpty() && entries.isEmpty()));
        if (entries.length() > BUFFER_CHARS) {
            flush();
        }
    }

    @Override
    public void flush() throws IOException {
        String text = entries.toString();
        entries.setLength(0);
        file.add(text);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            flush();
            file.sync();
        }
    }
}
