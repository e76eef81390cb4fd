package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file's traces the channels and distances that it does not state: first deals them out to an array's channels,
 * then places each scan by the scan spacing.
 */
public final class ScanGeometry implements RadarFile {
    private final RadarFile file;
    private final int channels;
    private final @Nullable Double spacingM;
    private final long firstScan;
    private final FileInfo info;
    private @Nullable Trace first;
    private long read;

    private ScanGeometry(Path path, RadarFile file, FileOptions options) throws IOException {
        this.file = file;
        FileInfo own = file.info();
        List<String> warnings = new ArrayList<>(own.warnings());
        channels = own.channels() == 1 ? options.channels() : 1;
        if (own.traces() % channels != 0) {
            String problem = path + " holds " + own.traces() + " traces, which is no whole number of scans of "
                    + channels + " channels";
            // A power loss can cut a radar's own file within a scan, but cannot take columns from a table.
            if (own.traces() < channels || own.format().equals(CsvFile.FORMAT)) {
                throw new InputException(MessageText.printable(problem + "; give the array that recorded it"));
            }
            warnings.add(MessageText.printable(problem + "; check that this array recorded it"));
        }
        first = file.next();
        boolean measured = first != null && first.stamp().distanceM() != null;
        if (measured && options.scanSpacingM() != null) {
            warnings.add("--scan-spacing was not used, since the file gives its own distances");
        }
        spacingM = measured ? null : options.scanSpacingM();
        firstScan = first == null || channels > 1 ? 0 : first.stamp().seq();
        info = new FileInfo(
                own.format(),
                own.channels() * channels,
                (own.traces() + channels - 1) / channels,
                own.samples(),
                own.intervalNs(),
                own.positions(),
                warnings,
                own.details());
    }

    /** Returns the file itself if the options add nothing. Closes it if they do not suit it. */
    public static RadarFile apply(Path path, RadarFile file, FileOptions options) throws IOException {
        if (options.channels() == 1 && options.scanSpacingM() == null) {
            return file;
        }
        try {
            return new ScanGeometry(path, file, options);
        } catch (IOException | RuntimeException error) {
            file.close();
            throw error;
        }
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() throws IOException {
        Trace trace = read == 0 ? first : file.next();
        first = null;
        if (trace == null) {
            return null;
        }
        Stamp own = trace.stamp();
        int channel = channels == 1 ? own.channel() : (int) (read % channels);
        long scan = channels == 1 ? own.seq() : read / channels;
        read++;
        Double distanceM = spacingM == null ? own.distanceM() : (Double) ((scan - firstScan) * spacingM);
        return new Trace(new Stamp(channel, scan, own.time(), own.position(), distanceM), trace.signal());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
