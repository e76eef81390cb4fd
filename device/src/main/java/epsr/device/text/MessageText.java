package epsr.device.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Puts a user's words and numbers into one-line messages. */
public final class MessageText {
    private static final int LONGEST_QUOTE = 60;

    private MessageText() {}

    /** Replaces what could break a line or steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** The text in quotes, printable and shortened. */
    public static String quote(String text) {
        return '"' + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** A number as people write it: up to ten digits, with no needless zeros or exponent. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 16 ? rounded.toPlainString() : rounded.toString();
    }

    /** The remedy for an unknown word: the one that was probably meant, or else all that are known. */
    public static String suggestion(String word, Collection<String> known) {
        String nearest = nearest(word, known);
        if (nearest != null) {
            return "did you mean " + nearest + "?";
        }
        return known.isEmpty() ? "remove it" : "use one of " + String.join(", ", known);
    }

    /** The candidate that differs from the word only by a slip or a suffix such as a unit. */
    static @Nullable String nearest(String word, Collection<String> candidates) {
        String typed = plain(word);
        int least = Math.min(3, Math.max(1, typed.length() / 3)) + 1;
        DamerauLevenshteinDistance slips = new DamerauLevenshteinDistance(least);
        String nearest = null;
        for (String candidate : candidates) {
            String other = plain(candidate);
            int distance =
                    other.startsWith(typed + "_") || typed.startsWith(other + "_") ? 1 : slips.apply(typed, other);
            if (distance >= 0 && distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest;
    }

    private static String plain(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }
}
