package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SEG-Y up to revision 2.1, as radar software writes it. Offsets here count from 0, and the standard's from 1. */
final class Segy {
    private static final int TEXT_BYTES = 3200;
    private static final int FILE_HEADER_BYTES = 3600;
    private static final int INTERVAL = 3216;
    private static final int SAMPLES = 3220;
    private static final int FORMAT = 3224;
    private static final int AMPLITUDE_RECOVERY = 3252;
    private static final int LENGTH_UNIT = 3254;
    private static final int EXACT_SAMPLES = 3268;
    private static final int EXACT_INTERVAL = 3272;
    private static final int REVISION = 3500;
    private static final int FIXED_LENGTH = 3502;
    private static final int TEXT_EXTENSIONS = 3504;
    private static final int EXTRA_TRACE_HEADERS = 3506;
    private static final int FIRST_TRACE = 3520;
    private static final int TRAILERS = 3528;

    private static final int TRACE_HEADER_BYTES = 240;
    private static final int TRACE_SAMPLES = 114;
    private static final int TRACE_INTERVAL = 116;

    private static final Map<Integer, SampleType> TYPES = Map.of(
            1, SampleType.IBM32,
            2, SampleType.I32,
            3, SampleType.I16,
            5, SampleType.F32,
            6, SampleType.F64,
            8, SampleType.I8,
            10, SampleType.U32,
            11, SampleType.U16,
            16, SampleType.U8);
    private static final Map<Integer, String> RECOVERIES = Map.of(2, "spherical divergence", 3, "AGC", 4, "other");
    private static final Pattern RADAR_SYSTEMS = Pattern.compile("radar systems|radsys|prism|zond|cobra");
    /** An exact interval below this is in true microseconds: no radar samples as slowly, or as fast in picoseconds. */
    private static final double MAX_TRUE_US = 0.1;
    /** Rounding to whole units stretches the time axis by over 1% below this. */
    private static final int COARSE_INTERVAL = 50;
    /** Trace headers that must be found where a length puts them, before that length is believed. */
    private static final int CONFIRMING_TRACES = 16;

    private final Path file;
    private final ReaderDiagnostics diagnostics;
    private final ByteBuffer header;
    private final int revision;
    private final double exactInterval;
    private final TimeUnit unit;
    private SampleType type;
    /** The length of every trace, where the headers disagree and the file's size settles it; else 0. */
    private int settledSamples;

    private boolean hasDistances;

    private Segy(Path file, @Nullable TimeUnit given) throws IOException {
        this.file = file;
        diagnostics = new ReaderDiagnostics(file);
        header = BinaryInput.at(file, 0, FILE_HEADER_BYTES, diagnostics);
        if (header.get(FORMAT) == 0) {
            header.order(ByteOrder.BIG_ENDIAN);
        }
        SampleType known = TYPES.get((int) header.getChar(FORMAT));
        if (known == null) {
            throw diagnostics.garbled(
                    "has the sample code " + (int) header.getChar(FORMAT) + ", which epsr does not read");
        }
        type = known;
        // Little-endian writers swap the major and minor bytes. Before revision 1 these bytes may hold anything.
        boolean swapped = header.get(REVISION) == 0 || (header.get(REVISION) == 1 && header.get(REVISION + 1) == 2);
        int major = header.get(swapped ? REVISION + 1 : REVISION);
        revision = major == 1 || major == 2 ? major : 0;
        exactInterval = revision == 2 ? header.getDouble(EXACT_INTERVAL) : 0;
        unit = given != null ? given : exactInterval > 0 && exactInterval < MAX_TRUE_US ? TimeUnit.US : TimeUnit.PS;
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        return new Segy(file, options.timeUnit()).open();
    }

    private RadarFile open() throws IOException {
        long offset = firstTrace();
        settleLength(offset);
        FileInfo info = survey(offset);
        SegyPlaces places = places();
        return new RecordFile(info, new BinaryInput(file, offset, header.order()), (index, in) -> {
            ByteBuffer own = in.read(TRACE_HEADER_BYTES);
            in.skip(extraBytes());
            Position position = places.next(own);
            return new Trace(
                    new Stamp(0, index, null, position, hasDistances ? Double.valueOf(places.travelledM()) : null),
                    new Waveform(0, intervalNs(own), in.samples(type, samples(own))));
        });
    }

