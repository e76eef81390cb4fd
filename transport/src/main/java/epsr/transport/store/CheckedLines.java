package epsr.transport.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Text files in which a power cut can spoil only the lines that it tears. Each line is a line feed, the CRC-32C of its
 * text as eight hexadecimal digits, a space, and the text in UTF-8. The line feed comes first, so that it ends a torn
 * line before it.
 */
final class CheckedLines {
    private static final int PREFIX_CHARS = 9;

    private CheckedLines() {}

    /** Gives the text of each sound line. A file that is not there has none. */
    static void read(Path file, Consumer<String> each) throws IOException {
        if (Files.notExists(file)) {
            return;
        }
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.length() > PREFIX_CHARS && line.startsWith(prefix(line.substring(PREFIX_CHARS)))) {
                    each.accept(line.substring(PREFIX_CHARS));
                }
            }
        }
    }

    static void write(FileChannel file, String text) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode("\n" + prefix(text) + text);
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    private static String prefix(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue()) + " ";
    }
}
