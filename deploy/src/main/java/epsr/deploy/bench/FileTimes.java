package epsr.deploy.bench;

import epsr.deploy.offline.FileInversion;
import epsr.deploy.offline.JsonFormat;
import epsr.deploy.offline.TraceRange;
import epsr.deploy.track.TraceFilters;
import epsr.deploy.track.TrackPlan;
import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.device.file.TraceWriter;
import epsr.device.recorder.TraceFiles;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** What {@code epsr invert --json} does on one warm thread, from opening a trace CSV to the text of its last record. */
final class FileTimes {
    /** The file holds the workload this many times over, so that opening it is a small part. */
    private static final int REPEATS = 10;

    private final Workload workload;
    private final Path file;
    private final FileInversion inversion;
    private long solveUs;
    private long solved;

    private FileTimes(Workload workload, Path file) {
        this.workload = workload;
        this.file = file;
        inversion = new FileInversion(
                channel -> workload.settings(), List.of(workload.settings().method()), null, false);
    }

    static BenchRow measure(Workload workload, Stopwatch stopwatch) throws IOException, InterruptedException {
        int traces = REPEATS * workload.size();
        try (ScratchFolder scratch = ScratchFolder.create()) {
            FileTimes times = new FileTimes(workload, scratch.folder().resolve("traces.csv"));
            times.write(traces);
            stopwatch.warm(1, round -> times.invert());
            times.solveUs = 0;
            times.solved = 0;
            double traceNs = stopwatch.time(1, round -> times.invert()).getMean() / traces;
            return new BenchRow()
                    .with("samples", workload.samples())
                    .ms("mean", traceNs)
                    .measured("traces_per_s", 1e9 / traceNs)
                    .ms("in_chain", 1e3 * times.solveUs / times.solved);
        } catch (UncheckedIOException error) {
            throw error.getCause();
        }
    }

    private void write(int traces) throws IOException {
        try (TraceWriter out = TraceWriter.create(file)) {
            for (int k = 0; k < traces; k++) {
                out.add(new Trace(Stamp.of(0, k), workload.signals().get(k % workload.size())));
            }
            out.finish();
        }
    }

    private void invert() {
        try (RadarFile in = TraceFiles.open(file, FileOptions.DEFAULT)) {
            TraceFilters filters = new TraceFilters(TrackPlan.DEFAULT, channel -> workload.settings());
            inversion.run(in, TraceRange.ALL, filters, 1, new JsonFormat(false)::results, trace -> {
                solveUs += trace.reports().get(0).estimate().solveUs();
                solved++;
            });
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
