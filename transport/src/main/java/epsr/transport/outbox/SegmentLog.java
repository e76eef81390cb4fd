package epsr.transport.outbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One queue's records on disk, numbered without gaps, in segment files that are only appended to and deleted whole. A
 * segment is named for its first index, so the names alone say how many records each holds. For one thread.
 */
final class SegmentLog {
    /** Far more than a segment is ever given; a file that has grown beyond it is not read into memory whole. */
    private static final int MAX_READ_BYTES = 16 << 20;

    private final OutboxFolder folder;
    private final QueueKind kind;
    private final long segmentBytes;
    /** Each segment's size, by its first index. */
    private final NavigableMap<Long, Long> sizes = new TreeMap<>();

    private long bytes;
    private long end;
    /** Whether the last segment is this run's. An earlier run's may end in a torn frame, and is left as it is. */
    private boolean appendable;

    private @Nullable FileChannel file;
    private final Set<Path> unsynced = new LinkedHashSet<>();

    /** Reads only the last segment, so a large backlog does not slow the start. */
    SegmentLog(OutboxFolder folder, QueueKind kind, long segmentBytes, long head) throws IOException {
        this.folder = folder;
        this.kind = kind;
        this.segmentBytes = segmentBytes;
        for (long first : folder.segments(kind)) {
            resize(first, Files.size(folder.segment(kind, first)));
        }
        if (!sizes.isEmpty()) {
            end = endOfLastSegment();
        }
        end = Math.max(end, head);
    }

    /** A torn frame keeps its index, so that it is counted as lost when its turn comes. */
    private long endOfLastSegment() {
        long first = sizes.lastKey();
        try {
            SegmentFormat.SegmentContents last = contents(first, first);
            List<OutboxEntry> entries = last.entries();
            return (entries.isEmpty() ? first : entries.get(entries.size() - 1).index + 1) + (last.torn() ? 1 : 0);
        } catch (IOException e) {
            return first + 1;
        }
    }

    long bytes() {
        return bytes;
    }

    long start() {
        return sizes.isEmpty() ? end : sizes.firstKey();
    }

    /** The index that the next record will get. */
    long end() {
        return end;
    }

    /** The index after the last of the segment that holds this one. */
    long segmentEnd(long index) {
        return Objects.requireNonNullElse(sizes.higherKey(index), end);
    }

    /** Writes all of the batch or none, and returns the index of its first record. */
    long append(List<OutboxEntry> batch) throws IOException {
        if (!appendable || sizes.lastEntry().getValue() >= segmentBytes) {
            close();
            resize(end, 0);
            appendable = true;
        }
        Map.Entry<Long, Long> segment = sizes.lastEntry();
        long size = segment.getValue();
        ByteBuffer frames = ByteBuffer.wrap(SegmentFormat.encode(batch, end));
        if (file == null) {
            file = folder.write(folder.segment(kind, segment.getKey()));
        }
        try {
            while (frames.hasRemaining()) {
                file.write(frames, size + frames.position());
            }
        } catch (IOException e) {
            try (FileChannel failed = file) {
                file = null;
                failed.truncate(size);
            }
            throw e;
        }
        unsynced.add(folder.segment(kind, segment.getKey()));
        if (size == 0) {
            unsynced.add(folder.path());
        }
        resize(segment.getKey(), size + frames.capacity());
        end += batch.size();
        return end - batch.size();
    }

    private void resize(long first, long size) {
        bytes += size - Objects.requireNonNullElse(sizes.put(first, size), 0L);
    }

    /** Returns the undamaged records from this index to the end of its segment. */
    List<OutboxEntry> read(long from) throws IOException {
        Long first = sizes.floorKey(from);
        long to = segmentEnd(from);
        try {
            return first == null
                    ? List.of()
                    : contents(first, from).entries().stream()
                            .filter(entry -> entry.index < to)
                            .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private SegmentFormat.SegmentContents contents(long first, long from) throws IOException {
        try (InputStream in = Files.newInputStream(folder.segment(kind, first))) {
            return SegmentFormat.decode(in.readNBytes(MAX_READ_BYTES), from);
        }
    }

    /** Deletes the segments that lie wholly before this index. The one being written stays, to spare the card. */
    void deleteBefore(long head) throws IOException {
        while (!sizes.isEmpty() && segmentEnd(start()) <= head && !(appendable && sizes.size() == 1)) {
            deleteOldest();
        }
    }

    void deleteOldest() throws IOException {
        if (sizes.size() == 1) {
            close();
        }
        Path oldest = folder.segment(kind, sizes.firstKey());
        Files.deleteIfExists(oldest);
        bytes -= sizes.pollFirstEntry().getValue();
    }

    void sync(DiskSyncer syncer) {
        unsynced.forEach(syncer::request);
        unsynced.clear();
    }

    /** Ends the segment being written. A later record starts a new one. */
    void close() throws IOException {
        appendable = false;
        try (FileChannel last = file) {
            file = null;
        }
    }
}
