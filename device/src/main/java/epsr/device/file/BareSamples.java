package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** MALA's RD3 and RD7 and ImpulseRadar's IPRB: nothing but samples, described by a text file with much the same keys. */
final class BareSamples {
    private static final double WINDOW_TOLERANCE = 0.02;

    private BareSamples() {}

    static RadarFile mala(Path file) throws IOException {
        KeyedHeader header = new KeyedHeader(SidecarFiles.require(file, "rad"), ':');
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        diagnostics.detail("antenna", header.text("ANTENNAS"));
        boolean timed = header.number("TIME FLAG") == 1 && header.number("DISTANCE FLAG") != 1;
        return open(
                file,
                header,
                FileFormats.extension(file).equals("rd7") ? SampleType.I32 : SampleType.I16,
                timed,
                diagnostics);
    }

    static RadarFile impulseRadar(Path file) throws IOException {
        Path described = SidecarFiles.require(file, "iprh");
        KeyedHeader header = new KeyedHeader(described, ':');
        double bits = header.required("DATA VERSION");
        if (bits != 16 && bits != 32) {
            throw new ReaderDiagnostics(described)
                    .garbled("gives DATA VERSION as " + MessageText.number(bits) + " and not 16 or 32");
        }
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        diagnostics.detail("antenna", header.text("ANTENNA"));
        diagnostics.detail(FileInfo.TIME_ZERO, header.number("ZERO LEVEL"));
        boolean timed = header.text("TRIG SOURCE").equalsIgnoreCase("time");
        return open(file, header, bits == 32 ? SampleType.I32 : SampleType.I16, timed, diagnostics);
    }

    private static RadarFile open(
            Path file, KeyedHeader header, SampleType type, boolean timed, ReaderDiagnostics diagnostics)
            throws IOException {
        int samples = diagnostics.samples(header.required("SAMPLES"));
        // FREQUENCY is the sampling rate in MHz.
        double intervalNs = diagnostics.intervalNs(1000 / header.required("FREQUENCY"));
        double windowNs = header.number("TIMEWINDOW");
        if (windowNs > 0 && Math.abs(windowNs / (samples * intervalNs) - 1) > WINDOW_TOLERANCE + 1.0 / samples) {
            diagnostics.warn("TIMEWINDOW is " + MessageText.number(windowNs) + " ns, but SAMPLES and FREQUENCY make "
                    + MessageText.number(NumberParser.rounded(samples * intervalNs, 6)) + " ns; FREQUENCY was used");
        }
        int channels = channels(header, diagnostics);
        long scanBytes = (long) channels * samples * type.bytes();
        long traces = RecordFile.count(file, 0, scanBytes, header.number("LAST TRACE") / channels, diagnostics);
        double stepM = timed ? 0 : header.number("DISTANCE INTERVAL");
        double startM = Double.isFinite(header.number("START POSITION")) ? header.number("START POSITION") : 0;
        StretchCheck.scan(new BinaryInput(file, 0, ByteOrder.LITTLE_ENDIAN), 0, type, samples, diagnostics);
        header.warnOfGain(diagnostics);
        diagnostics.detail("antenna_separation_m", header.number("ANTENNA SEPARATION"));
        diagnostics.detail("preprocessing", header.number("PREPROCESSING") == 0 ? null : header.text("PREPROCESSING"));
        SurveyRoute route = PositionLog.read(positions(file), traces, diagnostics);
        FileInfo info =
                diagnostics.info(FileFormats.extension(file), channels, traces, samples, intervalNs, route.count());
        return new RecordFile(info, new BinaryInput(file, 0, ByteOrder.LITTLE_ENDIAN), (index, in) -> {
            long scan = index / channels;
            double alongM = NumberParser.rounded(startM + scan * stepM, 12);
            Double distanceM = stepM > 0 && Double.isFinite(alongM) ? Double.valueOf(alongM) : null;
            return new Trace(
                    new Stamp((int) (index % channels), scan, null, route.at(scan), distanceM),
                    new Waveform(0, intervalNs, in.samples(type, samples)));
        });
    }

    /** A MIRA array puts its channels in one file, in turn, and counts the traces of all in LAST TRACE. */
    private static int channels(KeyedHeader header, ReaderDiagnostics diagnostics) {
        double channels = header.number("NUMBER_OF_CH");
        if (channels > ReaderDiagnostics.MAX_CHANNELS) {
            throw diagnostics.tooManyChannels("has " + MessageText.number(channels) + " channels");
        }
        return channels > 1 ? (int) channels : 1;
    }

    /** ImpulseRadar writes line_0 and line_1 for two channels, and one line.cor for both. */
    private static @Nullable Path positions(Path file) throws IOException {
        String stem = SidecarFiles.stem(file);
        Path own = SidecarFiles.find(file, stem, "cor");
        return own != null || !FileFormats.extension(file).equals("iprb")
                ? own
                : SidecarFiles.find(file, stem.replaceFirst("_A?\\d{1,2}$", ""), "cor");
    }
}
