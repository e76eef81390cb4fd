package epsr.device.frame;

import epsr.device.link.DeviceLink;
import epsr.device.link.ScriptedLink;
import epsr.inversion.Waveform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Makes streams of frames, and decodes them. */
final class Streams {
    record Decoded(List<Frame> frames, int damage, String objection) {}

    private Streams() {}

    static Frame frame(int boot, int channel, int seq, long captureNs) {
        return new Frame(boot, channel, seq, captureNs, null, null, new Waveform(0, 0.1, new double[] {seq, 0.5, -3}));
    }

    static byte[] join(List<byte[]> pieces) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pieces.forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** A frame whose header says something else, under CRCs that are right. */
    static byte[] forged(Frame frame, Consumer<ByteBuffer> change) {
        byte[] bytes = FrameEncoder.encode(frame);
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        change.accept(buffer);
        buffer.putInt(FrameLayout.AT_HEADER_CRC, FrameLayout.headerCrc(bytes, 0));
        buffer.putInt(bytes.length - 4, FrameLayout.frameCrc(bytes, 0, bytes.length));
        return bytes;
    }

    static Decoded decode(byte[] stream, int piece) throws InterruptedException {
        AtomicInteger damage = new AtomicInteger();
        FrameDecoder decoder = new FrameDecoder(damage::incrementAndGet);
        DeviceLink link = new ScriptedLink(stream, piece);
        List<Frame> frames = new ArrayList<>();
        for (boolean open = true; open; ) {
            try {
                decoder.fill(link);
            } catch (IOException ended) {
                decoder.end();
                open = false;
            }
            for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
                frames.add(frame);
            }
        }
        return new Decoded(frames, damage.get(), decoder.objection());
    }
}
