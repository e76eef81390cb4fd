package epsr.transport.outbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * How far each lane has got. The file is these four numbers and their CRC-32C, rewritten in place so that a full disk
 * does not stop it. Without it, all that is on disk is sent again.
 */
record CheckpointFile(Mark contacts, Mark estimates) {
    private static final int CHECKED_BYTES = 4 * Long.BYTES;
    private static final int BYTES = CHECKED_BYTES + Integer.BYTES;
    private static final CheckpointFile NONE = new CheckpointFile(new Mark(0, 0), new Mark(0, 0));

    /**
     * One lane's.
     *
     * @param head the index of the first record on disk that is still to be delivered
     * @param unreported lost records that no status has told the broker of
     */
    record Mark(long head, long unreported) {}

    static CheckpointFile read(OutboxFolder folder) {
        try (InputStream in = Files.newInputStream(folder.marks())) {
            ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(BYTES));
            if (bytes.capacity() < BYTES
                    || bytes.getInt(CHECKED_BYTES) != SegmentFormat.checksum(bytes.array(), 0, CHECKED_BYTES)) {
                return NONE;
            }
            return new CheckpointFile(
                    new Mark(bytes.getLong(), bytes.getLong()), new Mark(bytes.getLong(), bytes.getLong()));
        } catch (IOException e) {
            return NONE;
        }
    }

    void write(OutboxFolder folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES);
        bytes.putLong(contacts.head).putLong(contacts.unreported);
        bytes.putLong(estimates.head).putLong(estimates.unreported);
        bytes.putInt(SegmentFormat.checksum(bytes.array(), 0, CHECKED_BYTES)).flip();
        try (FileChannel file = folder.write(folder.marks())) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        }
    }
}