    /** A program that cuts or resamples traces may leave the old length in the trace headers, or in the file's. */
    private void settleLength(long offset) throws IOException {
        int stated = header.getChar(SAMPLES);
        int own = ownSamples(offset);
        if (own <= 0 || stated == 0 || own == stated || (revision == 2 && header.getInt(EXACT_SAMPLES) != 0)) {
            return;
        }
        settledSamples = fitsEvenly(offset, stated, own) ? stated : fitsEvenly(offset, own, own) ? own : 0;
        if (settledSamples != 0) {
            diagnostics.warn("the file header gives " + stated + " samples a trace and the trace headers " + own + "; "
                    + settledSamples + " fits the file's size and was used");
        }
    }

    /** Whether traces of this length fill the file, with like headers at their starts. */
    private boolean fitsEvenly(long offset, int samples, int own) throws IOException {
        long traceBytes = TRACE_HEADER_BYTES + extraBytes() + (long) samples * type.bytes();
        long bytes = Files.size(file) - offset;
        boolean fits = bytes % traceBytes == 0;
        for (long trace = 1; fits && trace < Math.min(CONFIRMING_TRACES, bytes / traceBytes); trace++) {
            fits = ownSamples(offset + trace * traceBytes) == own;
        }
        return fits;
    }

    /** What the trace header at an offset says; 0 if the file ends first. */
    private int ownSamples(long offset) throws IOException {
        return Files.size(file) - offset < TRACE_HEADER_BYTES
                ? 0
                : BinaryInput.at(file, offset, TRACE_HEADER_BYTES, diagnostics)
                        .order(header.order())
                        .getChar(TRACE_SAMPLES);
    }

    /** Walks the trace headers, since each may give its own length, and checks the first traces' samples. */
    private FileInfo survey(long offset) throws IOException {
        SegyPlaces places = places();
        FloatCheck floats = new FloatCheck();
        StretchCheck stretch = new StretchCheck();
        long trailerBytes = revision == 2 ? (long) TEXT_BYTES * Math.max(0, header.getInt(TRAILERS)) : 0;
        long traces = 0;
        long positions = 0;
        ByteBuffer first = null;
        boolean mixed = false;
        try (BinaryInput in = new BinaryInput(file, offset, header.order())) {
            while (in.left() > trailerBytes) {
                ByteBuffer own = in.left() < TRACE_HEADER_BYTES ? null : in.read(TRACE_HEADER_BYTES);
                long rest = own == null ? Long.MAX_VALUE : extraBytes() + (long) samples(own) * type.bytes();
                if (own == null || rest > in.left()) {
                    diagnostics.warnOfCut(String.valueOf(file.getFileName()));
                    break;
                }
                if (stretch.wantsMore()) {
                    in.skip(extraBytes());
                    ByteBuffer bytes = in.read(samples(own) * type.bytes());
                    stretch.add(type.decode(bytes, samples(own)));
                    floats.add(bytes.rewind());
                } else {
                    in.skip(rest);
                }
                first = first == null ? own : first;
                mixed |= intervalNs(own) != intervalNs(first) || samples(own) != samples(first);
                positions += places.next(own) == null ? 0 : 1;
                traces++;
            }
        }
        if (first == null) {
            throw diagnostics.garbled("holds no whole trace");
        }
        if (mixed) {
            diagnostics.warn("the traces differ in length or interval; only those like the first can be inverted");
        }
        stretch.report(type, diagnostics);
        type = floats.type(type, diagnostics);
        hasDistances = places.gaveDistances(diagnostics);
        describe(first);
        return diagnostics.info("segy", 1, traces, samples(first), intervalNs(first), positions);
    }

    private void describe(ByteBuffer first) {
        String recovery = RECOVERIES.get((int) header.getShort(AMPLITUDE_RECOVERY));
        if (recovery != null) {
            diagnostics.warnOfGain("amplitude recovery: " + recovery);
        }
        if (!(exactInterval > 0) && unit == TimeUnit.PS && interval(first) < COARSE_INTERVAL) {
            diagnostics.warn("the interval is stored as a whole number, " + MessageText.number(interval(first))
                    + " ps, so depths may be off by "
                    + MessageText.number(NumberParser.rounded(50 / interval(first), 2)) + "%");
        }
        diagnostics.detail("interval_unit", unit.symbol());
        diagnostics.detail("byte_order", header.order() == ByteOrder.BIG_ENDIAN ? "big-endian" : "little-endian");
    }

