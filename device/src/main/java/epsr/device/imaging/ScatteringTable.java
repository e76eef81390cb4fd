package epsr.device.imaging;

import epsr.device.file.CellSplitter;
import epsr.inversion.imaging.ScatteringData;
import epsr.inversion.imaging.ScatteringData.FieldQuantity;
import epsr.inversion.imaging.ScatteringData.Illumination;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Reads a table with a row for each source, receiver and frequency. Its columns are found by name, and others are ignored. */
final class ScatteringTable {
    private ScatteringTable() {}

    static boolean isHeader(String line) {
        return names(line).contains("receiver_x_m");
    }

    static ScatteringData read(ScatteringFile file, int headerLine) throws IOException {
        String header = file.head.get(headerLine);
        List<String> names = names(header);
        boolean planeWaves = names.contains("direction_x");
        if (planeWaves == names.contains("source_x_m")) {
            throw file.refuse(
                    "the header must have direction_x or source_x_m, and not both; name the columns of one kind of source");
        }
        boolean solid = names.contains("receiver_z_m") || names.contains("source_z_m") || names.contains("direction_z");
        List<String> axes = solid ? List.of("x", "y", "z") : List.of("x", "y");
        boolean complex = names.contains("re") || names.contains("im") || !names.contains("magnitude");
        List<String> wanted = new ArrayList<>();
        axes.forEach(axis -> wanted.add(planeWaves ? "direction_" + axis : "source_" + axis + "_m"));
        axes.forEach(axis -> wanted.add("receiver_" + axis + "_m"));
        wanted.addAll(complex ? List.of("frequency_hz", "re", "im") : List.of("frequency_hz", "magnitude"));
        for (String name : wanted) {
            if (!names.contains(name) || names.indexOf(name) != names.lastIndexOf(name)) {
                throw file.refuse("the header has " + (names.contains(name) ? "more than one" : "no") + " column "
                        + name + "; it needs " + String.join(", ", wanted));
            }
        }
        ScatteringData data = new ScatteringData(
                planeWaves ? Illumination.PLANE_WAVES : Illumination.POINT_SOURCES,
                complex ? FieldQuantity.TOTAL_FIELD : FieldQuantity.MAGNITUDE);
        int n = axes.size();
        file.forEachRow(
                headerLine + 1,
                separator(header),
                names.size(),
                wanted.stream().mapToInt(names::indexOf).toArray(),
                row -> data.add(
                        Arrays.copyOf(row, n),
                        Arrays.copyOfRange(row, n, 2 * n),
                        row[2 * n],
                        row[2 * n + 1],
                        complex ? row[2 * n + 2] : 0));
        return data;
    }

    private static char separator(String header) {
        return (char) ";|\t,"
                .chars()
                .filter(mark -> header.indexOf(mark) >= 0)
                .findFirst()
                .orElse(' ');
    }

    /** "Receiver X (m)" is receiver_x_m too, and NumPy starts its header with a #. */
    private static List<String> names(String line) {
        CellSplitter cells = new CellSplitter(separator(line)).split(line.replaceFirst("^\\s*#", ""));
        return IntStream.range(0, cells.count())
                .mapToObj(cell -> Normalizer.normalize(cells.text(cell), Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", " ")
                        .strip()
                        .replace(' ', '_'))
                .toList();
    }
}
