package epsr.device.imaging;

import epsr.device.file.CellSplitter;
import epsr.device.file.NumberParser;
import epsr.inversion.InputException;
import epsr.inversion.imaging.ScatteringData;
import epsr.inversion.imaging.ScatteringData.FieldQuantity;
import epsr.inversion.imaging.ScatteringData.Illumination;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Reads the Institut Fresnel's measurements of cylinders (Belkebir and Saillard, Inverse Problems 17, 2001; Geffrin,
 * Sabouroux and Eyraud, Inverse Problems 21, 2005). The columns are source, receiver, GHz, and the total and the incident
 * field, each as re and im with time as exp(+i w t). Antennas count from 1 at 0 degrees, in one fixed frame.
 */
final class FresnelFile {
    private static final int COLUMNS = 7;

    /** The radii of the sources and the receivers, and the places that a receiver can take. */
    private record FresnelRig(double sourceM, double receiverM, int places) {}

    private static final FresnelRig RIG_2001 = new FresnelRig(0.720, 0.760, 72);
    private static final FresnelRig RIG_2005 = new FresnelRig(1.67, 1.67, 360);

    /** A horn is not a line source: the exact series for the true targets misses 6 to 28% of the scattered field. */
    private static final double TOLERANCE = 0.35;

    /** No receiver comes within 60 degrees of the source. */
    private static final double BLIND_DEGREES = 59;

    /**
     * Some 2001 files have spikes, several times the scattered field, in a tenth of one frequency's rows. A row is one if
     * it is this many times that field's RMS from the median of so many receivers to each side.
     */
    private static final double SPIKE_OVER_RMS = 2;

    private static final int SPIKE_REACH = 2;

    private static final Pattern OTHER_POLARISATION =
            Pattern.compile("(?<![A-Z])TE(?![A-Za-z])|(?i:(rect|dielext|dielint|twindiel|metext)te)");

    private record FresnelRow(int source, int receiver, double hz, Complex total, Complex incident) {
        Complex scattered() {
            return total.subtract(incident);
        }
    }

    private FresnelFile() {}

    static boolean isRow(String line) {
        CellSplitter cells = new CellSplitter(CellSplitter.separatorOf(line)).split(line);
        return cells.filled() == COLUMNS
                && cells.text(0).matches("[1-9]\\d{0,2}")
                && cells.text(1).matches("[1-9]\\d{0,2}")
                && IntStream.range(2, COLUMNS).allMatch(cell -> NumberParser.isNumber(cells.text(cell)));
    }

