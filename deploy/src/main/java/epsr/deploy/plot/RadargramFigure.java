package epsr.deploy.plot;

import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramDisplay;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The picture of {@code info --plot}: a file's traces side by side, in grey. */
public final class RadargramFigure {
    private static final int COLUMNS = 1200;
    private static final int ROWS = 620;

    /** A place further than this many spacings from any trace is hatched as a gap. */
    private static final double GAP_SPACINGS = 1.6;

    private RadargramFigure() {}

    public static Figure of(String title, RadargramDisplay display) {
        String steps = display.applied().stream()
                .map(step -> step.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(", "));
        Radargram line = display.radargram();
        String heading = steps.isEmpty() ? "As recorded" : "With " + steps;
        return new Figure(title)
                .row(ROWS + 76, panel(heading, placeLabel(line), line, display.timeZeroNs(), display.clip()));
    }

    static String placeLabel(Radargram line) {
        return line.inMetres() ? "distance (m)" : "trace";
    }

    static Axis placeAxis(String label, Radargram line) {
        double half = line.spacing() / 2;
        Axis.Spacing spacing = line.inMetres() ? Axis.Spacing.LINEAR : Axis.Spacing.WHOLE_NUMBERS;
        return new Axis(label, line.place(0) - half, line.place(line.size() - 1) + half, spacing);
    }

    /** A radargram whose time axis counts from {@code timeZeroNs}. */
    static Panel panel(String heading, String placeLabel, Radargram line, double timeZeroNs, double clip) {
        Axis across = placeAxis(placeLabel, line);
        double gap = GAP_SPACINGS * line.spacing();
        int rows = Math.max(line.samples(), 2 * ROWS);
        double[][] columns = new double[COLUMNS][];
        Arrays.setAll(columns, c -> {
            double from = across.valueAt((double) c / COLUMNS);
            double to = across.valueAt((c + 1.0) / COLUMNS);
            return column(line, from, to, gap, Math.min(rows, 4 * ROWS), clip);
        });
        Axis time = Axis.linear("time (ns)", line.endNs() - timeZeroNs, line.timeNs(0) - timeZeroNs);
        return new Panel(heading, across, time).image(ColourScale.grey(Axis.linear("amplitude", -1, 1)), columns);
    }

    /** Of the traces between two places the strongest, so that a small object is not lost; or else the nearest. */
    private static double[] column(Radargram line, double from, double to, double gap, int rows, double clip) {
        int chosen = Math.min(line.firstFrom(from), line.size() - 1);
        double middle = (from + to) / 2;
        if (chosen > 0 && line.place(chosen) >= to && middle - line.place(chosen - 1) < line.place(chosen) - middle) {
            chosen--;
        }
        if (Math.abs(line.place(chosen) - middle) > gap + to - from) {
            return new double[] {Double.NaN};
        }
        double strongest = 0;
        for (int i = line.firstFrom(from); i < line.size() && line.place(i) < to; i++) {
            double energy = 0;
            for (float sample : line.trace(i)) {
                energy += (double) sample * sample;
            }
            if (energy > strongest) {
                strongest = energy;
                chosen = i;
            }
        }
        float[] trace = line.trace(chosen);
        double[] column = new double[rows];
        Arrays.setAll(column, row -> {
            double sample = (row + 0.5) * (trace.length - 1) / rows;
            int k = (int) sample;
            return (trace[k] + (sample - k) * (trace[k + 1] - trace[k])) / clip;
        });
        return column;
    }
}
