package epsr.inversion.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The traces of one channel side by side (a B-scan), in order of place and on one time axis. A line can fill much of
 * the memory, so its arrays are shared, not copied, and {@link RadargramFilters} changes them in place.
 */
public final class Radargram {
    private final double startNs;
    private final double intervalNs;
    private final float[][] traces;
    private final double[] places;
    private final boolean inMetres;
    private final double spacing;

    /**
     * Wraps at least one trace.
     *
     * @param places never decreasing: metres along the line if {@code inMetres}, and otherwise the traces' numbers
     */
    public Radargram(double startNs, double intervalNs, float[][] traces, double[] places, boolean inMetres) {
        this.startNs = startNs;
        this.intervalNs = intervalNs;
        this.traces = traces;
        this.places = places;
        this.inMetres = inMetres;
        this.spacing = medianStep(places);
    }

    public int size() {
        return traces.length;
    }

    public int samples() {
        return traces[0].length;
    }

    public float[] trace(int index) {
        return traces[index];
    }

    public double place(int index) {
        return places[index];
    }

    public boolean inMetres() {
        return inMetres;
    }

    public double intervalNs() {
        return intervalNs;
    }

    public double timeNs(double sample) {
        return startNs + sample * intervalNs;
    }

    public double endNs() {
        return timeNs(samples() - 1);
    }

    /** The first trace at or beyond a place; the number of traces if there is none. */
    public int firstFrom(double place) {
        int found = Arrays.binarySearch(places, place);
        while (found > 0 && places[found - 1] == place) {
            found--;
        }
        return found < 0 ? -found - 1 : found;
    }

    /** The median step between traces that are not at one place, or 1 if all are. */
    public double spacing() {
        return spacing;
    }

    private static double medianStep(double[] places) {
        double[] steps = new double[places.length - 1];
        Arrays.setAll(steps, i -> places[i + 1] - places[i]);
        double[] moves = Arrays.stream(steps).filter(step -> step > 0).toArray();
        return moves.length == 0 ? 1 : Quantiles.median(moves);
    }

    public Radargram copy() {
        float[][] copied = new float[size()][];
        Arrays.setAll(copied, i -> traces[i].clone());
        return new Radargram(startNs, intervalNs, copied, places, inMetres);
    }

    /** A copy in which neighbours that lie within {@code width} of each other are averaged into one trace. */
    public Radargram binned(double width) {
        List<float[]> means = new ArrayList<>();
        double[] centres = new double[size()];
        int first = 0;
        while (first < size()) {
            int end = first + 1;
            while (end < size() && places[end] - places[first] <= width) {
                end++;
            }
            float[] mean = traces[first].clone();
            for (int i = first + 1; i < end; i++) {
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += (traces[i][k] - mean[k]) / (i - first + 1);
                }
            }
            centres[means.size()] = Arrays.stream(places, first, end).average().orElseThrow();
            means.add(mean);
            first = end;
        }
        return new Radargram(
                startNs, intervalNs, means.toArray(float[][]::new), Arrays.copyOf(centres, means.size()), inMetres);
    }

    /** At most {@code count} traces, evenly drawn from those from {@code first} to before {@code end}. */
    public List<float[]> sample(int first, int end, int count) {
        int taken = Math.min(count, end - first);
        List<float[]> drawn = new ArrayList<>();
        for (long i = 0; i < taken; i++) {
            drawn.add(traces[first + (int) ((2 * i + 1) * (end - first) / (2L * taken))]);
        }
        return drawn;
    }
}
