package epsr.simulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A simulated drive as files: its traces, and beside them the calibration and the truth. */
public interface SimulatedFiles {
    /** The files that {@link #write} makes or replaces, the traces first. */
    List<Path> paths();

    /** Writes this many traces, counting all channels. */
    void write(long count) throws IOException;

    /** The options that tell an inversion all that it may know of this radar. */
    List<String> inversionOptions();
}
