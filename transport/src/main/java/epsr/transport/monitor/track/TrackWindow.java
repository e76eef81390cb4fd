package epsr.transport.monitor.track;

/** A length of a run's axis, cut into equal bins. */
public record TrackWindow(double from, double binWidth, int bins) {
    /** Bins lie on a fixed grid, so that a picture that scrolls does not shimmer. */
    static TrackWindow onGrid(double from, double span, int bins) {
        double width = span / bins;
        return new TrackWindow(Math.floor(from / width) * width, width, bins);
    }

    double to() {
        return edge(bins);
    }

    /** Where a bin starts. */
    double edge(int bin) {
        return from + bin * binWidth;
    }

    /** The bin that holds a place: -1 before the window, and {@code bins} after it. */
    int binAt(double place) {
        return (int) Math.max(-1, Math.min(bins, Math.floor((place - from) / binWidth)));
    }

    int firstBin(double place) {
        return Math.max(0, binAt(place));
    }

    int lastBin(double place) {
        return Math.min(bins - 1, binAt(place));
    }
}
