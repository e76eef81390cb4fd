package epsr.deploy.cli;

import epsr.deploy.offline.TraceRange;
import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.inversion.InputException;
import epsr.inversion.Trace;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramBuilder;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose which traces of a file make a radargram, and the reading of them. */
final class RadargramOptions {
    /** A radargram and one processed copy of it, in floats, with room to work. */
    private static final int BYTES_PER_SAMPLE = 12;

    @Option(names = "--channel", paramLabel = "N", description = "The channel to use, counted from 0 (default: 0).")
    private @Nullable Integer channel;

    @Option(names = "--traces", paramLabel = "A:B", description = "Only traces A to B, counted from 0.")
    private @Nullable String traces;

    boolean given() {
        return channel != null || traces != null;
    }

    Radargram read(RadarFile in, Consumer<String> warnings) throws IOException {
        FileInfo info = in.info();
        TraceRange range = traces == null ? TraceRange.ALL : TraceRange.parse(traces);
        long maxTraces = Runtime.getRuntime().maxMemory() / BYTES_PER_SAMPLE / Math.max(1, info.samples());
        if (range.countOf(info.traces()) > maxTraces) {
            throw new InputException("the file has " + info.traces() + " traces, and memory holds " + maxTraces
                    + "; take a part with --traces A:B");
        }
        int wanted = channel == null ? 0 : channel;
        RadargramBuilder builder = new RadargramBuilder();
        boolean any = false;
        for (Trace trace = in.next(); trace != null; trace = in.next()) {
            if (trace.stamp().channel() == wanted
                    && range.contains(trace.stamp().seq())) {
                builder.add(trace);
                any = true;
            }
        }
        if (!any) {
            throw new InputException("no trace is chosen: the file has " + info.channels() + " channel(s) of "
                    + info.traces() + " traces; count --channel and --traces from 0");
        }
        if (channel == null && info.channels() > 1) {
            warnings.accept("only channel 0 of " + info.channels() + " was used; choose another with --channel");
        }
        return builder.build(warnings);
    }
}
