package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Sensors and Software's DT1, described by an HD file: each trace has 128 bytes of floats before its samples. */
final class Dt1 {
    private static final int HEADER_BYTES = 128;
    private static final int POSITION = 4;
    private static final int SAMPLES = 8;
    private static final int SAMPLE_BYTES = 20;
    private static final String COUNT_SCALE = "GPRMAX COUNT SCALE";

    private Dt1() {}

    static RadarFile open(Path file) throws IOException {
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        KeyedHeader header = new KeyedHeader(SidecarFiles.require(file, "hd"), '=');
        int samples = diagnostics.samples(header.required("NUMBER OF PTS/TRC"));
        double intervalNs = diagnostics.intervalNs(header.required("TOTAL TIME WINDOW") / samples);
        SampleType type = type(BinaryInput.at(file, 0, HEADER_BYTES, diagnostics), samples, diagnostics);
        long traces = RecordFile.count(
                file, 0, HEADER_BYTES + (long) samples * type.bytes(), header.number("NUMBER OF TRACES"), diagnostics);
        double unitM = unitM(header.text("POSITION UNITS"));
        // A radar that runs free, by its clock, still writes a step, and counts it off as if it were a distance.
        boolean stepped = header.number("STEP SIZE USED") != 0
                && !header.text("TRIGGER MODE").toLowerCase(Locale.ROOT).startsWith("free");
        // gprMax stretches each export to 16 bits, so a plate and its traces agree only once that is undone.
        double scale = header.text(COUNT_SCALE).isEmpty() ? 1 : header.required(COUNT_SCALE);
        if (header.text(COUNT_SCALE).isEmpty()) {
            StretchCheck.scan(
                    new BinaryInput(file, 0, ByteOrder.LITTLE_ENDIAN), HEADER_BYTES, type, samples, diagnostics);
        }
        header.warnOfGain(diagnostics);
        diagnostics.detail("antenna_mhz", header.number("NOMINAL FREQUENCY"));
        diagnostics.detail("antenna_separation_m", header.number("ANTENNA SEPARATION") * unitM);
        diagnostics.detail(FileInfo.TIME_ZERO, header.number("TIMEZERO AT POINT"));
        SurveyRoute route =
                PositionLog.read(SidecarFiles.find(file, SidecarFiles.stem(file), "gps", "gp2"), traces, diagnostics);
        FileInfo info = diagnostics.info("dt1", 1, traces, samples, intervalNs, route.count());
        return new RecordFile(info, new BinaryInput(file, 0, ByteOrder.LITTLE_ENDIAN), (index, in) -> {
            double alongM = NumberParser.rounded(in.read(HEADER_BYTES).getFloat(POSITION), 7) * unitM;
            Double distanceM = stepped && Double.isFinite(alongM) ? Double.valueOf(alongM) : null;
            double[] values = in.samples(type, samples);
            Arrays.setAll(values, k -> scale * values[k]);
            return new Trace(
                    new Stamp(0, index, null, route.at(index), distanceM), new Waveform(0, intervalNs, values));
        });
    }

    private static SampleType type(ByteBuffer first, int samples, ReaderDiagnostics diagnostics) {
        double own = first.getFloat(SAMPLES);
        if (own != samples && own != 0) {
            throw diagnostics.refuse("has " + MessageText.number(own) + " samples a trace and its HD file says "
                    + samples + "; copy both from the radar again");
        }
        double bytes = first.getFloat(SAMPLE_BYTES);
        if (bytes != 0 && bytes != 2 && bytes != 4) {
            throw diagnostics.garbled("claims " + MessageText.number(bytes) + " bytes a sample");
        }
        return bytes == 4 ? SampleType.F32 : SampleType.I16;
    }

    /** NaN for a unit that is no length. */
    private static double unitM(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "", "m", "metres", "meters" -> 1;
            case "cm" -> 0.01;
            case "ft", "feet" -> 0.3048;
            case "in", "inches" -> 0.0254;
            default -> Double.NaN;
        };
    }
}
