package epsr.transport.link;

import epsr.inversion.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a password, key or certificate file, which may have been through a Windows editor. */
final class CredentialFile {
    private static final int MAX_BYTES = 4 << 20;

    private CredentialFile() {}

    /** Bytes that are not text become U+FFFD. */
    static String text(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new InputException(file + " does not exist; check its name and folder", e);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read; give a file that this user may read", e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InputException(file + " is too large for a password or certificate; check its name");
        }
        return new String(bytes, charset(bytes)).replaceAll("^\uFEFF+|\\x1A$", "");
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
