package epsr.inversion.imaging;

import epsr.inversion.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Measurements to be imaged: one value for each source, receiver and frequency, added in any order. Pairs may be missing,
 * and repeats are averaged. A place has two coordinates in 2D and three in 3D, in metres.
 */
public final class ScatteringData {
    /** What illuminates the region, with unit amplitude. */
    public enum Illumination {
        /** exp(i k direction.x). */
        PLANE_WAVES,
        /** exp(i k r) / (4 pi r) in 3D; in 2D a line source, (i/4) H0(k r). */
        POINT_SOURCES
    }

    /** What the values are. */
    public enum FieldQuantity {
        TOTAL_FIELD,
        /** The total field less the incident one. */
        SCATTERED_FIELD,
        /** The total field's magnitude, given as the real part. */
        MAGNITUDE
    }

    /** Sources times receivers, summed over the frequencies: 30 times the largest Fresnel file, and 200 MB to work on. */
    private static final int MAX_PAIRS = 2_000_000;

    private static final int MAX_ANTENNAS = 20_000;
    private static final int MAX_FREQUENCIES = 2000;

    /** No field of a unit source comes near this, and sums of its squares still fit a float. */
    private static final double MAX_VALUE = 1e9;

    private final Illumination illumination;
    private final FieldQuantity quantity;
    private final double tolerance;
    private final TreeMap<Double, FrequencyRows> byFrequency = new TreeMap<>();
    private int dimensions;
    private long pairs;
    private int rows;

    /** For well-calibrated data: an image is a poor fit if, noise apart, it misses over a tenth of the scattered field. */
    public ScatteringData(Illumination illumination, FieldQuantity quantity) {
        this(illumination, quantity, 0.1);
    }

