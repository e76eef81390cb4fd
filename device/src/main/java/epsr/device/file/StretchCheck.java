package epsr.device.file;

import java.io.IOException;

/**
 * Notices a file that a converter stretched to the full range of its integers, as gprMax's and RGPR's do. They keep no
 * factor, so the survey and its plate no longer share a scale. Such a file touches the end of the range with the tip of
 * a peak; a radar's own file stays inside it, or is clipped flat.
 */
final class StretchCheck {
    /** Converters hold a whole file in memory, so theirs are small. */
    private static final long MAX_SAMPLES = 1 << 24;
    /** This many samples in a row at the end of the range are a clipped peak. */
    private static final int CLIPPED_RUN = 3;
    /** Converters scale to 2^15, or to one or two less. They also do so when they write wider samples. */
    private static final double MIN_16_BIT_PEAK = 0x1p15 - 2;

    private double peak;
    private int longestRun;
    private long seen;

    /** Checks a file of records of equal length, each with some bytes that are no samples before its samples. */
    static void scan(BinaryInput in, int headerBytes, SampleType type, int samples, ReaderDiagnostics diagnostics)
            throws IOException {
        StretchCheck check = new StretchCheck();
        try (in) {
            while (check.wantsMore() && in.left() >= headerBytes + (long) samples * type.bytes()) {
                in.skip(headerBytes);
                check.add(in.samples(type, samples));
            }
        }
        check.report(type, diagnostics);
    }

    boolean wantsMore() {
        return seen < MAX_SAMPLES;
    }

    void add(double[] samples) {
        int run = 0;
        for (double sample : samples) {
            double size = Math.abs(sample);
            if (size > peak + 1) {
                longestRun = 0;
                run = 0;
            }
            peak = size > peak ? size : peak;
            run = size >= peak - 1 ? run + 1 : 0;
            longestRun = Math.max(longestRun, run);
        }
        seen += samples.length;
    }

    void report(SampleType type, ReaderDiagnostics diagnostics) {
        double range = Math.scalb(1.0, Byte.SIZE * type.bytes() - 1);
        // A float's rounding moves a 32-bit peak by up to 2^7.
        boolean full = peak <= range && peak >= range - Math.max(1, range * 0x1p-23);
        if ((full || (peak >= MIN_16_BIT_PEAK && peak <= 0x1p15)) && longestRun < CLIPPED_RUN) {
            diagnostics.detail(FileInfo.STRETCHED, "to full scale");
            diagnostics.warn("the samples just reach full scale, as when a converter stretches each file and keeps no"
                    + " factor; then the scale is lost, and the permittivity will be wrong, so use the file that it"
                    + " was converted from");
        }
    }
}
