package epsr.device.file;

import epsr.device.file.CsvLayout.Quantity;
import epsr.device.text.MessageText;
import epsr.inversion.Sweep;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sweeps in a table with a frequency column. Each is a pair of columns: real and imaginary parts, or a
 * magnitude and a phase, as network analysers export them.
 */
final class SweepTable {
    private static final int FREQUENCY_DIGITS = 15;
    private static final String DEFAULT_PARAMETER = "s11";

    /** What a column holds, in the order in which a pair is taken. */
    private enum ComplexPart {
        REAL,
        IMAGINARY,
        DECIBELS,
        MAGNITUDE,
        DEGREES,
        RADIANS
    }

    /** A column of the table. The parameter is one such as s21, if its name gives one. */
    private record PartColumn(
            int index, ComplexPart part, @Nullable String parameter) {}

    private record ColumnPair(PartColumn first, PartColumn second) {}

    private final CsvRows rows;
    private final ReaderDiagnostics diagnostics;

    private SweepTable(CsvRows rows, ReaderDiagnostics diagnostics) {
        this.rows = rows;
        this.diagnostics = diagnostics;
    }

    static TableTraces read(CsvLayout layout, CsvRows rows, TableAxes axes) throws IOException {
        axes.checkCount(rows.axis().length);
        axes.checkRising(rows.axis(), Quantity.FREQUENCY, rows::line);
        double scale = Objects.requireNonNull(layout.axis().scale());
        double[] frequencyHz = Arrays.stream(rows.axis())
                .map(written -> NumberParser.rounded(written * scale, FREQUENCY_DIGITS))
                .toArray();
        if (frequencyHz[0] < 0 || Double.isInfinite(frequencyHz[frequencyHz.length - 1])) {
            throw axes.diagnostics()
                    .refuse(rows.line(0), "the frequencies are negative or too large; give them from zero up");
        }
        SweepTable table = new SweepTable(rows, axes.diagnostics());
        List<ColumnPair> pairs = table.chosen(table.pairs(), axes.options().component());
        return new TableTraces(
                pairs.size(),
                frequencyHz.length,
                null,
                sweep -> rows.name(pairs.get(sweep).first().index()),
                sweep -> table.sweep(frequencyHz, pairs.get(sweep)),
                () -> {});
    }

    private List<ColumnPair> pairs() throws IOException {
        List<ColumnPair> pairs = new ArrayList<>();
        PartColumn waiting = null;
        for (int index = 0; index < rows.columns(); index++) {
            AxisHeading heading = new AxisHeading(rows.name(index).split("@", 2)[0]);
            ComplexPart part = part(heading, index);
            if (part == null) {
                checkRepeatedAxis(heading, index);
                continue;
            }
            PartColumn column = new PartColumn(index, part, heading.word("s\\d\\d"));
            if (waiting == null) {
                waiting = column;
            } else {
                pairs.add(pair(waiting, column));
                waiting = null;
            }
        }
        if (waiting != null || pairs.isEmpty()) {
            throw unpaired(waiting == null ? "nothing else" : "no partner for " + quoted(waiting.index()));
        }
        return pairs;
    }

    private @Nullable ComplexPart part(AxisHeading heading, int index) throws IOException {
        if (heading.mentions("re", "real")) {
            return ComplexPart.REAL;
        }
        if (heading.mentions("im", "imag", "imaginary")) {
            return ComplexPart.IMAGINARY;
        }
        if (heading.mentions("rad", "radians")) {
            return ComplexPart.RADIANS;
        }
        if (heading.mentions("deg", "degree", "degrees") || rows.name(index).contains("°")) {
            return ComplexPart.DEGREES;
        }
        if (heading.mentions("phase", "ang", "angle", "arg")) {
            // Radians that were unwrapped pass 2 pi too, but by less than pi a step.
            double[] angles = rows.table().column(index);
            for (int k = 1; k < angles.length; k++) {
                if (Math.abs(angles[k] - angles[k - 1]) > 2 * Math.PI) {
                    return ComplexPart.DEGREES;
                }
            }
            throw diagnostics.refuse("has a phase with no unit; add (deg) or (rad) to the name " + quoted(index));
        }
        if (heading.mentions("db", "log", "logmag", "mlog")) {
            return ComplexPart.DECIBELS;
        }
        if (heading.mentions("mag", "magnitude", "abs", "lin", "linmag", "mlin", "amplitude")) {
            if (Arrays.stream(rows.table().column(index)).anyMatch(value -> value < 0)) {
                throw diagnostics.refuse(
                        "has a negative magnitude; if it is in dB, add (dB) to the name " + quoted(index));
            }
            return ComplexPart.MAGNITUDE;
        }
        return null;
    }

