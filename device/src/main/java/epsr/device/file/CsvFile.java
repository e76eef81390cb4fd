package epsr.device.file;

import epsr.device.file.CsvLayout.Line;
import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trace CSV: a time column and one column a trace, or a frequency column and two columns a sweep. */
final class CsvFile implements RadarFile {
    static final String FORMAT = "csv";

    private static final long MAX_BYTES = 16L << 30;
    private static final int HEAD_LINES = 500;
    private static final int LONG_LINE_CHARS = 1 << 13;
    private static final int HEAD_LONG_LINES = 5;
    private static final int AXIS_DIGITS = 12;
    /** As shares of the interval: how far a time may lie from the even axis in silence, and at all. */
    private static final double UNNOTICED = 0.02;

    private static final double TOLERATED = 0.2;

    private final CsvRows rows;
    private final double[] axis;
    private final FileInfo info;
    private final ColumnNames names = new ColumnNames();
    private int column;

    private CsvFile(CsvRows rows, boolean sweeps, ReaderDiagnostics findings) {
        this.rows = rows;
        axis = rows.finish();
        if (sweeps) {
            checkSweeps(findings);
            Arrays.setAll(axis, k -> NumberParser.rounded(axis[k], 15));
        }
        Double intervalNs = sweeps ? null : evenInterval(findings);
        long[] counts = new long[ReaderDiagnostics.MAX_CHANNELS];
        int channels = 0;
        long positions = 0;
        ColumnNames check = new ColumnNames();
        for (int k = 0; k < rows.columns(); k += sweeps ? 2 : 1) {
            Stamp stamp;
            try {
                stamp = check.stamp(rows.name(k));
            } catch (IllegalArgumentException error) {
                throw findings.refuse("has an impossible value in the column name " + MessageText.quote(rows.name(k))
                        + "; correct it or remove all from the first @");
            }
            counts[stamp.channel()]++;
            channels = Math.max(channels, stamp.channel() + 1);
            positions += stamp.position() == null ? 0 : 1;
        }
        info = findings.info(
                FORMAT, channels, Arrays.stream(counts).max().orElse(0), axis.length, intervalNs, positions);
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        ReaderDiagnostics findings = new ReaderDiagnostics(file);
        try (TextFile text = TextFile.open(file, MAX_BYTES)) {
            List<Line> head = head(text);
            if (head.isEmpty()) {
                throw findings.refuse("is empty; record or export it again");
            }
            CsvLayout layout = CsvLayout.find(head, options, findings);
            List<Line> first = head.subList(layout.firstRow(), head.size());
            CsvRows rows = new CsvRows(layout, first, findings);
            try {
                for (Line line : first) {
                    rows.add(line);
                }
                head.clear();
                for (Line line = nextLine(text); line != null; line = nextLine(text)) {
                    rows.add(line);
                }
                return new CsvFile(rows, layout.sweeps(), findings);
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
        if (column == rows.columns()) {
            return null;
        }
        Stamp stamp = names.stamp(rows.name(column));
        double[] values = rows.table().column(column++);
        Double intervalNs = info.intervalNs();
        Signal signal = intervalNs == null
                ? new Sweep(axis, values, rows.table().column(column++))
                : new Waveform(axis[0], intervalNs, values);
        return new Trace(stamp, signal);
    }

    @Override
    public void close() throws IOException {
        rows.table().close();
    }

    private static List<Line> head(TextFile text) throws IOException {
        List<Line> head = new ArrayList<>();
        int longLines = 0;
        while (head.size() < HEAD_LINES && longLines < HEAD_LONG_LINES) {
            Line line = nextLine(text);
            if (line == null) {
                break;
            }
            head.add(line);
            longLines += line.text().length() > LONG_LINE_CHARS ? 1 : 0;
        }
        return head;
    }

    private static @Nullable Line nextLine(TextFile text) throws IOException {
        for (String line = text.nextLine(); line != null; line = text.nextLine()) {
            if (!line.chars().allMatch(c -> c <= ' ' || c == ',' || c == ';' || c == '"')) {
                return new Line(text.lineNumber(), line, text.lineEnded());
            }
        }
        return null;
    }

    private double evenInterval(ReaderDiagnostics findings) {
        int last = axis.length - 1;
        double intervalNs = NumberParser.rounded((axis[last] - axis[0]) / last, AXIS_DIGITS);
        double worst = 0;
        int oddestStep = 1;
        for (int row = 1; row <= last; row++) {
            worst = Math.max(worst, Math.abs((axis[row] - axis[0]) / intervalNs - row));
            if (Math.abs(step(row) - intervalNs) > Math.abs(step(oddestStep) - intervalNs)) {
                oddestStep = row;
            }
        }
        if (!(worst <= TOLERATED)) {
            throw rows.refuse(
                    oddestStep,
                    "the times are not evenly spaced; restore any missing rows, or resample the traces evenly");
        }
        if (worst > UNNOTICED) {
            findings.warn("the times are rounded or uneven by up to " + Math.round(100 * worst)
                    + "% of a step; they were taken to be evenly spaced");
        }
        axis[0] = NumberParser.rounded(axis[0], AXIS_DIGITS);
        return findings.intervalNs(intervalNs);
    }

    private double step(int row) {
        return axis[row] - axis[row - 1];
    }

    private void checkSweeps(ReaderDiagnostics findings) {
        boolean paired = rows.columns() % 2 == 0;
        for (int k = 0; paired && k < rows.columns(); k += 2) {
            paired = part(k).mentions("re", "real") && part(k + 1).mentions("im", "imag", "imaginary");
        }
        if (!paired) {
            throw findings.refuse("has a frequency column but no pairs of columns named like trace0_re and trace0_im;"
                    + " name them so, or save the sweep as Touchstone");
        }
        if (axis[0] < 0) {
            throw rows.refuse(0, "the frequency is negative; give frequencies from zero up");
        }
    }

    private AxisHeading part(int index) {
        return new AxisHeading(rows.name(index).split("@", 2)[0]);
    }
}
