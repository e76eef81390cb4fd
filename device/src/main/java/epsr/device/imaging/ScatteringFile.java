package epsr.device.imaging;

import epsr.device.file.CellSplitter;
import epsr.device.file.NumberParser;
import epsr.device.text.MessageText;
import epsr.device.text.TextFile;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.imaging.ScatteringData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads the data for an image: a table with named columns, or a file of the Institut Fresnel, told apart by content. */
public final class ScatteringFile {
    /** Room for the two million rows that an image may have. */
    private static final long MAX_BYTES = 400L << 20;

    /** The lines that are searched for a header, and that show the decimal mark. */
    private static final int HEAD_LINES = 500;

    private final Path path;
    private final TextFile text;
    private final Consumer<String> warnings;
    final List<String> head = new ArrayList<>();

    private ScatteringFile(Path path, TextFile text, Consumer<String> warnings) throws IOException {
        this.path = path;
        this.text = text;
        this.warnings = warnings;
        String line;
        while (head.size() < HEAD_LINES && (line = text.nextLine()) != null) {
            head.add(line);
        }
    }

    /** Reads a file, or throws an {@link InputException} if it cannot be read or is of neither kind. */
    public static ScatteringData read(Path path, Consumer<String> warnings) {
        try (TextFile text = TextFile.open(path, MAX_BYTES)) {
            ScatteringFile file = new ScatteringFile(path, text, warnings);
            for (int line = 0; line < file.head.size(); line++) {
                if (ScatteringTable.isHeader(file.head.get(line))) {
                    return ScatteringTable.read(file, line);
                }
                if (FresnelFile.isRow(file.head.get(line))) {
                    return FresnelFile.read(file, line);
                }
            }
            throw file.refuse("it has no header with receiver_x_m, and no rows of the Institut Fresnel's seven columns;"
                    + " docs/imaging.md gives the formats");
        } catch (IOException error) {
            throw UserFiles.unreadable(path, error);
        }
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    void warn(String problem) {
        warnings.accept(path + ": " + problem);
    }

    InputException refuse(String problem) {
        return new InputException(path + ": " + problem);
    }

    /** Gives the numbers in some columns of each row from a line on. A row with a missing value is left out, with a warning. */
    void forEachRow(int firstLine, char separator, int width, int[] columns, Consumer<double[]> handler)
            throws IOException {
        CellSplitter cells = new CellSplitter(separator);
        NumberParser parser = new NumberParser(separator);
        for (String line : head.subList(firstLine, head.size())) {
            cells.split(line);
            for (int column : columns) {
                parser.learn(cells.text(column));
            }
        }
        int used = 0;
        int missing = 0;
        for (int number = firstLine; ; number++) {
            String line = number < head.size() ? head.get(number) : text.nextLine();
            if (line == null) {
                break;
            }
            if (cells.split(line).filled() == 0
                    || cells.text(0).startsWith("#")
                    || line.startsWith("```")
                    || (firstLine > 0 && line.equals(head.get(firstLine - 1)))) {
                continue;
            }
            try {
                double[] numbers = numbers(cells, parser, width, columns);
                if (numbers.length == 0) {
                    missing++;
                } else {
                    handler.accept(numbers);
                    used++;
                }
            } catch (InputException error) {
                throw new InputException(path + ", line " + (number + 1) + ": " + error.getMessage(), error);
            }
        }
        if (used == 0) {
            throw refuse(
                    missing > 0
                            ? "every row has a missing value; look for an empty column"
                            : "it has no measurements; check that this is the right file");
        }
        if (missing > 0) {
            warn("rows left out for a missing value: " + missing);
        }
    }

    /** None if a value is missing. */
    private static double[] numbers(CellSplitter cells, NumberParser parser, int width, int[] columns) {
        if (cells.filled() > width
                || cells.count() <= Arrays.stream(columns).max().orElseThrow()) {
            throw new InputException(
                    "the row has " + cells.filled() + " cells for " + width + " columns; mend or remove it");
        }
        double[] numbers = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            try {
                numbers[c] = cells.number(columns[c], parser);
            } catch (NumberFormatException error) {
                throw new InputException(MessageText.quote(cells.text(columns[c])) + " " + error.getMessage(), error);
            }
            if (Double.isNaN(numbers[c])) {
                return new double[0];
            }
        }
        return numbers;
    }
}
