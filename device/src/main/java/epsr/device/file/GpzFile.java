package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** Sensors and Software's project: a zip of DT1 lines, read where they are and one after another. */
final class GpzFile implements RadarFile {
    private static final int MAX_LINES = 2000;
    private static final int NAMED_LINES = 8;
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

    private final FileSystem zip;
    private final FileInfo info;
    private final Iterator<Path> lines;
    private @Nullable RadarFile line;
    private long seq;

    private GpzFile(FileSystem zip, @Nullable String chosen, ReaderDiagnostics diagnostics) throws IOException {
        this.zip = zip;
        List<Path> paths = choose(lines(zip, diagnostics), chosen, diagnostics);
        List<FileInfo> infos = new ArrayList<>();
        long traces = 0;
        for (Path path : paths) {
            FileInfo own = survey(path, diagnostics);
            infos.add(own);
            if (own.samples() != infos.get(0).samples()
                    || !Objects.equals(own.intervalNs(), infos.get(0).intervalNs())) {
                throw diagnostics.refuse("has lines with different time axes; " + remedy(paths));
            }
            own.warnings().forEach(warning -> diagnostics.warn(name(path) + ": " + warning));
            diagnostics.detail("line " + name(path), "traces " + traces + " to " + (traces + own.traces() - 1));
            traces += own.traces();
        }
        FileInfo first = infos.get(0);
        first.details().forEach(diagnostics::detail);
        long positions = infos.stream().mapToLong(FileInfo::positions).sum();
        info = diagnostics.info("gpz", 1, traces, first.samples(), first.intervalNs(), positions);
        lines = paths.iterator();
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        FileSystem zip = null;
        try {
            // Any bytes are a name in this code page; names marked as UTF-8 are still read as such.
            zip = FileSystems.newFileSystem(file, Map.of("encoding", "ISO-8859-1"));
            return new GpzFile(zip, options.component(), diagnostics);
        } catch (IOException | RuntimeException error) {
            if (zip != null) {
                zip.close();
            }
            if (error instanceof InputException || error instanceof AccessDeniedException) {
                throw error;
            }
            throw diagnostics.refuse("cannot be read as a zip archive, so it is damaged or encrypted; copy it again, or"
                    + " export its lines from EKKO_Project as DT1 and HD files");
        }
    }

    @Override
    public FileInfo info() {
        return info;
    }

    @Override
    public @Nullable Trace next() throws IOException {
        Trace trace = line == null ? null : line.next();
        if (trace == null && lines.hasNext()) {
            closeLine();
            line = Dt1.open(lines.next());
            trace = line.next();
        }
        if (trace == null) {
            return null;
        }
        Stamp stamp = trace.stamp();
        return new Trace(new Stamp(0, seq++, stamp.time(), stamp.position(), stamp.distanceM()), trace.signal());
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            closeLine();
        }
    }

    private void closeLine() throws IOException {
        if (line != null) {
            line.close();
        }
    }

    /** In the order of their numbers: line2 before line10. */
    private static List<Path> lines(FileSystem zip, ReaderDiagnostics diagnostics) throws IOException {
        List<Path> lines;
        try (Stream<Path> entries = Files.walk(zip.getPath("/"), 16)) {
            lines = entries.filter(path -> FileFormats.extension(path).equals("dt1") && Files.isRegularFile(path))
                    .filter(path -> !SidecarFiles.stem(path).startsWith("._"))
                    .sorted(Comparator.comparing(path -> DIGITS.matcher(path.toString())
                            .replaceAll(number -> "0".repeat(9 - number.group().length()) + number.group())))
                    .toList();
        }
        if (lines.isEmpty() || lines.size() > MAX_LINES) {
            throw diagnostics.refuse("holds " + (lines.isEmpty() ? "no" : "over " + MAX_LINES)
                    + " DT1 lines of traces; export the lines from the project as DT1 and HD files");
        }
        return lines;
    }

    private static List<Path> choose(List<Path> lines, @Nullable String chosen, ReaderDiagnostics diagnostics) {
        if (chosen == null) {
            return lines;
        }
        List<Path> named = lines.stream()
                .filter(path -> chosen.equalsIgnoreCase(name(path)) || chosen.equalsIgnoreCase(SidecarFiles.stem(path)))
                .toList();
        if (named.size() != 1) {
            throw diagnostics.refuse(
                    "has " + named.size() + " lines named " + MessageText.quote(chosen) + "; " + remedy(lines));
        }
        return named;
    }

    private static FileInfo survey(Path path, ReaderDiagnostics diagnostics) throws IOException {
        try {
            verify(path);
            verify(SidecarFiles.require(path, "hd"));
            try (RadarFile line = Dt1.open(path)) {
                return line.info();
            }
        } catch (InputException error) {
            throw diagnostics.refuse("has a line that cannot be read: " + error.getMessage());
        }
    }

    /** Java's zip reader checks neither an entry's length nor its checksum. */
    private static void verify(Path entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(entry), new CRC32())) {
            if (in.transferTo(OutputStream.nullOutputStream()) != Files.size(entry)
                    || !Files.getAttribute(entry, "zip:crc")
                            .equals(in.getChecksum().getValue())) {
                throw new ReaderDiagnostics(entry).garbled("fails its checksum");
            }
        }
    }

    private static String remedy(List<Path> lines) {
        return "choose one with --component, such as "
                + lines.stream().limit(NAMED_LINES).map(GpzFile::name).collect(Collectors.joining(", "));
    }

    private static String name(Path line) {
        return line.resolveSibling(SidecarFiles.stem(line)).toString().replaceFirst("^/", "");
    }
}