    /** The tolerance is the share of the scattered field that errors of calibration may leave unexplained. */
    public ScatteringData(Illumination illumination, FieldQuantity quantity, double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InputException("the tolerance is " + tolerance + "; give a share between 0 and 1");
        }
        this.illumination = illumination;
        this.quantity = quantity;
        this.tolerance = tolerance;
    }

    /**
     * Adds one measurement.
     *
     * @param source the source's place, or the plane wave's direction
     * @throws InputException if the measurement cannot be used, or there are too many
     */
    public void add(double[] source, double[] receiverM, double frequencyHz, double re, double im) {
        int given = receiverM.length;
        if (given < 2 || given > 3 || source.length != given || (dimensions != 0 && dimensions != given)) {
            throw new InputException(
                    "the coordinates mix 2D and 3D; give every source and receiver two, or every one three");
        }
        if (!(frequencyHz > 0 && Double.isFinite(frequencyHz))) {
            throw new InputException("the frequency is " + frequencyHz + "; give a positive number of hertz");
        }
        if (!(Math.abs(re) + Math.abs(im) < MAX_VALUE)
                || (quantity == FieldQuantity.MAGNITUDE && (re < 0 || im != 0))) {
            throw new InputException(
                    "the value cannot be the field of a unit source, or its magnitude; give it on a linear scale, not in dB");
        }
        Place from = Place.of(source);
        Place to = Place.of(receiverM);
        if (illumination == Illumination.PLANE_WAVES) {
            from = from.unit();
        } else if (from.equals(to) && quantity != FieldQuantity.SCATTERED_FIELD) {
            throw new InputException(
                    "the receiver is at the source, where the total field is infinite; leave that pair out");
        }
        FrequencyRows at = byFrequency.computeIfAbsent(frequencyHz, hz -> new FrequencyRows());
        pairs -= at.pairs();
        at.add(from, to, re, im);
        pairs += at.pairs();
        dimensions = given;
        if (Math.max(pairs, ++rows) > MAX_PAIRS
                || byFrequency.size() > MAX_FREQUENCIES
                || Math.max(at.sources.size(), at.receivers.size()) > MAX_ANTENNAS) {
            throw new InputException("the data exceed " + MAX_PAIRS + " pairs of source and receiver, " + MAX_ANTENNAS
                    + " antennas or " + MAX_FREQUENCIES
                    + " frequencies; thin them, and write each antenna's place the same way throughout");
        }
    }

    int dimensions() {
        return dimensions;
    }

    double tolerance() {
        return tolerance;
    }

    /** In rising order. */
    List<FrequencyData> frequencies() {
        List<FrequencyData> all = new ArrayList<>();
        byFrequency.forEach((hz, at) ->
                all.add(arrange(new FreeSpace(dimensions, 2 * Math.PI * hz / FreeSpace.LIGHT_M_PER_S), at)));
        return all;
    }

    private FrequencyData arrange(FreeSpace space, FrequencyRows at) {
        int[] sourceRank = new int[at.sources.size()];
        int[] receiverRank = new int[at.receivers.size()];
        AntennaSet sources =
                new AntennaSet(space, sorted(at.sources, sourceRank), illumination == Illumination.PLANE_WAVES);
        AntennaSet receivers = new AntennaSet(space, sorted(at.receivers, receiverRank), false);
        ComplexVector[] values = ComplexVector.zeros(sources.count(), receivers.count());
        float[][] present = new float[sources.count()][receivers.count()];
        for (int n = 0; n < at.used; n += 4) {
            int s = sourceRank[(int) at.entries[n]];
            int r = receiverRank[(int) at.entries[n + 1]];
            present[s][r]++;
            values[s].re[r] += (at.entries[n + 2] - values[s].re[r]) / present[s][r];
            values[s].im[r] += (at.entries[n + 3] - values[s].im[r]) / present[s][r];
        }
        FrequencyData data =
                new FrequencyData(sources, receivers, quantity == FieldQuantity.MAGNITUDE, values, present);
        for (int s = 0; s < values.length; s++) {
            for (int r = 0; r < receivers.count(); r++) {
                present[s][r] = Math.min(1, present[s][r]);
            }
            if (quantity == FieldQuantity.TOTAL_FIELD) {
                values[s] = values[s].add(-1, 0, data.incident[s]).times(present[s]);
            }
        }
        return data;
    }

    /** Sorts the places, so that the order of the rows cannot change the image, and tells where each went. */
    private static double[][] sorted(Map<Place, Integer> places, int[] rank) {
        double[][] points =
                places.keySet().stream().map(p -> new double[] {p.x, p.y, p.z}).toArray(double[][]::new);
        Arrays.sort(points, Arrays::compare);
        Map<Place, Integer> position = new HashMap<>();
        for (int p = 0; p < points.length; p++) {
            position.put(new Place(points[p][0], points[p][1], points[p][2]), p);
        }
        places.forEach((place, number) -> rank[number] = position.getOrDefault(place, 0));
        return points;
    }

    private record Place(double x, double y, double z) {
        static Place of(double[] c) {
            // Adding zero makes -0.0 the same place as 0.0.
            Place place = new Place(c[0] + 0.0, c[1] + 0.0, c.length > 2 ? c[2] + 0.0 : 0);
            if (!(place.length() < MAX_VALUE)) {
                throw new InputException("a coordinate is " + Arrays.toString(c) + "; give finite numbers, in metres");
            }
            return place;
        }

        double length() {
            return Math.sqrt(x * x + y * y + z * z);
        }

        Place unit() {
            double length = length();
            if (length == 0) {
                throw new InputException("the direction is zero; give the way that the wave travels");
            }
            return new Place(x / length, y / length, z / length);
        }
    }

    /** One frequency's rows as they came: source number, receiver number, re, im. */
    private static final class FrequencyRows {
        final Map<Place, Integer> sources = new HashMap<>();
        final Map<Place, Integer> receivers = new HashMap<>();
        float[] entries = new float[64];
        int used;

        long pairs() {
            return (long) sources.size() * receivers.size();
        }

        void add(Place source, Place receiver, double re, double im) {
            if (used == entries.length) {
                entries = Arrays.copyOf(entries, 2 * used);
            }
            entries[used++] =
                    sources.computeIfAbsent(source, place -> sources.size()).floatValue();
            entries[used++] = receivers
                    .computeIfAbsent(receiver, place -> receivers.size())
                    .floatValue();
            entries[used++] = (float) re;
            entries[used++] = (float) im;
        }
    }
}
