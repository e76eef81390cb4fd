package epsr.device.frame;

import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The meaning of the frame that begins at some place in a buffer, once its header's CRC has passed. */
final class FrameFields {
    private static final double HIGHEST_HZ = 1e12;

    private final ByteBuffer buffer;
    private final int start;
    private final int formatCode;
    private final int flags;
    private final int count;
    private final double first;
    private final double step;
    private final @Nullable SampleFormat format;

    FrameFields(ByteBuffer buffer, int start) {
        this.buffer = buffer;
        this.start = start;
        formatCode = unsigned(FrameLayout.AT_FORMAT);
        format = SampleFormat.of(formatCode);
        flags = unsigned(FrameLayout.AT_FLAGS);
        count = buffer.getInt(start + FrameLayout.AT_COUNT);
        first = buffer.getDouble(start + FrameLayout.AT_START);
        step = buffer.getDouble(start + FrameLayout.AT_STEP);
    }

    /** Why the header cannot be used, with the remedy; null if it can. Nothing else may be asked of a bad header. */
    @Nullable
    String objection() {
        int version = unsigned(FrameLayout.AT_VERSION);
        if (version > FrameLayout.VERSION) {
            return "the radar sends frames of version " + version + " and this epsr reads version "
                    + FrameLayout.VERSION + "; upgrade epsr";
        }
        String field = version == FrameLayout.VERSION ? badField() : "version " + version;
        return field == null ? null : "the radar sends frames with " + field + "; correct its firmware";
    }

    private @Nullable String badField() {
        if ((flags & ~(FrameLayout.FLAG_PLACE | FrameLayout.FLAG_SWEEP)) != 0) {
            return "the unknown flags " + flags;
        }
        if (formatCode == FrameLayout.HEARTBEAT) {
            return count == 0 ? null : "samples but format 0";
        }
        if (format == null) {
            return "the unknown format " + formatCode;
        }
        if (count < 2 || count > FrameLayout.MAX_SAMPLES) {
            return "a count of " + Integer.toUnsignedString(count) + ", outside 2 to " + FrameLayout.MAX_SAMPLES;
        }
        boolean sound = (flags & FrameLayout.FLAG_SWEEP) == 0
                ? step > 0 && Double.isFinite(first + count * step)
                : first >= 0 && step >= 2 && first + count * step <= HIGHEST_HZ;
        return sound ? null : "an axis that starts at " + first + " with steps of " + step;
    }

    int frameBytes() {
        return FrameLayout.frameBytes(flags, count, format == null ? 0 : format.bytes);
    }

    /** Needs the whole frame in the buffer. */
    Frame frame() {
        int at = start + FrameLayout.HEADER_BYTES;
        Double distanceM = null;
        Position position = null;
        if ((flags & FrameLayout.FLAG_PLACE) != 0) {
            distanceM = finite(at);
            double latDeg = buffer.getDouble(at + 8);
            double lonDeg = buffer.getDouble(at + 16);
            Double headingDeg = finite(at + 24);
            if (Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180) {
                boolean headed = headingDeg != null && headingDeg >= 0 && headingDeg <= 360;
                position = new Position(latDeg, lonDeg, headed ? headingDeg : null);
            }
            at += FrameLayout.PLACE_BYTES;
        }
        return new Frame(
                buffer.getInt(start + FrameLayout.AT_BOOT),
                unsigned(FrameLayout.AT_CHANNEL),
                buffer.getInt(start + FrameLayout.AT_SEQ),
                buffer.getLong(start + FrameLayout.AT_CAPTURE),
                distanceM,
                position,
                format == null ? null : signal(format, at));
    }

    private Signal signal(SampleFormat stored, int at) {
        if ((flags & FrameLayout.FLAG_SWEEP) == 0) {
            return new Waveform(first, step, values(stored, at, stored.bytes));
        }
        double[] frequencyHz = new double[count];
        for (int k = 0; k < count; k++) {
            frequencyHz[k] = Math.rint(first + k * step);
        }
        int pair = 2 * stored.bytes;
        return new Sweep(frequencyHz, values(stored, at, pair), values(stored, at + stored.bytes, pair));
    }

    private double[] values(SampleFormat stored, int at, int stride) {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            values[k] = stored.get(buffer, at + k * stride);
        }
        return values;
    }

    private @Nullable Double finite(int at) {
        double value = buffer.getDouble(at);
        return Double.isFinite(value) ? value : null;
    }

    private int unsigned(int offset) {
        return Byte.toUnsignedInt(buffer.get(start + offset));
    }
}