    private long firstTrace() throws IOException {
        long offset = revision == 2 ? header.getLong(FIRST_TRACE) : 0;
        if (offset < FILE_HEADER_BYTES) {
            int stated = header.getShort(TEXT_EXTENSIONS);
            int extensions = revision > 0 || fitsWholeTraces(stated) ? stated : 0;
            offset = extensions < 0 ? endOfText() : FILE_HEADER_BYTES + (long) TEXT_BYTES * extensions;
        }
        if (offset > Files.size(file)) {
            throw diagnostics.garbled("ends inside its header");
        }
        return offset;
    }

    /** In revision 0 the count of extensions may be anything, but segyio writes a true one there. */
    private boolean fitsWholeTraces(int extensions) throws IOException {
        long bytes = Files.size(file) - FILE_HEADER_BYTES - (long) TEXT_BYTES * extensions;
        long traceBytes = TRACE_HEADER_BYTES + (long) header.getChar(SAMPLES) * type.bytes();
        return extensions > 0 && bytes > 0 && bytes % traceBytes == 0;
    }

    /** Extensions of no stated number end with a stanza that says so. */
    private long endOfText() throws IOException {
        try (BinaryInput in = new BinaryInput(file, FILE_HEADER_BYTES, header.order())) {
            for (int count = 1; count <= Short.MAX_VALUE && in.left() >= TEXT_BYTES; count++) {
                if (text(in.read(TEXT_BYTES)).contains("endtext))")) {
                    return FILE_HEADER_BYTES + (long) TEXT_BYTES * count;
                }
            }
        }
        return Long.MAX_VALUE;
    }

    private SegyPlaces places() {
        String text = text(header.slice(0, TEXT_BYTES));
        boolean radarSystems = RADAR_SYSTEMS.matcher(text).find();
        return new SegyPlaces(radarSystems, header.getShort(LENGTH_UNIT) == 2 ? 0.3048 : 1);
    }

    /** Read both as ASCII and as EBCDIC, in lower case, for searching. */
    private static String text(ByteBuffer bytes) {
        return (StandardCharsets.ISO_8859_1.decode(bytes.duplicate()) + "\n"
                        + Charset.forName("IBM037").decode(bytes))
                .toLowerCase(Locale.ROOT);
    }

    private long extraBytes() {
        if (revision < 2) {
            return 0;
        }
        // Revision 2.0 gives the count four bytes. In 2.1 the last two are the survey's type.
        boolean wide = header.get(REVISION) == 0 || header.get(REVISION + 1) == 0;
        int count = wide ? header.getInt(EXTRA_TRACE_HEADERS) : header.getChar(EXTRA_TRACE_HEADERS);
        return (long) TRACE_HEADER_BYTES * Math.max(0, count);
    }

    private int samples(ByteBuffer trace) {
        if (settledSamples != 0) {
            return diagnostics.samples(settledSamples);
        }
        int exact = revision == 2 ? header.getInt(EXACT_SAMPLES) : 0;
        int stated = exact == 0 ? header.getChar(SAMPLES) : exact;
        int own = trace.getChar(TRACE_SAMPLES);
        boolean fixed = stated != 0 && revision > 0 && header.getShort(FIXED_LENGTH) == 1;
        return diagnostics.samples(own == 0 || fixed || stated > Character.MAX_VALUE ? stated : own);
    }

    private double interval(ByteBuffer trace) {
        int own = trace.getChar(TRACE_INTERVAL);
        int stated = header.getChar(INTERVAL);
        // Trace headers with an old length have the old interval too.
        boolean stale = settledSamples != 0 && settledSamples == header.getChar(SAMPLES) && stated != 0;
        return exactInterval > 0 ? exactInterval : own == 0 || stale ? stated : own;
    }

    private double intervalNs(ByteBuffer trace) {
        return diagnostics.intervalNs(NumberParser.rounded(interval(trace) * unit.nanoseconds(), 14));
    }
}
