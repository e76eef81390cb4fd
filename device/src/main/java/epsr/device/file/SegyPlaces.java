package epsr.device.file;

import epsr.inversion.Position;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Follows the coordinates in a SEG-Y file's trace headers: angles give positions, and lengths a distance travelled. */
final class SegyPlaces {
    private static final int SCALAR = 70;
    private static final int SOURCE = 72;
    private static final int RECEIVER = 80;
    private static final int UNIT = 88;
    private static final int ARC_SECONDS = 2;
    private static final int DEGREES = 3;
    private static final int DEGREES_MINUTES_SECONDS = 4;

    private final boolean floats;
    private final double unitM;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;
    private double travelledM;

    /** Radar Systems writes floats where the standard has integers, and angles as degrees and minutes. */
    SegyPlaces(boolean radarSystems, double unitM) {
        this.floats = radarSystems;
        this.unitM = unitM;
    }

    /** Takes each trace's header in turn, and returns its position if it has one. */
    @Nullable
    Position next(ByteBuffer header) {
        int at = header.getLong(SOURCE) == 0 ? RECEIVER : SOURCE;
        double x = coordinate(header, at);
        double y = coordinate(header, at + Integer.BYTES);
        int unit = header.getShort(UNIT);
        if (unit >= ARC_SECONDS && unit <= DEGREES_MINUTES_SECONDS) {
            return PositionLog.position(degrees(y, unit), degrees(x, unit));
        }
        // On a map's grid, a lone zero is a lost fix and not a leap to the origin.
        boolean lost = x == 0 && y == 0 && Math.hypot(lastX, lastY) > 1000;
        if (Double.isFinite(x + y) && !lost) {
            double stepM = Math.hypot(x - lastX, y - lastY) * unitM;
            boolean firstFix = lastX == 0 && lastY == 0 && stepM > 1000;
            travelledM += Double.isNaN(stepM) || firstFix ? 0 : stepM;
            lastX = x;
            lastY = y;
        }
        return null;
    }

    double travelledM() {
        return NumberParser.rounded(travelledM, 12);
    }

    private double coordinate(ByteBuffer header, int at) {
        if (floats) {
            return header.getFloat(at);
        }
        double scalar = header.getShort(SCALAR);
        return scalar < 0 ? header.getInt(at) / -scalar : header.getInt(at) * Math.max(1, scalar);
    }

    private double degrees(double angle, int unit) {
        double size = Math.abs(angle);
        if (unit == DEGREES) {
            return angle;
        }
        if (floats) {
            return Math.copySign(Math.floor(size / 100) + size % 100 / 60, angle);
        }
        return unit == ARC_SECONDS
                ? angle / 3600
                : Math.copySign(Math.floor(size / 1e4) + Math.floor(size / 100) % 100 / 60 + size % 100 / 3600, angle);
    }
}
