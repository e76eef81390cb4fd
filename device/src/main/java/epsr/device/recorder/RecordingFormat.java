package epsr.device.recorder;

import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a flight recording, big-endian. Nothing is rounded, so a replay gives the live answers.
 *
 * <pre>
 * file     "EPSRREC\n", u16 version, records
 * record   u32 sync, u32 length, u32 ~length, u32 CRC-32C of the body, body
 * body     i32 channel, i64 seq, i64 epoch seconds, i32 nanoseconds (-1: no time),
 *          f64 latitude, longitude, heading, distance (NaN: unknown), i32 count, waveform or sweep
 * waveform u8 0, f64 start in ns, f64 interval in ns, array
 * sweep    u8 1, array of Hz, array of real parts, array of imaginary parts
 * array    u8 width, then count values as i16 (2), f32 (4) or f64 (8): the narrowest that is exact
 * </pre>
 */
final class RecordingFormat {
    static final String EXTENSION = ".epsrrec";
    static final int VERSION = 1;
    static final int HEADER_BYTES = 10;

    private static final byte[] MAGIC = "EPSRREC\n".getBytes(StandardCharsets.US_ASCII);
    private static final int SYNC = 0xE95A7C3D;
    private static final int FRAMING_BYTES = 16;
    private static final int MAX_FIXED_BYTES = 80;

    private RecordingFormat() {}

    static ByteBuffer header() {
        return ByteBuffer.allocate(HEADER_BYTES)
                .put(MAGIC)
                .putShort((short) VERSION)
                .flip();
    }

    /** The version in a file's first bytes, or -1 if they are not a recording's. */
    static int version(byte[] start) {
        return start.length == HEADER_BYTES && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                ? Short.toUnsignedInt(ByteBuffer.wrap(start).getShort(MAGIC.length))
                : -1;
    }

    static ByteBuffer encode(Trace trace) {
        Signal signal = trace.signal();
        int count = signal.size();
        ByteBuffer out = ByteBuffer.allocate(
                FRAMING_BYTES + MAX_FIXED_BYTES + Double.BYTES * count * (signal instanceof Sweep ? 3 : 1));
        putStamp(out.position(FRAMING_BYTES), trace.stamp());
        out.putInt(count);
        if (signal instanceof Waveform wave) {
            out.put((byte) 0).putDouble(wave.startNs()).putDouble(wave.intervalNs());
            putArray(out, count, wave::sample);
        } else if (signal instanceof Sweep sweep) {
            out.put((byte) 1);
            putArray(out, count, sweep::frequencyHz);
            putArray(out, count, sweep::real);
            putArray(out, count, sweep::imaginary);
        }
        int length = out.position() - FRAMING_BYTES;
        return out.flip()
                .putInt(0, SYNC)
                .putInt(4, length)
                .putInt(8, ~length)
                .putInt(12, checksum(out.slice(FRAMING_BYTES, length)));
    }

    /** Returns the record at the buffer's position and moves past it, or returns null if no sound one starts there. */
    static @Nullable Trace decode(ByteBuffer in) {
        int at = in.position();
        if (in.remaining() < FRAMING_BYTES || in.getInt(at) != SYNC) {
            return null;
        }
        int length = in.getInt(at + 4);
        if (length < 0
                || in.getInt(at + 8) != ~length
                || length > in.remaining() - FRAMING_BYTES
                || in.getInt(at + 12) != checksum(in.slice(at + FRAMING_BYTES, length))) {
            return null;
        }
        try {
            ByteBuffer body = in.slice(at + FRAMING_BYTES, length);
            Trace trace = new Trace(getStamp(body), getSignal(body));
            in.position(at + FRAMING_BYTES + length);
            return trace;
        } catch (BufferUnderflowException | IllegalArgumentException | DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    private static void putStamp(ByteBuffer out, Stamp stamp) {
        Instant time = stamp.time();
        Position place = stamp.position();
        out.putInt(stamp.channel())
                .putLong(stamp.seq())
                .putLong(time == null ? 0 : time.getEpochSecond())
                .putInt(time == null ? -1 : time.getNano())
                .putDouble(place == null ? Double.NaN : place.latDeg())
                .putDouble(place == null ? Double.NaN : place.lonDeg())
                .putDouble(orNaN(place == null ? null : place.headingDeg()))
                .putDouble(orNaN(stamp.distanceM()));
    }

    private static Stamp getStamp(ByteBuffer in) {
        int channel = in.getInt();
        long seq = in.getLong();
        long seconds = in.getLong();
        int nanos = in.getInt();
        Position place = new Position(in.getDouble(), in.getDouble(), orNull(in.getDouble()));
        return new Stamp(
                channel,
                seq,
                nanos < 0 ? null : Instant.ofEpochSecond(seconds, nanos),
                Double.isNaN(place.latDeg()) ? null : place,
                orNull(in.getDouble()));
    }

    private static Signal getSignal(ByteBuffer in) {
        int count = in.getInt();
        return in.get() == 0
                ? new Waveform(in.getDouble(), in.getDouble(), getArray(in, count))
                : new Sweep(getArray(in, count), getArray(in, count), getArray(in, count));
    }

    private static void putArray(ByteBuffer out, int count, IntToDoubleFunction values) {
        int width = Short.BYTES;
        for (int k = 0; k < count && width < Double.BYTES; k++) {
            double value = values.applyAsDouble(k);
            if (Double.compare((short) value, value) != 0) {
                width = Double.compare((float) value, value) == 0 ? Float.BYTES : Double.BYTES;
            }
        }
        out.put((byte) width);
        for (int k = 0; k < count; k++) {
            double value = values.applyAsDouble(k);
            switch (width) {
                case Short.BYTES -> out.putShort((short) value);
                case Float.BYTES -> out.putFloat((float) value);
                default -> out.putDouble(value);
            }
        }
    }

    private static double[] getArray(ByteBuffer in, int count) {
        int width = in.get();
        if (count < 0 || count > in.remaining() / Short.BYTES) {
            throw new BufferUnderflowException();
        }
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            values[k] = switch (width) {
                case Short.BYTES -> in.getShort();
                case Float.BYTES -> in.getFloat();
                default -> in.getDouble();
            };
        }
        return values;
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
