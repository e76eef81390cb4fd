package epsr.transport.outbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * How far each queue has been delivered. The file is rewritten in place, so that a full disk does not stop it. It has
 * two blocks, each of two queues' checkpoints (big-endian i64 head, i64 unreported) and a CRC-32C; release 0.1.0 knows only the first. The queues of a block
 * that is missing or damaged send all that is on disk again.
 */
record CheckpointFile(Map<QueueKind, QueueCheckpoint> queues) {
    private static final List<List<QueueKind>> BLOCKS =
            List.of(List.of(QueueKind.CONTACTS, QueueKind.ESTIMATES), List.of(QueueKind.ALERTS, QueueKind.COVERAGE));
    private static final int CHECKED_BYTES = 4 * Long.BYTES;
    private static final int BLOCK_BYTES = CHECKED_BYTES + Integer.BYTES;

    /**
     * One queue's.
     *
     * @param head the index of the first record on disk that is still to be delivered
     * @param unreported lost records that no status has told the broker of
     */
    record QueueCheckpoint(long head, long unreported) {}

    QueueCheckpoint of(QueueKind kind) {
        return queues.getOrDefault(kind, new QueueCheckpoint(0, 0));
    }

    static CheckpointFile read(OutboxFolder folder) {
        Map<QueueKind, QueueCheckpoint> queues = new EnumMap<>(QueueKind.class);
        try (InputStream in = Files.newInputStream(folder.checkpoint())) {
            for (List<QueueKind> block : BLOCKS) {
                ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(BLOCK_BYTES));
                if (bytes.capacity() == BLOCK_BYTES
                        && bytes.getInt(CHECKED_BYTES) == SegmentFormat.checksum(bytes.array(), 0, CHECKED_BYTES)) {
                    block.forEach(kind -> queues.put(kind, new QueueCheckpoint(bytes.getLong(), bytes.getLong())));
                }
            }
            return new CheckpointFile(queues);
        } catch (IOException e) {
            return new CheckpointFile(Map.of());
        }
    }

    void write(OutboxFolder folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(BLOCKS.size() * BLOCK_BYTES);
        for (List<QueueKind> block : BLOCKS) {
            block.forEach(kind -> bytes.putLong(of(kind).head()).putLong(of(kind).unreported()));
            bytes.putInt(SegmentFormat.checksum(bytes.array(), bytes.position() - CHECKED_BYTES, bytes.position()));
        }
        bytes.flip();
        try (FileChannel file = folder.write(folder.checkpoint())) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        }
    }
}
