package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Touchstone 1 and 2: one scattering parameter of a network analyser's sweep. */
final class Touchstone {
    static final Pattern EXTENSION = Pattern.compile("[syz]([1-9]\\d?)p|ts");

    private static final long MAX_BYTES = 1L << 30;
    private static final int MAX_PORTS = 9;
    /** In version 1, a line of this many numbers whose frequency drops starts the noise data. */
    private static final int NOISE_NUMBERS = 5;

    private static final Pattern KEYWORD = Pattern.compile("\\[([^\\]]*)](.*)");
    private static final Pattern PARAMETER = Pattern.compile("(?i)s([1-9])([1-9])");
    /** Analysers write zero or -200 dB for what they did not measure. */
    private static final double UNMEASURED = 2e-10;

    private final ReaderDiagnostics diagnostics;
    private final String component;
    private final CellSplitter cells = new CellSplitter(CellSplitter.SPACES);
    private final NumberParser numbers = new NumberParser(CellSplitter.SPACES);
    private final List<double[]> points = new ArrayList<>();
    private @Nullable TouchstoneOptions options;
    private int ports;
    private boolean version2;
    private boolean byColumn = true;
    private String matrix = "full";
    private double statedPoints = Double.NaN;
    private double ohms = Double.NaN;
    private Section section = Section.DATA;
    private double[] record = new double[0];
    private int filled;
    private int pair;
    private int line;

    private enum Section {
        DATA,
        REFERENCE,
        OTHER,
        END
    }

    private Touchstone(Path file, FileOptions fileOptions) {
        diagnostics = new ReaderDiagnostics(file);
        String chosen = fileOptions.component();
        component = chosen == null ? "S11" : chosen.toUpperCase(Locale.ROOT);
        Matcher extension = EXTENSION.matcher(FileFormats.extension(file));
        ports = extension.matches() && extension.group(1) != null ? Integer.parseInt(extension.group(1)) : 0;
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        try (TextFile text = TextFile.open(file, MAX_BYTES)) {
            return new Touchstone(file, options).read(text);
        }
    }

    private RadarFile read(TextFile text) throws IOException {
        for (String next = text.nextLine(); next != null && section != Section.END; next = text.nextLine()) {
            line = text.lineNumber();
            int comment = next.indexOf('!');
            String content = (comment < 0 ? next : next.substring(0, comment))
                    .replace('\u00a0', ' ')
                    .strip();
            Matcher keyword = KEYWORD.matcher(content);
            if (keyword.matches()) {
                keyword(
                        keyword.group(1).strip().toLowerCase(Locale.ROOT),
                        keyword.group(2).strip());
            } else if (content.startsWith("#")) {
                optionLine(content.substring(1));
            } else if (!content.isEmpty() && !content.startsWith("```")) {
                content(content, text.lineEnded());
            }
        }
        if (points.size() < 2) {
            throw diagnostics.refuse("has fewer than two frequencies; save a whole sweep from the analyser");
        }
        if (filled > 0) {
            diagnostics.warn("the last frequency is incomplete, as after a power loss, and was left out");
        }
        if (!Double.isNaN(statedPoints) && statedPoints != points.size()) {
            diagnostics.warn("the header promises " + MessageText.number(statedPoints) + " frequencies, and there are "
                    + points.size());
        }
        if (points.stream().allMatch(point -> Math.hypot(point[1], point[2]) < UNMEASURED)) {
            diagnostics.warn(
                    component + " is zero throughout, so it was not measured; choose another with --component");
        }
        Sweep sweep = new Sweep(part(0), part(1), part(2));
        diagnostics.detail(FileInfo.COMPONENT, component);
        diagnostics.detail("ports", ports);
        diagnostics.detail("sweep", sweep.toString());
        return new InMemoryFile(
                diagnostics.info("touchstone", 1, 1, sweep.size(), null, 0), List.of(new Trace(Stamp.of(0, 0), sweep)));
    }

    private void optionLine(String words) {
        if (options == null) {
            options = TouchstoneOptions.parse(words, line, diagnostics);
        }
    }

    private void keyword(String name, String value) {
        if (record.length > 0 && !name.matches("noise data|end")) {
            throw diagnostics.refuse(line, "a keyword stands among the data; move it above [Network Data]");
        }
        section = Section.OTHER;
        switch (name) {
            case "version" -> version2 = true;
            case "number of ports" -> ports = (int) Math.max(-1, NumberParser.lone(value));
            case "two-port data order" -> byColumn = value.startsWith("21");
            case "number of frequencies" -> statedPoints = NumberParser.lone(value);
            case "matrix format" -> matrix = value.toLowerCase(Locale.ROOT);
            case "reference" -> reference(value);
            case "network data" -> section = Section.DATA;
            case "noise data", "end" -> section = Section.END;
            case "mixed-mode order" ->
                throw diagnostics.refuse(line, "the parameters are mixed-mode; save them single-ended");
            default -> {
                // The rest say nothing about the network data.
            }
        }
    }

