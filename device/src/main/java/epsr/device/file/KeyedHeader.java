package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A text file of keys and values that describes a binary one. Other lines, and the order of lines, do not matter. */
final class KeyedHeader {
    private static final long MAX_BYTES = 1 << 20;
    private static final int LONGEST_LINE = 1024;
    private static final Pattern GAIN = Pattern.compile("(?i)\\b(gain|agc)\\b");
    private static final Pattern NO_GAIN =
            Pattern.compile("(?i)\\b(none|no|off)\\b|[:=]\\s*0*\\.?0*\\s*$|^\\W*(comment|operator|site|customer)");

    private final ReaderDiagnostics diagnostics;
    private final Map<String, String> values = new HashMap<>();
    private final List<String> gainLines = new ArrayList<>();

    KeyedHeader(Path file, char separator) throws IOException {
        diagnostics = new ReaderDiagnostics(file);
        try (TextFile text = open(file, MAX_BYTES)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                int at = line.length() > LONGEST_LINE ? -1 : line.indexOf(separator);
                if (at > 0) {
                    String key = line.substring(0, at).strip().replaceAll("\\s+", " ");
                    values.putIfAbsent(
                            key.toUpperCase(Locale.ROOT), line.substring(at + 1).strip());
                }
                if (at > 0
                        && GAIN.matcher(line).find()
                        && !NO_GAIN.matcher(line).find()) {
                    gainLines.add(line.strip());
                }
            }
        }
    }

    /** Opens a text file that may be inside an archive. */
    static TextFile open(Path file, long maxBytes) throws IOException {
        return new TextFile(MessageText.printable(file.toString()), Files.newInputStream(file), maxBytes);
    }

    /** Empty if the key is absent. */
    String text(String key) {
        return values.getOrDefault(key, "");
    }

    /** The number that starts the value, or NaN. */
    double number(String key) {
        return NumberParser.lone(text(key).split("\\s", 2)[0]);
    }

    /** A number above zero that the file cannot be read without. */
    double required(String key) {
        double number = number(key);
        if (!(number > 0)) {
            throw diagnostics.refuse(
                    (values.containsKey(key) ? "gives " + key + " as " + MessageText.quote(text(key)) : "lacks " + key)
                            + "; correct the line, or copy the file from the radar again");
        }
        return number;
    }

    void warnOfGain(ReaderDiagnostics data) {
        gainLines.stream().limit(1).forEach(line -> data.warnOfGain("the header says " + MessageText.quote(line)));
    }
}
