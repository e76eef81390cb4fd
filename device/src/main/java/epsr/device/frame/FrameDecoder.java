package epsr.device.frame;

import epsr.device.link.DeviceLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the whole frames in a stream of bytes, in one buffer of fixed size. After damage it searches on from the next
 * byte, so a frame that a torn one seemed to swallow is still found.
 */
final class FrameDecoder {
    /** Room for the largest datagram. */
    private static final int READ_BYTES = 65_536;

    private static final int CLOCKED_SEARCH_BYTES = 4096;

    private final byte[] bytes = new byte[FrameLayout.MAX_BYTES + 2 * READ_BYTES];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private final Runnable onDamage;
    private int start;
    private int end;
    private int needed = FrameLayout.HEADER_BYTES;
    private long skipped;
    private boolean searching;
    private boolean ended;
    private @Nullable String objection;

    /** The callback runs once for each damaged frame, or stretch of bytes that are no frame. */
    FrameDecoder(Runnable onDamage) {
        this.onDamage = onDamage;
    }

    /** Reads once. Call it only when {@link #next()} has run dry. */
    void fill(DeviceLink link) throws IOException, InterruptedException {
        if (start == end || bytes.length - end < READ_BYTES) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            end -= start;
            start = 0;
        }
        int length = READ_BYTES;
        if (link.clocked()) {
            length = skipped > CLOCKED_SEARCH_BYTES ? CLOCKED_SEARCH_BYTES : Math.min(length, needed - (end - start));
        }
        end += link.read(bytes, end, length);
    }

    /** The next sound frame among the bytes read so far. */
    @Nullable
    Frame next() {
        while (start < end) {
            if (bytes[start] != (byte) FrameLayout.SYNC) {
                skip(bytes[start] != 0);
                continue;
            }
            needed = FrameLayout.HEADER_BYTES;
            FrameFields fields = end - start < needed ? null : header();
            if (end - start < needed && !ended) {
                return null;
            }
            if (fields != null && end - start >= needed && intact()) {
                start += needed;
                Frame frame = fields.frame();
                if (frame.signal() != null) {
                    objection = null;
                }
                return frame;
            }
            skip(true);
        }
        needed = FrameLayout.HEADER_BYTES;
        return null;
    }

    private @Nullable FrameFields header() {
        if (buffer.getInt(start) != FrameLayout.SYNC
                || buffer.getInt(start + FrameLayout.AT_HEADER_CRC) != FrameLayout.headerCrc(bytes, start)) {
            return null;
        }
        searching = false;
        FrameFields fields = new FrameFields(buffer, start);
        String refusal = fields.objection();
        if (refusal != null) {
            objection = refusal;
            return null;
        }
        skipped = 0;
        needed = fields.frameBytes();
        return fields;
    }

    private boolean intact() {
        return buffer.getInt(start + needed - FrameLayout.CRC_BYTES) == FrameLayout.frameCrc(bytes, start, needed);
    }

    /** Zeros between frames are padding, not damage. */
    private void skip(boolean damage) {
        if (damage && !searching) {
            searching = true;
            onDamage.run();
        }
        start++;
        skipped++;
    }

    /** No more bytes will come, so an unfinished frame is torn. */
    void end() {
        ended = true;
    }

    /** A new stream begins. */
    void reset() {
        start = 0;
        end = 0;
        needed = FrameLayout.HEADER_BYTES;
        skipped = 0;
        searching = false;
        ended = false;
        objection = null;
    }

    /** How many bytes have gone by since the last usable header. */
    long skipped() {
        return skipped;
    }

    /** Why an undamaged header was refused, unless a sound trace has come since. */
    @Nullable
    String objection() {
        return objection;
    }
}
