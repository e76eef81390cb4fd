package epsr.device.recorder;

import epsr.device.OfflineSource;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass through a flight recording, a file or the recorder's folder, that gives every sound trace. */
public final class RecordingReplay implements OfflineSource {
    private final Iterator<Path> files;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Integer, Numbering> numbering = new HashMap<>();
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private String name = "";
    private volatile boolean closed;

    private RecordingReplay(List<Path> files) {
        this.files = files.iterator();
    }

    /** Whether the path is a recording, by its name or its first bytes, or a folder that holds some. */
    public static boolean recognises(Path path) {
        try {
            if (Files.isDirectory(path)) {
                return !RecordingFolder.list(path).isEmpty();
            }
            return Files.isRegularFile(path) && (path.toString().endsWith(RecordingFormat.EXTENSION) || marked(path));
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Opens a recording, or all those in a folder, oldest first.
     *
     * @throws InputException if it is unreadable, empty, of a newer version or no recording at all
     */
    public static RecordingReplay open(Path path) {
        try {
            List<Path> files = Files.isDirectory(path) ? RecordingFolder.list(path) : List.of(path);
            if (new RecordingReplay(files).next() == null) {
                throw new InputException(
                        path + " holds no recorded trace; give one of the flight recorder's files, or their folder");
            }
            return new RecordingReplay(files);
        } catch (IOException e) {
            throw UserFiles.unreadable(path, e);
        }
    }

    @Override
    public @Nullable Trace next() throws IOException {
        while (!closed) {
            int start = bytes.position();
            while (bytes.hasRemaining()) {
                boolean stepped = bytes.position() > start;
                Trace trace = RecordingFormat.decode(bytes);
                if (trace != null) {
                    if (stepped) {
                        warnings.add(name + " is damaged in places; the traces there are missing");
                    }
                    return renumbered(trace);
                }
                bytes.get();
            }
            if (bytes.position() > start) {
                warnings.add(name + " was cut short, as by a power loss; every whole trace was read");
            }
            if (!files.hasNext()) {
                return null;
            }
            load(files.next());
        }
        return null;
    }

    /** What was wrong with the part read so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        closed = true;
    }

    private static boolean marked(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return RecordingFormat.version(in.readNBytes(RecordingFormat.HEADER_BYTES)) >= 0;
        }
    }

    private void load(Path file) throws IOException {
        name = String.valueOf(file.getFileName());
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new InputException(file + " is over 2 GB, which no recording is; give the recorder's own files");
            }
            bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        } catch (NoSuchFileException rotated) {
            if (!files.hasNext()) {
                throw rotated;
            }
            warnings.add(name + " was rotated away while it was being read");
            return;
        }
        byte[] header = new byte[Math.min(bytes.remaining(), RecordingFormat.HEADER_BYTES)];
        bytes.get(0, header);
        int version = RecordingFormat.version(header);
        if (version > RecordingFormat.VERSION) {
            throw new InputException(file + " is a recording of version " + version + " and this epsr reads up to "
                    + RecordingFormat.VERSION + "; upgrade epsr");
        }
        if (version >= 0) {
            bytes.position(header.length);
        }
    }

    /** Each run counts from zero, but within one replay a channel and a number must name one trace. */
    private Trace renumbered(Trace trace) {
        Stamp stamp = trace.stamp();
        Numbering channel = numbering.computeIfAbsent(stamp.channel(), key -> new Numbering());
        if (stamp.seq() + channel.offset <= channel.last) {
            channel.offset = channel.last + 1 - stamp.seq();
            warnings.add("the recording holds several runs; the later ones are numbered on from the first");
        }
        channel.last = stamp.seq() + channel.offset;
        return new Trace(
                new Stamp(stamp.channel(), channel.last, stamp.time(), stamp.position(), stamp.distanceM()),
                trace.signal());
    }

    private static final class Numbering {
        private long offset;
        private long last = -1;
    }
}
