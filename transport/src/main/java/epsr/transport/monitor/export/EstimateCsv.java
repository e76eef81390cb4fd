package epsr.transport.monitor.export;

import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.nio.file.Path;

/** The monitor's file of estimates as CSV, one row each. */
public final class EstimateCsv implements MessageSink {
    private final BufferedExport export;

    /**
     * Creates the file, or carries on an earlier export.
     *
     * @throws epsr.inversion.InputException if it cannot be written or holds something else
     */
    public EstimateCsv(Path path) throws IOException {
        ExportFormat format = ExportFormat.ESTIMATES_CSV;
        export = new BufferedExport(ExportFile.open(path, format.head(), format.tail()), format);
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        export.accept(message);
    }

    @Override
    public void flush() throws IOException {
        export.flush();
    }

    @Override
    public void close() throws IOException {
        export.close();
    }
}
