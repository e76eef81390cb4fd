package epsr.device.file;

import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes traces with every digit: as Touchstone if the file is named .s1p, and otherwise as trace CSV. The file is
 * replaced only by {@link #finish()}, so a failure leaves what was there.
 */
public final class TraceWriter implements Closeable {
    private static final int MAX_COLUMNS = 1 << 21;

    private final Path file;
    private final Path draft;
    private final boolean touchstone;
    private final Writer out;
    private final ColumnNames names = new ColumnNames();
    private final ColumnNames imaginaryNames = new ColumnNames();
    private double[] axis = new double[0];
    private @Nullable Signal first;
    private @Nullable Transposer table;

    private TraceWriter(Path file, Path draft, boolean touchstone) throws IOException {
        this.file = file;
        this.draft = draft;
        this.touchstone = touchstone;
        this.out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        if (!draft.equals(file)) {
            // An interrupt from the keyboard never reaches close().
            draft.toFile().deleteOnExit();
        }
    }

    /**
     * Starts a file.
     *
     * @throws InputException if it cannot be written, or is named as a format that epsr does not write
     */
    public static TraceWriter create(Path file) {
        String extension = FileFormats.extension(file);
        if (Files.isDirectory(file) || !extension.matches("csv|txt|s1p|")) {
            throw new ReaderDiagnostics(file)
                    .refuse("cannot be written as traces; give a file named .csv, or .s1p for a sweep");
        }
        try {
            // A device or a pipe, such as standard output, is written in place.
            boolean plain = UserFiles.isPlain(file);
            if (plain) {
                file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
            }
            Path target = plain ? file.toRealPath() : file;
            Path draft = !plain && Files.exists(file)
                    ? file
                    : target.resolveSibling(
                            ".epsr-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
            return new TraceWriter(target, draft, extension.equals("s1p"));
        } catch (IOException error) {
            throw UserFiles.unwritable(file, error);
        }
    }

    /**
     * Adds a trace.
     *
     * @throws InputException if the file cannot hold it beside those before it
     */
    public void add(Trace trace) throws IOException {
        Signal signal = trace.signal();
        if (touchstone && (first != null || signal instanceof Waveform)) {
            throw new ReaderDiagnostics(file).refuse("can hold one sweep and nothing else; give a file named .csv");
        }
        if (first == null || table == null) {
            first = signal;
            axis = axisOf(signal);
            table = new Transposer(signal.size());
            out.write(touchstone ? "# Hz S RI R 50" : signal instanceof Sweep ? "frequency_hz" : "time_ns");
        } else if (!sameAxis(first, signal)) {
            throw new ReaderDiagnostics(file)
                    .refuse("cannot hold both " + first + " and " + signal
                            + " under one axis; write one channel at a time with --channel");
        }
        if (table.rows() >= MAX_COLUMNS) {
            throw new ReaderDiagnostics(file).refuse("would have over " + MAX_COLUMNS + " columns; write fewer traces");
        }
        if (signal instanceof Waveform waveform) {
            column(table, names.name(trace.stamp(), ""), waveform.samples());
        } else if (signal instanceof Sweep sweep) {
            column(table, names.name(trace.stamp(), "_re"), values(sweep, sweep::real));
            column(table, imaginaryNames.name(trace.stamp(), "_im"), values(sweep, sweep::imaginary));
        }
    }

    /** Writes the table and puts the file in its place. */
    public void finish() throws IOException {
        if (table == null) {
            throw new ReaderDiagnostics(file).refuse("would hold no trace; give at least one");
        }
        try {
            out.write('\n');
            for (int row = 0; row < axis.length; row++) {
                out.write(NumberParser.exact(first instanceof Sweep ? axis[row] : NumberParser.rounded(axis[row], 14)));
                for (double value : table.column(row)) {
                    out.write(touchstone ? ' ' : ',');
                    out.write(NumberParser.exact(value));
                }
                out.write('\n');
            }
            out.close();
            if (!draft.equals(file)) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException error) {
            throw new IOException(UserFiles.unwritable(file, error).getMessage(), error);
        }
    }

    @Override
    public void close() throws IOException {
        try (Transposer held = table;
                Writer open = out) {
            if (!draft.equals(file)) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private void column(Transposer to, String name, double[] values) throws IOException {
        if (!touchstone) {
            out.write(',');
            out.write(name);
        }
        to.add(values);
    }

    private boolean sameAxis(Signal one, Signal other) {
        if (one instanceof Waveform a && other instanceof Waveform b) {
            return a.size() == b.size() && a.startNs() == b.startNs() && a.intervalNs() == b.intervalNs();
        }
        return one instanceof Sweep && other instanceof Sweep && Arrays.equals(axis, axisOf(other));
    }

    private static double[] axisOf(Signal signal) {
        return signal instanceof Waveform waveform
                ? values(signal, k -> waveform.startNs() + k * waveform.intervalNs())
                : values(signal, ((Sweep) signal)::frequencyHz);
    }

    private static double[] values(Signal signal, IntToDoubleFunction value) {
        return IntStream.range(0, signal.size()).mapToDouble(value).toArray();
    }
}
