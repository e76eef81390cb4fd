package epsr.deploy.plot;

import epsr.inversion.Estimate;
import epsr.inversion.Status;
import java.util.ArrayList;
import java.util.List;

/** Permittivity against trace and depth for one channel and method, in a bounded number of columns that widen. */
final class DepthSection {
    static final int MAX_COLUMNS = 1200;

    private final long firstSeq;
    private List<SectionColumn> columns = new ArrayList<>();
    private long tracesPerColumn = 1;
    private long lastSeq;
    private long length;
    private long converged;

    DepthSection(long firstSeq) {
        this.firstSeq = firstSeq;
        this.lastSeq = firstSeq - 1;
    }

    /** Adds a trace. Numbers passed over are unexamined ground; a number that goes back, as after a restart, is not. */
    void add(long seq, Estimate estimate) {
        if (seq - lastSeq > 1) {
            append(SectionColumn.UNEXAMINED, seq - lastSeq - 1);
        }
        append(SectionColumn.of(estimate), 1);
        lastSeq = seq;
        converged += estimate.status() == Status.CONVERGED ? 1 : 0;
    }

    private void append(SectionColumn column, long count) {
        long last = length + count - 1;
        while (last / tracesPerColumn >= MAX_COLUMNS) {
            halve();
        }
        for (int i = (int) (length / tracesPerColumn); i <= last / tracesPerColumn; i++) {
            if (i < columns.size()) {
                columns.set(i, columns.get(i).with(column));
            } else {
                columns.add(column);
            }
        }
        length += count;
    }

    private void halve() {
        List<SectionColumn> halved = new ArrayList<>();
        for (int i = 0; i < columns.size(); i += 2) {
            halved.add(merged(i, Math.min(i + 1, columns.size() - 1)));
        }
        columns = halved;
        tracesPerColumn *= 2;
    }

    /** What to draw in one of so many pixels across. Every trace counts in at least one of them. */
    SectionColumn at(int pixel, int pixels) {
        double tracesPerPixel = (double) length / pixels;
        long first = (long) (pixel * tracesPerPixel);
        long last = pixel == pixels - 1 ? length - 1 : Math.max(first, (long) ((pixel + 1) * tracesPerPixel) - 1);
        return merged((int) (first / tracesPerColumn), (int) (last / tracesPerColumn));
    }

    private SectionColumn merged(int first, int last) {
        return columns.subList(first, last + 1).stream()
                .reduce(SectionColumn::with)
                .orElseThrow();
    }

    List<SectionColumn> columns() {
        return columns;
    }

    long firstSeq() {
        return firstSeq;
    }

    /** The number of traces, the missing ones included. */
    long length() {
        return length;
    }

    long converged() {
        return converged;
    }
}