    /** Some analysers write the frequencies again before each parameter. */
    private void checkRepeatedAxis(AxisHeading heading, int index) throws IOException {
        if (heading.hertz() == null && !heading.mentions("f", "freq", "frequency")) {
            throw unpaired("does not say what " + quoted(index) + " holds");
        }
        double[] own = rows.table().column(index);
        double ratio = own[own.length - 1] / rows.axis()[own.length - 1];
        boolean otherUnit =
                heading.hertz() != null && !heading.hertz().equals(new AxisHeading(rows.axisName()).hertz());
        for (int row = 0; row < own.length; row++) {
            if (!(Math.abs(own[row] - (otherUnit ? ratio : 1) * rows.axis()[row]) <= 1e-6 * Math.abs(own[row]))) {
                throw diagnostics.refuse(
                        rows.line(row), "the frequency columns differ; save each sweep in its own file");
            }
        }
    }

    private ColumnPair pair(PartColumn one, PartColumn other) {
        ColumnPair pair =
                one.part().compareTo(other.part()) < 0 ? new ColumnPair(one, other) : new ColumnPair(other, one);
        ComplexPart second = pair.second().part();
        boolean matched = switch (pair.first().part()) {
            case REAL -> second == ComplexPart.IMAGINARY;
            case DECIBELS, MAGNITUDE -> second == ComplexPart.DEGREES || second == ComplexPart.RADIANS;
            default -> false;
        };
        if (!matched
                || (one.parameter() != null
                        && other.parameter() != null
                        && !one.parameter().equals(other.parameter()))) {
            throw unpaired("no partner for " + quoted(one.index()));
        }
        return pair;
    }

    /** A transmission and a reflection are not two traces of one survey. */
    private List<ColumnPair> chosen(List<ColumnPair> pairs, @Nullable String component) {
        List<String> present = pairs.stream()
                .map(pair -> pair.first().parameter())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (present.isEmpty()) {
            return pairs;
        }
        String usual = present.size() == 1 ? present.get(0) : DEFAULT_PARAMETER;
        String wanted = component == null ? usual : component.toLowerCase(Locale.ROOT);
        if (!present.contains(wanted)) {
            throw diagnostics.refuse(
                    "has no " + MessageText.quote(wanted.toUpperCase(Locale.ROOT)) + "; give --component with one of "
                            + String.join(", ", present).toUpperCase(Locale.ROOT));
        }
        diagnostics.detail(FileInfo.COMPONENT, wanted.toUpperCase(Locale.ROOT));
        return pairs.stream()
                .filter(pair -> wanted.equals(pair.first().parameter()))
                .toList();
    }

    private Sweep sweep(double[] frequencyHz, ColumnPair pair) throws IOException {
        double[] first = rows.table().column(pair.first().index());
        double[] second = rows.table().column(pair.second().index());
        if (pair.first().part() == ComplexPart.REAL) {
            return new Sweep(frequencyHz, first, second);
        }
        double[] re = new double[first.length];
        double[] im = new double[first.length];
        for (int k = 0; k < first.length; k++) {
            double size = pair.first().part() == ComplexPart.DECIBELS ? Math.pow(10, first[k] / 20) : first[k];
            double angle = pair.second().part() == ComplexPart.DEGREES ? Math.toRadians(second[k]) : second[k];
            re[k] = size * Math.cos(angle);
            im[k] = size * Math.sin(angle);
        }
        return new Sweep(frequencyHz, re, im);
    }

    private RuntimeException unpaired(String problem) {
        return diagnostics.refuse("has a frequency column and " + problem + "; give each sweep two columns, named like"
                + " a_re and a_im or a (dB) and a (deg), or save it as Touchstone");
    }

    private String quoted(int index) {
        return rows.name(index).isEmpty() ? "column " + rows.place(index) : MessageText.quote(rows.name(index));
    }
}
