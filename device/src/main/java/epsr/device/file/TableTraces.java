package epsr.device.file;

import epsr.inversion.Signal;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The traces that a table of numbers was found to hold, whatever its shape.
 *
 * @param samples in a trace, or frequencies in a sweep
 * @param intervalNs of the first trace; null for sweeps
 * @param names give each trace's stamp, as {@link ColumnNames} reads it
 * @param storage is what the traces need beyond the table itself
 */
record TableTraces(
        int count,
        int samples,
        @Nullable Double intervalNs,
        IntFunction<String> names,
        SignalReader signals,
        Closeable storage) {
    /** Quick for traces taken in order. */
    interface SignalReader {
        Signal read(int trace) throws IOException;
    }
}
