package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** GSSI's DZT: a header for each channel, and then traces with the channels in turn. */
final class Dzt {
    private static final int BLOCK = 1024;
    private static final int DATA = 2;
    private static final int SAMPLES = 4;
    private static final int BITS = 6;
    private static final int SCANS_PER_S = 10;
    private static final int SCANS_PER_M = 14;
    private static final int POSITION_NS = 22;
    private static final int RANGE_NS = 26;
    private static final int CREATED = 32;
    private static final int GAIN_CURVE = 40;
    private static final int HISTORY = 48;
    private static final int CHANNELS = 52;
    private static final int ANTENNA = 98;
    private static final int ANTENNA_BYTES = 14;

    /** Steps of the processing history, as found in real files. */
    private static final int RANGE_GAIN = 0x3B;

    private static final int TIME_ZERO = 0x4D;
    private static final int LOW_PASS = 3;
    private static final int HIGH_PASS = 4;
    /** The first words of a trace hold its number and the operator's mark. */
    private static final int RESERVED_SAMPLES = 2;

    private static final double FLAT_DB = 0.01;
    private static final double MAX_DB = 200;

    private Dzt() {}

    static RadarFile open(Path file) throws IOException {
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        ByteBuffer first = BinaryInput.at(file, 0, BLOCK, diagnostics);
        int channels = Math.max(1, first.getChar(CHANNELS));
        int samples = diagnostics.samples(first.getChar(SAMPLES));
        SampleType type = type(first.getChar(BITS), diagnostics);
        int code = first.getChar(DATA);
        int offset = BLOCK * (code < BLOCK && code >= channels ? code : channels);
        if (offset > Files.size(file)) {
            throw diagnostics.garbled("claims " + channels + " channels and a header of " + offset + " bytes");
        }
        if (channels > ReaderDiagnostics.MAX_CHANNELS) {
            throw diagnostics.tooManyChannels("has " + channels + " channels");
        }
        long traces = RecordFile.count(file, offset, (long) channels * samples * type.bytes(), Double.NaN, diagnostics);
        ByteBuffer headers = BinaryInput.at(file, 0, offset, diagnostics);
        double[] startNs = new double[channels];
        double[] intervalNs = new double[channels];
        for (int channel = 0; channel < channels; channel++) {
            ByteBuffer own =
                    headers.slice(BLOCK * channel, offset - BLOCK * channel).order(ByteOrder.LITTLE_ENDIAN);
            // Some consoles leave the later channels' blocks empty.
            ByteBuffer timing = own.getFloat(RANGE_NS) > 0 ? own : first;
            intervalNs[channel] = diagnostics.intervalNs(decimal(timing, RANGE_NS) / samples);
            startNs[channel] = Double.isFinite(timing.getFloat(POSITION_NS)) ? decimal(timing, POSITION_NS) : 0;
            describe(own, channels == 1 ? "" : "_" + channel, diagnostics);
        }
        double scansPerM = decimal(first, SCANS_PER_M);
        diagnostics.detail("traces_per_m", scansPerM);
        diagnostics.detail("traces_per_s", first.getFloat(SCANS_PER_S));
        diagnostics.detail("recorded", created(first.getInt(CREATED)));
        SurveyRoute route =
                PositionLog.read(SidecarFiles.find(file, SidecarFiles.stem(file), "dzg"), traces, diagnostics);
        StretchCheck.scan(
                new BinaryInput(file, offset, ByteOrder.LITTLE_ENDIAN),
                RESERVED_SAMPLES * type.bytes(),
                type,
                samples - RESERVED_SAMPLES,
                diagnostics);
        FileInfo info = diagnostics.info("dzt", channels, traces, samples, intervalNs[0], route.count());
        return new RecordFile(info, new BinaryInput(file, offset, ByteOrder.LITTLE_ENDIAN), (index, in) -> {
            int channel = (int) (index % channels);
            long scan = index / channels;
            double[] values = in.samples(type, samples);
            // Zeros would make a step wherever the trace has an offset.
            Arrays.fill(values, 0, RESERVED_SAMPLES, samples > RESERVED_SAMPLES ? values[RESERVED_SAMPLES] : 0);
            Double distanceM = scansPerM > 0 && Double.isFinite(scansPerM) ? Double.valueOf(scan / scansPerM) : null;
            return new Trace(
                    new Stamp(channel, scan, null, route.at(scan), distanceM),
                    new Waveform(startNs[channel], intervalNs[channel], values));
        });
    }

