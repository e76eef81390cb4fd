package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.Position;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Follows the coordinates in a SEG-Y file's trace headers: angles give positions, and lengths a distance travelled. */
final class SegyPlaces {
    private static final int SCALAR = 70;
    private static final int SOURCE = 72;
    private static final int RECEIVER = 80;
    private static final int UNIT = 88;
    /** Radar Systems repeats the position here as doubles, since its floats resolve only about 2 m. */
    private static final int EXACT_LONGITUDE = 182;

    private static final int EXACT_LATITUDE = 190;
    private static final int ARC_SECONDS = 2;
    private static final int DEGREES = 3;
    private static final int DEGREES_MINUTES_SECONDS = 4;
    /** No radar's traces lie this far apart. */
    private static final double MAX_STEP_M = 1000;
    /** A scalar that multiplies by this much leaves no use for a radar's coordinates, so it is meant to divide. */
    private static final int MIN_DIVIDING_SCALAR = 100;
    /** An integer's bits, read as a float, nearly always fall outside these sizes. */
    private static final double MIN_FLOAT = 1e-6;

    private static final double MAX_FLOAT = 1e8;
    /** In minutes of arc: the last digits of a float in degrees and minutes. */
    private static final double FLOAT_ROUNDING = 0.01;

    private final boolean radarSystems;
    private final double unitM;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;
    private double travelledM;
    private long moves;
    private int dividingScalar;

    /**
     * Radar Systems (Zond, Cobra, Prism) writes floats where the standard has integers, and angles as degrees and
     * minutes. A word in the text header only suggests that maker, so the numbers must be plausible too.
     */
    SegyPlaces(boolean radarSystems, double unitM) {
        this.radarSystems = radarSystems;
        this.unitM = unitM;
    }

    /** Takes each trace's header in turn, and returns its position if it has one. */
    @Nullable
    Position next(ByteBuffer header) {
        int at = header.getLong(SOURCE) == 0 ? RECEIVER : SOURCE;
        double floatX = header.getFloat(at);
        double floatY = header.getFloat(at + Integer.BYTES);
        Position exact = exact(header, floatX, floatY);
        boolean floats = radarSystems && isPlausible(floatX) && isPlausible(floatY);
        double x = floats ? floatX : scaled(header, at);
        double y = floats ? floatY : scaled(header, at + Integer.BYTES);
        int unit = header.getShort(UNIT);
        if (unit >= ARC_SECONDS && unit <= DEGREES_MINUTES_SECONDS) {
            return exact != null ? exact : PositionLog.position(degrees(y, unit, floats), degrees(x, unit, floats));
        }
        if (exact == null || !repeats(header, floatX, floatY)) {
            travel(x, y);
        }
        return exact;
    }

    double travelledM() {
        return NumberParser.rounded(travelledM, 12);
    }

    /** After the last trace: whether the coordinates gave distances that can be true. Warns of what was odd. */
    boolean gaveDistances(ReaderDiagnostics diagnostics) {
        if (dividingScalar > 0) {
            diagnostics.warn(
                    "the coordinates' scalar is +" + dividingScalar + ", as RGPR writes it; it was taken to divide");
        }
        if (travelledM > MAX_STEP_M * (double) moves) {
            diagnostics.warn("the coordinates put the traces "
                    + MessageText.number(NumberParser.rounded(travelledM / (double) moves, 2))
                    + " m apart, and were left out; give --scan-spacing");
            return false;
        }
        return travelledM > 0;
    }

    private void travel(double x, double y) {
        // On a map's grid, a lone zero is a lost fix and not a leap to the origin.
        boolean lost = x == 0 && y == 0 && Math.hypot(lastX, lastY) > MAX_STEP_M;
        if (Double.isFinite(x + y) && !lost) {
            double stepM = Math.hypot(x - lastX, y - lastY) * unitM;
            boolean firstFix = lastX == 0 && lastY == 0 && stepM > MAX_STEP_M;
            if (stepM > 0 && !firstFix) {
                travelledM += stepM;
                moves++;
            }
            lastX = x;
            lastY = y;
        }
    }

    private @Nullable Position exact(ByteBuffer header, double floatX, double floatY) {
        double lon = header.getDouble(EXACT_LONGITUDE);
        double lat = header.getDouble(EXACT_LATITUDE);
        boolean plausible =
                isPlausible(lon) && isPlausible(lat) && Math.abs(lon) % 100 < 60 && Math.abs(lat) % 100 < 60;
        return plausible && (radarSystems || repeats(header, floatX, floatY))
                ? PositionLog.position(degreesAndMinutes(lat), degreesAndMinutes(lon))
                : null;
    }

    /** Doubles that repeat the floats prove the layout, whatever the text header says. */
    private static boolean repeats(ByteBuffer header, double floatX, double floatY) {
        return Math.abs(header.getDouble(EXACT_LONGITUDE) - floatX) < FLOAT_ROUNDING
                && Math.abs(header.getDouble(EXACT_LATITUDE) - floatY) < FLOAT_ROUNDING;
    }

    private static boolean isPlausible(double coordinate) {
        return coordinate == 0 || (Math.abs(coordinate) >= MIN_FLOAT && Math.abs(coordinate) <= MAX_FLOAT);
    }

    private double scaled(ByteBuffer header, int at) {
        int scalar = header.getShort(SCALAR);
        double value = header.getInt(at);
        if (scalar >= MIN_DIVIDING_SCALAR && value != 0) {
            dividingScalar = scalar;
        }
        return scalar < 0 || scalar >= MIN_DIVIDING_SCALAR ? value / Math.abs(scalar) : value * Math.max(1, scalar);
    }

    private static double degrees(double angle, int unit, boolean floats) {
        double size = Math.abs(angle);
        if (unit == DEGREES) {
            return angle;
        }
        if (floats) {
            return degreesAndMinutes(angle);
        }
        return unit == ARC_SECONDS
                ? angle / 3600
                : Math.copySign(Math.floor(size / 1e4) + Math.floor(size / 100) % 100 / 60 + size % 100 / 3600, angle);
    }

    /** From the form DDMM.mmmm. */
    private static double degreesAndMinutes(double angle) {
        return Math.copySign(Math.floor(Math.abs(angle) / 100) + Math.abs(angle) % 100 / 60, angle);
    }
}
