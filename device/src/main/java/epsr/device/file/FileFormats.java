package epsr.device.file;

import epsr.device.text.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Picks a file's reader by its extension or, failing that, by its first bytes. */
final class FileFormats {
    private static final int SNIFFED_BYTES = 1 << 14;
    private static final Pattern OPTION_LINE =
            Pattern.compile("(?im)^[ \\t]*#[ \\t]*[kmg]?hz[ \\t]+[syzgh][ \\t]+(ri|ma|db)\\b");

    private FileFormats() {}

    static RadarFile open(Path file, FileOptions options) {
        ReaderDiagnostics diagnostics = new ReaderDiagnostics(file);
        try {
            if (Files.isDirectory(file)) {
                throw diagnostics.refuse("is a folder; give a file in it");
            }
            if (Files.size(file) == 0 && Files.isRegularFile(file)) {
                throw diagnostics.refuse("is empty; record or export it again");
            }
            return ScanGeometry.apply(file, byName(file, options, diagnostics), options);
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        }
    }

    /** In lower case and without its point; empty if there is none. */
    static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int point = name.lastIndexOf('.');
        return point < 0 ? "" : name.substring(point + 1).toLowerCase(Locale.ROOT);
    }

    /** A header or a log of positions stands for the traces beside it. */
    private static RadarFile byName(Path file, FileOptions options, ReaderDiagnostics diagnostics) throws IOException {
        String extension = extension(file);
        return switch (extension) {
            case "dzt" -> Dzt.open(file);
            case "dt1" -> Dt1.open(file);
            case "gpz" -> GpzFile.open(file, options);
            case "rd3", "rd7" -> BareSamples.mala(file);
            case "iprb" -> BareSamples.impulseRadar(file);
            case "sgy", "segy", "seg" -> Segy.open(file, options);
            case "dzg", "dzx" -> Dzt.open(SidecarFiles.require(file, "dzt"));
            case "hd", "gps", "gp2" -> Dt1.open(SidecarFiles.require(file, "dt1"));
            case "rad" -> BareSamples.mala(SidecarFiles.require(file, "rd7", "rd3"));
            case "iprh" -> BareSamples.impulseRadar(SidecarFiles.require(file, "iprb"));
            default ->
                Touchstone.EXTENSION.matcher(extension).matches()
                        ? Touchstone.open(file, options)
                        : byContent(file, options, diagnostics);
        };
    }

    private static RadarFile byContent(Path file, FileOptions options, ReaderDiagnostics diagnostics)
            throws IOException {
        String start = "";
        // A pipe can be read only once.
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
            }
        }
        if (start.startsWith("\u0089HDF")) {
            return GprMaxFile.open(file, options);
        }
        if (start.startsWith("PK\3\4") || start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw diagnostics.refuse("is a workbook or an archive; save the sheet as CSV, or unpack the radar file");
        }
        if (start.chars().filter(c -> c > 0 && c < '\t').count() > start.length() / 100 + 1) {
            throw diagnostics.refuse("is in no format that epsr knows; give CSV, Touchstone, gprMax 3 output, or a file"
                    + " named .dzt, .dt1, .gpz, .rd3, .rd7, .iprb or .sgy");
        }
        return OPTION_LINE.matcher(start.replace("\0", "")).find()
                ? Touchstone.open(file, options)
                : CsvFile.open(file, options);
    }
}
