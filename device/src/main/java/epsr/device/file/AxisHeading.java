package epsr.device.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the heading of a CSV column says of an axis: "time_ns", "Time (ns)", "t/ps", "seconds", "Freq [MHz]". */
final class AxisHeading {
    /** Hertz in each unit of frequency. */
    static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9);

    private static final Map<String, Double> METRES = Map.of("m", 1.0, "cm", 0.01, "mm", 1e-3, "ft", 0.3048);
    private static final int LONGEST = 80;
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll}{3})(?=\\p{Lu})");
    private static final Set<String> TIME_WORDS =
            Set.of("time", "t", "twt", "twtt", "traveltime", "delay", "zeit", "laufzeit", "temps", "tiempo", "tempo");
    private static final Set<String> FILLERS = Set.of("in", "two", "way", "travel", "axis");

    private final List<String> words = new ArrayList<>();

    AxisHeading(String text) {
        if (text.length() <= LONGEST) {
            BREAK.splitAsStream(text)
                    .map(word -> word.toLowerCase(Locale.ROOT))
                    .filter(word -> !word.isEmpty() && !FILLERS.contains(word))
                    .forEach(words::add);
        }
    }

    @Nullable
    TimeUnit timeUnit() {
        return words.isEmpty() ? null : TimeUnit.named(words.get(words.size() - 1));
    }

    @Nullable
    Double hertz() {
        return words.isEmpty() ? null : HERTZ.get(words.get(words.size() - 1));
    }

    /** Whether it names an axis beyond doubt, so that its column need not come first. */
    boolean namesAxis() {
        return namesFrequency()
                || (timeUnit() != null && words.size() > 1 && TIME_WORDS.contains(words.get(words.size() - 2)))
                || (!words.isEmpty()
                        && TIME_WORDS.contains(words.get(0))
                        && words.size() == (timeUnit() == null ? 1 : 2));
    }

    boolean namesFrequency() {
        return !words.isEmpty()
                && words.get(0).matches("f|freq|frequency")
                && words.size() == (hertz() == null ? 1 : 2);
    }

    /** Whether it is what a data frame calls its row numbers. */
    boolean namesIndex() {
        return String.join(" ", words)
                .matches("|index|idx|n|no|nr|row|id|(sample|point)( (number|index|no))?|unnamed 0");
    }

    /** Whether a column that rises steadily is a time by its name, as in "Ch2 Time" or "Ch2 (s)". */
    boolean mentionsTime() {
        return timeUnit() != null || TIME_WORDS.stream().anyMatch(words::contains);
    }

    /** Metres in the unit of length that it ends with. */
    @Nullable
    Double metres() {
        return words.size() < 2 ? null : METRES.get(words.get(words.size() - 1));
    }

    /** The first word of this form, such as s21; null if there is none. */
    @Nullable
    String word(String regex) {
        return words.stream().filter(word -> word.matches(regex)).findFirst().orElse(null);
    }

    boolean mentions(String... alternatives) {
        return List.of(alternatives).stream().anyMatch(words::contains);
    }
}
