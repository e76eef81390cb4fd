package epsr.device.text;

import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A table of a TOML file, read strictly. Ask for every key that the format knows, then call {@link #finish()} on the
 * root. Each refusal is an {@link InputException} that names the file, the line and the remedy.
 */
public final class TomlSection {
    private static final int LIMIT_BYTES = 1 << 20;

    private final TomlDocument document;
    private final TomlTable table;
    private final String prefix;
    private final int line;
    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, List<TomlSection>> children = new LinkedHashMap<>();

    private TomlSection(TomlDocument document, TomlTable table, String prefix, int line) {
        this.document = document;
        this.table = table;
        this.prefix = prefix;
        this.line = line;
    }

    /** Returns the root table of a user's file. */
    public static TomlSection read(Path file) {
        try (TextFile text = TextFile.open(file, LIMIT_BYTES)) {
            TomlDocument document = new TomlDocument(file.toString(), file, text.legacy());
            return new TomlSection(document, document.parse(text.rest()), "", 0);
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        }
    }

    /** Returns the root table of text that is not a file, such as a resource. The name is for messages. */
    public static TomlSection parse(String name, String text) {
        TomlDocument document = new TomlDocument(name, Path.of(""), false);
        return new TomlSection(document, document.parse(text), "", 0);
    }

    public boolean has(String key) {
        known.add(key);
        return table.contains(List.of(key));
    }

    /** The keys present, for a table whose keys are the user's own. */
    public List<String> keys() {
        return List.copyOf(table.keySet());
    }

    /** A number, whole or not, within inclusive bounds. */
    public Value<Double> number(String key, double least, double most) {
        return value(key, "a number" + range(least, most), raw -> asNumber(raw, least, most));
    }

    public Value<Integer> integer(String key, int least, int most) {
        return value(key, "a whole number" + range(least, most), raw -> {
            Double number = asNumber(raw, least, most);
            return number == null || number % 1 != 0 ? null : Integer.valueOf(number.intValue());
        });
    }

    public Value<Boolean> flag(String key) {
        return value(key, "true or false, without quotes", raw -> raw instanceof Boolean flag ? flag : null);
    }

    public Value<String> text(String key) {
        return value(key, "text in quotes", raw -> asText(key, raw));
    }

    /** A path. A relative one starts from the file's own folder. */
    public Value<Path> path(String key) {
        return value(key, "a path in quotes", raw -> {
            String text = asText(key, raw);
            try {
                return text == null || text.isBlank() ? null : document.file().resolveSibling(text);
            } catch (InvalidPathException error) {
                return null;
            }
        });
    }

    /** The name of a constant, in any case and with hyphens or underscores. */
    public <E extends Enum<E>> Value<E> choice(String key, Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            choices.put(constant.name().toLowerCase(Locale.ROOT), constant);
        }
        return value(key, "one of " + String.join(", ", choices.keySet()) + ", in quotes", raw -> {
            if (!(raw instanceof String word)) {
                return null;
            }
            E chosen = choices.get(word.strip().toLowerCase(Locale.ROOT).replace('-', '_'));
            if (chosen == null) {
                throw refuse(
                        key, "is " + MessageText.quote(word) + "; " + MessageText.suggestion(word, choices.keySet()));
            }
            return chosen;
        });
    }

    public Value<List<Double>> numbers(String key, double least, double most) {
        String wanted = "a list in brackets of numbers" + range(least, most);
        return value(key, wanted, raw -> asList(raw, item -> asNumber(item, least, most)));
    }

    /** The table {@code [key]}; an empty one if it is absent. */
    public TomlSection table(String key) {
        TomlTable inner = value(key, "a table, [" + prefix + key + "]", TomlSection::asTable)
                .or(Toml.parse(""));
        return children.computeIfAbsent(key, k -> List.of(child(key, inner, lineOf(key))))
                .get(0);
    }

    /** The tables {@code [[key]]}, in order; none if they are absent. */
    public List<TomlSection> tables(String key) {
        List<TomlTable> inner = value(key, "tables, [[" + prefix + key + "]]", raw -> asList(raw, TomlSection::asTable))
                .or(List.of());
        List<TomlSection> sections = new ArrayList<>();
        for (int k = 0; k < inner.size(); k++) {
            TomlArray array = Objects.requireNonNull(table.getArray(List.of(key)));
            sections.add(child(key, inner.get(k), array.inputPositionOf(k).line()));
        }
        return children.computeIfAbsent(key, k -> List.copyOf(sections));
    }

    /** Returns, to be thrown, "FILE, line N: KEY " and then the problem, such as "is above x; lower it". */
    public InputException refuse(String key, String problem) {
        return document.refuse(lineOf(key), MessageText.printable(prefix + key) + " " + problem);
    }

    /** Makes a value from what was read, and gives the key's file and line to an {@link InputException} it throws. */
    public <T> T at(String key, Supplier<T> maker) {
        try {
            return maker.get();
        } catch (InputException error) {
            throw document.refuse(lineOf(key), String.valueOf(error.getMessage()));
        }
    }

    /** Refuses any key, here or in a table below, that nobody has asked for. */
    public void finish() {
        for (TomlSection section : family().toList()) {
            for (String key : section.table.keySet()) {
                if (!section.known.contains(key)) {
                    throw section.refuse(key, "is not a known key; " + remedy(key, section));
                }
            }
        }
    }

    /** A line that is added to the end of a file lands in its last table, wherever it belongs. */
    private String remedy(String key, TomlSection section) {
        List<String> homes = family().filter(other -> other.known.contains(key) && !other.children.containsKey(key))
                .map(other -> other.prefix.isEmpty()
                        ? "above the first [table]"
                        : "under [" + other.prefix.substring(0, other.prefix.length() - 1) + "]")
                .distinct()
                .toList();
        return homes.isEmpty() ? MessageText.suggestion(key, section.known) : "move it " + String.join(" or ", homes);
    }

    /** This table and all below it. */
    private Stream<TomlSection> family() {
        return Stream.concat(
                Stream.of(this),
                children.values().stream().flatMap(List::stream).flatMap(TomlSection::family));
    }

    private TomlSection child(String key, TomlTable inner, int innerLine) {
        return new TomlSection(document, inner, prefix + key + ".", innerLine);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    private <T> Value<T> value(String key, String wanted, Function<Object, @Nullable T> convert) {
        known.add(key);
        Object raw = table.get(List.of(key));
        T value = raw == null ? null : convert.apply(raw);
        if (raw != null && value == null) {
            throw refuse(key, "is " + describe(raw) + "; give " + wanted);
        }
        return new Value<>(value, () -> missing(key, wanted));
    }

    private InputException missing(String key, String wanted) {
        String slip = MessageText.nearest(
                key, keys().stream().filter(other -> !known.contains(other)).toList());
        return slip == null
                ? refuse(key, "is missing; give " + wanted)
                : refuse(slip, "is given but " + key + " is missing; did you mean " + key + "?");
    }

    private @Nullable String asText(String key, Object raw) {
        if (!(raw instanceof String text)) {
            return null;
        }
        if (document.legacy() && text.chars().anyMatch(c -> c > 0x7F)) {
            throw refuse(key, "has letters in an unknown code page; save the file as UTF-8");
        }
        return text;
    }

    private static @Nullable Double asNumber(Object raw, double least, double most) {
        double value = raw instanceof Number number ? number.doubleValue() : Double.NaN;
        return Double.isFinite(value) && least <= value && value <= most ? value : null;
    }

    private static @Nullable TomlTable asTable(Object raw) {
        return raw instanceof TomlTable inner ? inner : null;
    }

    private static <T> @Nullable List<T> asList(Object raw, Function<Object, @Nullable T> convert) {
        if (!(raw instanceof TomlArray array)) {
            return null;
        }
        List<T> items = new ArrayList<>();
        for (Object item : array.toList()) {
            T value = convert.apply(item);
            if (value == null) {
                return null;
            }
            items.add(value);
        }
        return List.copyOf(items);
    }

    private static String range(double least, double most) {
        return " from " + MessageText.number(least) + " to " + MessageText.number(most);
    }

    private static String describe(Object raw) {
        if (raw instanceof String text) {
            return "the text " + MessageText.quote(text);
        }
        if (raw instanceof TomlArray) {
            return "a list that does not fit";
        }
        return raw instanceof TomlTable ? "a table" : raw.toString();
    }

    /** A checked value that the file may have left out. */
    public static final class Value<T> {
        private final @Nullable T value;
        private final Supplier<InputException> missing;

        private Value(@Nullable T value, Supplier<InputException> missing) {
            this.value = value;
            this.missing = missing;
        }

        public T required() {
            if (value == null) {
                throw missing.get();
            }
            return value;
        }

        public T or(T fallback) {
            return value == null ? fallback : value;
        }

        public @Nullable T orNull() {
            return value;
        }
    }
}
