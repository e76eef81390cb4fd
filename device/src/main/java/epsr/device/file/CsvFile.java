package epsr.device.file;

import epsr.device.file.CsvLayout.Quantity;
import epsr.device.file.CsvLayout.TextLine;
import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text table of traces or sweeps. It finds the table, reads its numbers, and then decides what shape they have. */
final class CsvFile implements RadarFile {
    static final String FORMAT = "csv";

    private static final long MAX_BYTES = 16L << 30;
    /** The table is looked for in the first lines, until there are this many of text, of numbers, or of great length. */
    private static final int HEAD_TEXT_LINES = 10_000;

    private static final int HEAD_NUMBER_LINES = 500;
    private static final int HEAD_LONG_LINES = 5;
    private static final int LONG_LINE_CHARS = 1 << 13;

    private final Closeable table;
    private final TableTraces traces;
    private final FileInfo info;
    private final ColumnNames names = new ColumnNames();
    private int read;

    private CsvFile(Closeable table, TableTraces traces, ReaderDiagnostics diagnostics) {
        this.table = table;
        this.traces = traces;
        long[] counts = new long[ReaderDiagnostics.MAX_CHANNELS];
        int channels = 0;
        long positions = 0;
        ColumnNames check = new ColumnNames();
        for (int k = 0; k < traces.count(); k++) {
            Stamp stamp = checked(check, traces.names().apply(k), diagnostics);
            counts[stamp.channel()]++;
            channels = Math.max(channels, stamp.channel() + 1);
            positions += stamp.position() == null ? 0 : 1;
        }
        long fullest = Arrays.stream(counts).max().orElse(0);
        info = diagnostics.info(FORMAT, channels, fullest, traces.samples(), traces.intervalNs(), positions);
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        try (TextFile text = TextFile.open(file, MAX_BYTES)) {
            List<TextLine> head = head(text);
            CsvLayout layout = layout(head, text, diagnostics);
            List<TextLine> first = head.subList(layout.firstRow(), head.size());
            CsvRows rows = new CsvRows(layout, first, diagnostics);
            try {
                for (TextLine line : first) {
                    rows.add(line);
                }
                head.clear();
                for (TextLine line = nextLine(text); line != null; line = nextLine(text)) {
                    rows.add(line);
                }
                rows.finish();
                return new CsvFile(
                        rows.table(), traces(layout, rows, new TableAxes(options, diagnostics)), diagnostics);
            } catch (IOException | RuntimeException error) {
                rows.table().close();
                throw error;
            }
        }
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() throws IOException {
        if (read == traces.count()) {
            return null;
        }
        Stamp stamp = names.stamp(traces.names().apply(read));
        return new Trace(stamp, traces.signals().read(read++));
    }

    @Override
    public void close() throws IOException {
        try (table) {
            traces.storage().close();
        }
    }

    private static CsvLayout layout(List<TextLine> head, TextFile text, ReaderDiagnostics diagnostics)
            throws IOException {
        if (head.isEmpty()) {
            throw diagnostics.refuse("is empty; record or export it again");
        }
        CsvLayout layout = CsvLayout.find(head, diagnostics);
        if (layout != null) {
            return layout;
        }
        if (nextLine(text) != null) {
            throw diagnostics.refuse("has no table of numbers in its first "
                    + head.get(head.size() - 1).number()
                    + " lines, which is as far as epsr looks; remove the lines above the table");
        }
        throw diagnostics.refuse("has no table of numbers; give a header such as time_ns,trace0 and then one row"
                + " for each sample, or a radar file with its usual extension");
    }

    private static TableTraces traces(CsvLayout layout, CsvRows rows, TableAxes axes) throws IOException {
        if (layout.axis().quantity() == Quantity.FREQUENCY) {
            return SweepTable.read(layout, rows, axes);
        }
        TableTraces longForm = LongFormTable.read(layout, rows, axes);
        return longForm != null ? longForm : WaveformTable.read(layout, rows, axes);
    }

    private static Stamp checked(ColumnNames names, String name, ReaderDiagnostics diagnostics) {
        try {
            return names.stamp(name);
        } catch (IndexOutOfBoundsException error) {
            throw diagnostics.tooManyChannels("has the trace " + MessageText.quote(name));
        } catch (IllegalArgumentException error) {
            throw diagnostics.refuse("has an impossible value in the column name " + MessageText.quote(name)
                    + "; correct it or remove all from the first @");
        }
    }

    private static List<TextLine> head(TextFile text) throws IOException {
        List<TextLine> head = new ArrayList<>();
        int numberLines = 0;
        int longLines = 0;
        while (head.size() - numberLines < HEAD_TEXT_LINES
                && numberLines < HEAD_NUMBER_LINES
                && longLines < HEAD_LONG_LINES) {
            TextLine line = nextLine(text);
            if (line == null) {
                break;
            }
            head.add(line);
            numberLines += line.text().chars().allMatch(c -> !Character.isLetter(c) || c == 'e' || c == 'E')
                            && !line.isComment()
                    ? 1
                    : 0;
            longLines += line.text().length() > LONG_LINE_CHARS ? 1 : 0;
        }
        return head;
    }

    private static @Nullable TextLine nextLine(TextFile text) throws IOException {
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            if (!line.chars().allMatch(c -> c <= ' ' || c == ',' || c == ';' || c == '"')) {
                return new TextLine(text.lineNumber(), line, text.lineEnded());
            }
        }
        return null;
    }
}