    static ScatteringData read(ScatteringFile file, int firstLine) throws IOException {
        String marks = file.name() + " " + String.join(" ", file.head.subList(0, firstLine));
        if (OTHER_POLARISATION.matcher(marks).find()) {
            throw file.refuse(
                    "it is marked TE, and epsr models the electric field along the cylinders; give the TM file");
        }
        if (!marks.toUpperCase(Locale.ROOT).contains("TM")) {
            file.warn("neither its name nor its header says TM; if the data are TE, the picture will be wrong");
        }
        List<FresnelRow> rows = new ArrayList<>();
        file.forEachRow(
                firstLine,
                CellSplitter.separatorOf(file.head.get(firstLine)),
                COLUMNS,
                IntStream.range(0, COLUMNS).toArray(),
                n -> {
                    if (DoubleStream.of(n[0], n[1])
                            .anyMatch(index -> index != (int) index || index < 1 || index > RIG_2005.places())) {
                        throw new InputException(
                                "a Fresnel file numbers its antennas from 1 to 360; a table needs its header");
                    }
                    rows.add(new FresnelRow(
                            (int) n[0], (int) n[1], n[2] * 1e9, new Complex(n[3], -n[4]), new Complex(n[5], -n[6])));
                });
        FresnelRig rig = rows.stream().allMatch(row -> row.receiver() <= RIG_2001.places()) ? RIG_2001 : RIG_2005;
        // The files do not say how far apart the sources are, but only one spacing keeps them all clear of their
        // receivers.
        double spacing = (rig.equals(RIG_2001) ? DoubleStream.of(10) : DoubleStream.of(45, 20))
                .filter(degrees -> rows.stream().allMatch(row -> apartDegrees(row, degrees, rig) >= BLIND_DEGREES))
                .findFirst()
                .orElseThrow(() ->
                        file.refuse("its antennas fit neither of the Institut Fresnel's 2D rigs; give it as a table"));
        ScatteringData data = new ScatteringData(Illumination.POINT_SOURCES, FieldQuantity.SCATTERED_FIELD, TOLERANCE);
        Map<Double, List<FresnelRow>> byFrequency =
                rows.stream().collect(Collectors.groupingBy(FresnelRow::hz, TreeMap::new, Collectors.toList()));
        byFrequency.replaceAll((hz, at) -> withoutSpikes(at, spacing, rig));
        int spikes =
                rows.size() - byFrequency.values().stream().mapToInt(List::size).sum();
        if (spikes > 0) {
            file.warn("rows left out as spikes: " + spikes);
        }
        byFrequency.forEach((hz, at) -> {
            List<FresnelRow> opposite = at.stream()
                    .filter(row -> apartDegrees(row, spacing, rig) > 179.9)
                    .toList();
            Complex gain = opposite.stream()
                    .map(FresnelRow::incident)
                    .reduce(Complex.ZERO, Complex::add)
                    .divide(lineSource(hz, rig.sourceM() + rig.receiverM()).multiply(opposite.size()));
            if (!(gain.abs() > 0 && Double.isFinite(gain.abs()))) {
                throw file.refuse("at " + hz / 1e9
                        + " GHz it has no incident field opposite a source to calibrate by; give the whole file");
            }
            for (FresnelRow row : at) {
                Complex scattered = row.scattered().divide(gain);
                data.add(
                        place(rig.sourceM(), spacing * (row.source() - 1)),
                        place(rig.receiverM(), receiverDegrees(row, rig)),
                        hz,
                        scattered.getReal(),
                        scattered.getImaginary());
            }
        });
        return data;
    }

    private static List<FresnelRow> withoutSpikes(List<FresnelRow> all, double spacing, FresnelRig rig) {
        List<FresnelRow> rows = all.stream()
                .sorted(Comparator.comparingInt(FresnelRow::source)
                        .thenComparingDouble(
                                row -> (receiverDegrees(row, rig) - spacing * (row.source() - 1) + 360) % 360))
                .toList();
        List<Complex> medians = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.subList(Math.max(0, i - SPIKE_REACH), Math.min(rows.size(), i + SPIKE_REACH + 1)))
                .map(near -> new Complex(median(near, Complex::getReal), median(near, Complex::getImaginary)))
                .toList();
        double rms =
                Math.sqrt(medians.stream().mapToDouble(z -> z.abs() * z.abs()).sum() / rows.size());
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).scattered().subtract(medians.get(i)).abs() <= SPIKE_OVER_RMS * rms)
                .mapToObj(rows::get)
                .toList();
    }

    private static double median(List<FresnelRow> rows, ToDoubleFunction<Complex> part) {
        return rows.stream()
                .map(FresnelRow::scattered)
                .mapToDouble(part)
                .sorted()
                .toArray()[rows.size() / 2];
    }

    private static double receiverDegrees(FresnelRow row, FresnelRig rig) {
        return 360.0 * (row.receiver() - 1) / rig.places();
    }

    private static double apartDegrees(FresnelRow row, double spacing, FresnelRig rig) {
        return Math.abs(Math.IEEEremainder(receiverDegrees(row, rig) - spacing * (row.source() - 1), 360));
    }

    private static double[] place(double radiusM, double degrees) {
        return new double[] {radiusM * Math.cos(Math.toRadians(degrees)), radiusM * Math.sin(Math.toRadians(degrees))};
    }

    /** (i/4) H0(x), by its form for large x: across either rig x is above 30, where that errs by under 1e-4. */
    private static Complex lineSource(double hz, double distanceM) {
        double x = 2 * Math.PI * hz / 299_792_458 * distanceM;
        return new Complex(0, x + Math.PI / 4 - 1 / (8 * x)).exp().multiply(Math.sqrt(2 / (Math.PI * x)) / 4);
    }
}
