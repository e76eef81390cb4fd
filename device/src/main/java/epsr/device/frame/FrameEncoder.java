package epsr.device.frame;

import epsr.inversion.InputException;
import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** Writes frames as a radar's firmware does, in the narrowest format that loses nothing. */
public final class FrameEncoder {
    private FrameEncoder() {}

    public static byte[] encode(Frame frame) {
        if (frame.channel() < 0 || frame.channel() >= Frame.CHANNELS) {
            throw new InputException("a frame cannot carry channel " + frame.channel() + "; use channels 0 to 255");
        }
        Signal signal = frame.signal();
        if (signal != null && (signal.size() < 2 || signal.size() > FrameLayout.MAX_SAMPLES)) {
            throw new InputException("a frame cannot carry " + signal.size() + " samples; use 2 to 65536");
        }
        if (signal instanceof Waveform waveform) {
            return encode(frame, 0, waveform.startNs(), waveform.intervalNs(), waveform.samples());
        }
        return signal instanceof Sweep sweep ? encode(frame, sweep) : encode(frame, 0, 0, 0, new double[0]);
    }

    private static byte[] encode(Frame frame, Sweep sweep) {
        double startHz = sweep.frequencyHz(0);
        double stepHz = (sweep.frequencyHz(sweep.size() - 1) - startHz) / (sweep.size() - 1);
        double[] values = new double[2 * sweep.size()];
        for (int k = 0; k < sweep.size(); k++) {
            if (Math.abs(sweep.frequencyHz(k) - (startHz + k * stepHz)) > 1) {
                throw new InputException("a frame cannot carry " + sweep + "; space the frequencies evenly");
            }
            values[2 * k] = sweep.real(k);
            values[2 * k + 1] = sweep.imaginary(k);
        }
        return encode(frame, FrameLayout.FLAG_SWEEP, startHz, stepHz, values);
    }

    private static byte[] encode(Frame frame, int kind, double start, double step, double[] values) {
        boolean placed = frame.distanceM() != null || frame.position() != null;
        int flags = kind | (placed ? FrameLayout.FLAG_PLACE : 0);
        int count = kind == FrameLayout.FLAG_SWEEP ? values.length / 2 : values.length;
        SampleFormat format = SampleFormat.holding(values);
        byte[] bytes = new byte[FrameLayout.frameBytes(flags, count, format.bytes)];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(FrameLayout.SYNC).put((byte) FrameLayout.VERSION);
        out.put((byte) (count == 0 ? FrameLayout.HEARTBEAT : format.code));
        out.put((byte) frame.channel()).put((byte) flags);
        out.putInt(frame.boot()).putInt(frame.seq()).putLong(frame.captureNs());
        out.putDouble(start).putDouble(step).putInt(count);
        out.putInt(FrameLayout.headerCrc(bytes, 0));
        if (placed) {
            Position position =
                    Objects.requireNonNullElse(frame.position(), new Position(Double.NaN, Double.NaN, null));
            out.putDouble(Objects.requireNonNullElse(frame.distanceM(), Double.NaN));
            out.putDouble(position.latDeg()).putDouble(position.lonDeg());
            out.putDouble(Objects.requireNonNullElse(position.headingDeg(), Double.NaN));
        }
        for (double value : values) {
            format.put(out, value);
        }
        out.putInt(FrameLayout.frameCrc(bytes, 0, bytes.length));
        return bytes;
    }
}