    private void reference(String value) {
        ohms = NumberParser.lone(cells.split(value).text(0));
        section = value.isEmpty() ? Section.REFERENCE : Section.OTHER;
    }

    private void content(String content, boolean ended) {
        if (section == Section.REFERENCE) {
            reference(content);
        } else if (section == Section.DATA) {
            String spaced = content.replace(';', ' ').replace(", ", " ");
            cells.split(cells.split(spaced).count() == 1 && spaced.contains(".") ? spaced.replace(',', ' ') : spaced);
            if (record.length > 0 || !isTitle()) {
                data(ended);
            }
        }
    }

    /** Some programs put a title above the data without marking it as a comment. */
    private boolean isTitle() {
        long count = cells.texts(3).stream().filter(NumberParser::isNumber).count();
        return options == null ? count < 3 : count < 2 && !NumberParser.isNumber(cells.text(0));
    }

    private void data(boolean ended) {
        if (record.length == 0) {
            start();
        }
        cells.texts(numbers.markKnown() ? 0 : cells.count()).forEach(numbers::learn);
        boolean cutInANumber = !ended && !NumberParser.isNumber(cells.text(cells.count() - 1));
        int count = cells.count() - (cutInANumber ? 1 : 0);
        // Version 1 breaks lines only between pairs.
        if (filled + count > record.length || (ended && !version2 && (filled + count) % 2 == 0)) {
            throw wrongCount();
        }
        for (int k = 0; k < count; k++) {
            try {
                record[filled++] = cells.number(k, numbers);
            } catch (NumberFormatException error) {
                throw diagnostics.refuse(line, MessageText.quote(cells.text(k)) + " " + error.getMessage());
            }
        }
        double hertz = NumberParser.rounded(record[0] * options().hertz(), 15);
        boolean rising = points.isEmpty() ? hertz >= 0 : hertz > points.get(points.size() - 1)[0];
        if (!rising && ports == 2 && !version2 && filled == NOISE_NUMBERS) {
            section = Section.END;
            filled = 0;
        } else if (filled == record.length) {
            if (!rising || Double.isInfinite(hertz)) {
                throw diagnostics.refuse(line, "the frequency does not increase; keep one sweep, in rising order");
            }
            add(hertz);
        } else if (ports == 1 && ended && !version2) {
            throw wrongCount();
        }
    }

    private void add(double hertz) {
        if (points.size() == ReaderDiagnostics.MAX_SAMPLES) {
            throw diagnostics.refuse(
                    "has over " + ReaderDiagnostics.MAX_SAMPLES + " frequencies; save a shorter sweep");
        }
        double unitOhms = version2 ? 1 / (ohms > 0 ? ohms : options().ohms()) : 1;
        double[] value = options().scattering(record[1 + 2 * pair], record[2 + 2 * pair], unitOhms);
        points.add(new double[] {hertz, value[0], value[1]});
        filled = 0;
    }

    /** Settles the shape of a record, and the chosen parameter's place in it. */
    private void start() {
        if (options == null) {
            throw diagnostics.refuse(line, "no option line gives the units; put one such as # GHz S RI R 50 above it");
        }
        if (ports == 0 && !version2) {
            ports = cells.count() == 3 ? 1 : cells.count() == 9 ? 2 : 0;
        }
        if (ports < 1 || ports > MAX_PORTS || !matrix.matches("full|lower|upper")) {
            throw diagnostics.refuse(
                    "does not describe a matrix of 1 to " + MAX_PORTS + " ports; save it as .s1p or .s2p");
        }
        if (!options.parameter().equals("s")
                && !(ports == 1 && options.parameter().matches("[yz]"))) {
            throw diagnostics.refuse("holds " + options.parameter().toUpperCase(Locale.ROOT)
                    + "-parameters; save S-parameters from the analyser");
        }
        Matcher name = PARAMETER.matcher(component);
        int row = name.matches() ? Integer.parseInt(name.group(1)) - 1 : ports;
        int column = name.matches() ? Integer.parseInt(name.group(2)) - 1 : ports;
        int high = Math.max(row, column);
        int low = Math.min(row, column);
        if (high >= ports) {
            throw diagnostics.refuse("has no parameter " + MessageText.quote(component) + "; give --component S11"
                    + (ports > 1 ? " to S" + ports + ports : ""));
        }
        pair = switch (matrix) {
            case "lower" -> high * (high + 1) / 2 + low;
            case "upper" -> low * ports - low * (low + 1) / 2 + high;
            default -> ports == 2 && byColumn ? 2 * column + row : ports * row + column;
        };
        record = new double[1 + (matrix.equals("full") ? 2 * ports * ports : ports * (ports + 1))];
    }

    private InputException wrongCount() {
        return diagnostics.refuse(
                line,
                "a frequency of a " + ports + "-port file has " + record.length + " numbers, and this one has not;"
                        + " correct the line, or the number of ports in the file's extension");
    }

    private TouchstoneOptions options() {
        return options == null ? TouchstoneOptions.DEFAULT : options;
    }

    private double[] part(int index) {
        return points.stream().mapToDouble(point -> point[index]).toArray();
    }
}