    private static SampleType type(int bits, ReaderDiagnostics diagnostics) {
        return switch (bits) {
            case 8 -> SampleType.U8;
            case 16 -> SampleType.U16;
            case 32 -> SampleType.I32;
            default -> throw diagnostics.garbled("claims " + bits + " bits a sample, where GSSI writes 8, 16 or 32");
        };
    }

    /** A float as the operator typed it: 12.8 and not 12.80000019. */
    private static double decimal(ByteBuffer header, int at) {
        return Double.parseDouble(Float.toString(header.getFloat(at)));
    }

    private static void describe(ByteBuffer header, String suffix, ReaderDiagnostics diagnostics) {
        String antenna = StandardCharsets.ISO_8859_1
                .decode(header.slice(ANTENNA, ANTENNA_BYTES))
                .toString();
        diagnostics.detail("antenna" + suffix, antenna.split("\0", 2)[0]);
        diagnostics.detail("range_ns" + suffix, header.getFloat(RANGE_NS));
        checkGain(part(header, GAIN_CURVE), diagnostics);
        ByteBuffer history = part(header, HISTORY);
        while (history.remaining() > 1 + Float.BYTES) {
            int step = Byte.toUnsignedInt(history.get());
            if (step == RANGE_GAIN) {
                checkGain(history, diagnostics);
            } else if (step == TIME_ZERO || step == LOW_PASS || step == HIGH_PASS) {
                history.position(history.position() + 1 + Float.BYTES);
            } else {
                if (step != 0) {
                    diagnostics.warn("the header lists processing that epsr does not know; if that applied gain, the"
                            + " amplitudes are spoilt, so use the file as it was recorded");
                }
                return;
            }
        }
    }

    /** The bytes that an offset and a length in the header point to; none if they point outside it. */
    private static ByteBuffer part(ByteBuffer header, int pointer) {
        int offset = header.getChar(pointer);
        int length = header.getChar(pointer + 2);
        boolean inside = offset > 0 && offset + length <= header.limit();
        return (inside ? header.slice(offset, length) : ByteBuffer.allocate(0)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads a count and that many gains in decibels. One gain for the whole trace cancels against the plate's. */
    private static void checkGain(ByteBuffer curve, ReaderDiagnostics diagnostics) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int left = curve.remaining() < 2 ? 0 : curve.getChar(); left > 0 && curve.remaining() >= 4; left--) {
            double decibels = curve.getFloat();
            least = Math.min(least, decibels);
            most = Math.max(most, decibels);
        }
        if (!(least <= most && least > -MAX_DB && most < MAX_DB)) {
            return;
        }
        if (most - least > FLAT_DB) {
            diagnostics.warnOfGain(decibels(least) + " to " + decibels(most) + " dB along the trace");
        } else if (Math.abs(most) > FLAT_DB) {
            diagnostics.warn("a flat gain of " + decibels(most) + " dB was applied; record the plate with the same");
        }
    }

    private static String decibels(double value) {
        return MessageText.number(NumberParser.rounded(value, 3));
    }

    /** From the low bit: seconds / 2, minute, hour, day, month, year - 1980. In the console's own time zone. */
    private static @Nullable String created(int bits) {
        try {
            return LocalDateTime.of(
                            1980 + (bits >>> 25),
                            bits >> 21 & 15,
                            bits >> 16 & 31,
                            bits >> 11 & 31,
                            bits >> 5 & 63,
                            2 * (bits & 31))
                    .toString();
        } catch (DateTimeException unset) {
            return null;
        }
    }
}
