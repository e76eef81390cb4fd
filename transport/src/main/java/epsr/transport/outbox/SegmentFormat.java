package epsr.transport.outbox;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Records as they lie in a segment file, one after another. Integers are big-endian.
 *
 * <pre>
 *  0  u16  mark FE ED; UTF-8 never has the byte FE
 *  2  u32  CRC-32C of the rest of the frame
 *  6  i64  index in the queue
 * 14  u16  bytes of topic
 * 16  i32  bytes of payload
 * 20       topic, then payload
 * </pre>
 */
final class SegmentFormat {
    static final int HEADER_BYTES = 20;

    private static final short MARK = (short) 0xFEED;
    private static final int CHECKED_FROM = 6;

    /**
     * What a file holds.
     *
     * @param torn whether something that is not a whole frame follows the last entry
     */
    record SegmentContents(List<OutboxEntry> entries, boolean torn) {}

    private SegmentFormat() {}

    static byte[] encode(List<OutboxEntry> entries, long firstIndex) {
        var out = new ByteArrayOutputStream();
        long index = firstIndex;
        for (OutboxEntry entry : entries) {
            byte[] topic = entry.topic().getBytes(StandardCharsets.UTF_8);
            ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + topic.length + entry.payload().length);
            frame.putShort(MARK).putInt(0).putLong(index++);
            frame.putShort((short) topic.length).putInt(entry.payload().length);
            frame.put(topic).put(entry.payload());
            frame.putInt(2, checksum(frame.array(), CHECKED_FROM, frame.capacity()));
            out.writeBytes(frame.array());
        }
        return out.toByteArray();
    }

    /** Returns the whole frames with rising indices from {@code from} on. Damage costs only the frames it touches. */
    static SegmentContents decode(byte[] bytes, long from) {
        var entries = new ArrayList<OutboxEntry>();
        ByteBuffer view = ByteBuffer.wrap(bytes);
        long wanted = from;
        int goodEnd = 0;
        int at = 0;
        while (at + HEADER_BYTES <= bytes.length) {
            int topicAt = at + HEADER_BYTES;
            int payloadAt = topicAt + Short.toUnsignedInt(view.getShort(at + 14));
            long end = payloadAt + Integer.toUnsignedLong(view.getInt(at + 16));
            if (view.getShort(at) != MARK
                    || end > bytes.length
                    || view.getInt(at + 2) != checksum(bytes, at + CHECKED_FROM, (int) end)) {
                at++;
                continue;
            }
            long index = view.getLong(at + 6);
            if (index >= wanted) {
                byte[] payload = new byte[(int) end - payloadAt];
                view.get(payloadAt, payload);
                String topic = new String(bytes, topicAt, payloadAt - topicAt, StandardCharsets.UTF_8);
                entries.add(new OutboxEntry(topic, payload, 0, index));
                wanted = index + 1;
            }
            at = (int) end;
            goodEnd = at;
        }
        return new SegmentContents(entries, goodEnd < bytes.length);
    }

    static int checksum(byte[] bytes, int from, int to) {
        var crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }
}
