package epsr.inversion.velocity;

import epsr.inversion.preprocess.Radargram;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * A line migrated at one velocity by diffraction summation (Kirchhoff): each point of the ground gets the sum of the
 * analytic traces along its own hyperbola. At the right velocity, a hyperbola collapses to a spot.
 *
 * <p>The focusing in {@code detection} and {@code focus} does not serve here: it needs a calibrated pulse and antennas
 * well above the ground, where one hyperbola fits all depths.
 *
 * @param envelope by column along the line, then by row from the surface to {@code depthM}; its highest value is 1
 */
@SuppressWarnings("ArrayRecordComponent") // An image, which is only drawn.
public record Migration(double[][] envelope, double depthM) {
    /** A longer line keeps the highest value of the traces that share a column, so that no spot is lost. */
    private static final int MAX_COLUMNS = 1200;

    private static final int MAX_ROWS = 400;
    private static final int ROWS_PER_PERIOD = 6;

    /** The sum reaches as far to each side as the point is deep, and to this many periods behind its apex. */
    private static final double MAX_MOVEOUT_PERIODS = 3;

    private static final int MAX_TERMS = 48;

    /** Migrates the processed line of a {@link HyperbolaSearch}, or a copy of it with gain. */
    public static Migration of(Radargram line, VelocityAnalysis analysis, double eps) {
        AnalyticTraces data = new AnalyticTraces(line, analysis.periodNs());
        double velocity = VelocityEstimate.velocityOf(eps);
        double wavelengthM = velocity * data.periodNs;
        double depthM = velocity * (line.endNs() - analysis.timeZeroNs()) / 2;
        int rows = (int) Math.max(2, Math.min(MAX_ROWS, 2 * ROWS_PER_PERIOD * depthM / wavelengthM));
        double lengthM = line.place(line.size() - 1) - line.place(0);
        int points = (int)
                Math.min(2.0 * line.size(), Math.max(Math.min(MAX_COLUMNS, line.size()), 4 * lengthM / wavelengthM));
        double[][] envelope = new double[Math.min(MAX_COLUMNS, points)][rows];
        double highest = Double.MIN_NORMAL;
        for (int point = 0; point < points; point++) {
            double x = line.place(0) + (point + 0.5) * lengthM / points;
            double[] column = envelope[(int) ((long) point * envelope.length / points)];
            for (int row = 0; row < rows; row++) {
                column[row] = Math.max(column[row], sum(data, analysis, velocity, x, (row + 0.5) * depthM / rows));
                highest = Math.max(highest, column[row]);
            }
            data.releaseBefore(line.firstFrom(x - depthM - wavelengthM));
        }
        double scale = 1 / highest;
        for (double[] column : envelope) {
            Arrays.setAll(column, row -> scale * column[row]);
        }
        return new Migration(envelope, depthM);
    }

    private static double sum(AnalyticTraces data, VelocityAnalysis analysis, double velocity, double x, double z) {
        Radargram line = data.radargram;
        double wavelengthM = velocity * data.periodNs;
        double slantM = z + MAX_MOVEOUT_PERIODS * wavelengthM / 2;
        double reachM = Math.max(wavelengthM / 2, Math.min(z, Math.sqrt(slantM * slantM - z * z)));
        int first = line.firstFrom(x - reachM);
        int end = line.firstFrom(x + reachM);
        double re = 0;
        double im = 0;
        int terms = 0;
        for (int i = first; i < end; i += 1 + (end - first) / MAX_TERMS) {
            double behind = line.place(i) - x - analysis.offsetM() / 2;
            double ahead = behind + analysis.offsetM();
            double pathM = Math.sqrt(behind * behind + z * z) + Math.sqrt(ahead * ahead + z * z);
            Complex value = data.at(i, analysis.timeZeroNs() + pathM / velocity);
            re += value.getReal();
            im += value.getImaginary();
            terms++;
        }
        return Math.sqrt(re * re + im * im) / Math.max(1, terms);
    }
}
