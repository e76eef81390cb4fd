package epsr.transport.link;

import epsr.inversion.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A password that stays out of logs: neither {@link #toString()} nor any message shows a part of it. */
public final class Password {
    /** The environment variable that may hold the password. */
    public static final String VARIABLE = "EPSR_MQTT_PASSWORD";

    /** Room for a signed token, and within the 65,535 bytes of an MQTT string. */
    private static final int MAX_LENGTH = 16_000;

    private final String text;

    private Password(String what, String text) {
        requireSendable(what, text);
        this.text = text;
    }

    public static Password of(String text) {
        return new Password("the password", text);
    }

    /** Reads the file's one line. Spaces are part of the password; line ends and blank lines are not. */
    public static Password fromFile(Path file) {
        List<String> lines = CredentialFile.text(file)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        if (lines.size() != 1) {
            throw new InputException(file + " has " + lines.size() + " lines; put the password alone on one line");
        }
        return new Password("the password in " + file, lines.get(0));
    }

    /** Returns null if the variable is unset or empty. */
    public static @Nullable Password fromEnvironment() {
        String text = System.getenv(VARIABLE);
        return text == null || text.isEmpty() ? null : new Password("the password in " + VARIABLE, text);
    }

    /** Compares in a time that does not tell how much of the guess was right. */
    public boolean matches(byte[] guess) {
        return MessageDigest.isEqual(guess, text.getBytes(StandardCharsets.UTF_8));
    }

    char[] characters() {
        return text.toCharArray();
    }

    /** Paho refuses control characters, surrogates and all from U+FDD0 up, and would name the one it met. */
    static void requireSendable(String what, String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            throw new InputException(what + " is empty or too long; give 1 to " + MAX_LENGTH + " characters");
        }
        if (text.chars().anyMatch(c -> Character.isISOControl(c) || Character.isSurrogate((char) c) || c >= 0xFDD0)) {
            throw new InputException(what + " has a character that cannot be sent; save it as UTF-8,"
                    + " without tabs, other control characters or emoji");
        }
    }

    @Override
    public String toString() {
        return "(hidden)";
    }
}
