package epsr.inversion.imaging;

import epsr.inversion.InputException;
import java.util.Arrays;

/** The rectangle or box, in metres, that holds all that differs from empty space. */
public final class ImageRegion {
    private final double[] boundsM;

    private ImageRegion(double[] boundsM) {
        this.boundsM = boundsM;
    }

    /**
     * The region from x0 to x1, y0 to y1, and in 3D z0 to z1.
     *
     * @throws InputException unless each pair is finite and rises
     */
    public static ImageRegion of(double... boundsM) {
        if (boundsM.length != 4 && boundsM.length != 6) {
            throw new InputException("a region has two or three ranges; give X0:X1,Y0:Y1 or X0:X1,Y0:Y1,Z0:Z1");
        }
        for (int low = 0; low < boundsM.length; low += 2) {
            if (!(boundsM[low] < boundsM[low + 1]) || !Double.isFinite(boundsM[low + 1] - boundsM[low])) {
                throw new InputException("the region's " + "xyz".charAt(low / 2) + " runs from " + boundsM[low] + " to "
                        + boundsM[low + 1] + "; give two numbers of metres, the lower first");
            }
        }
        return new ImageRegion(boundsM.clone());
    }

    int dimensions() {
        return boundsM.length / 2;
    }

    double lowM(int axis) {
        return boundsM[2 * axis];
    }

    double highM(int axis) {
        return boundsM[2 * axis + 1];
    }

    double sizeM(int axis) {
        return highM(axis) - lowM(axis);
    }

    double centreM(int axis) {
        return axis < dimensions() ? (lowM(axis) + highM(axis)) / 2 : 0;
    }

    double[] centreM() {
        return new double[] {centreM(0), centreM(1), centreM(2)};
    }

    double longestM() {
        return Math.max(Math.max(sizeM(0), sizeM(1)), sizeM(dimensions() - 1));
    }

    /** The side of the square or cube of the same area or volume. */
    double meanSideM() {
        return Math.pow(sizeM(0) * sizeM(1) * (dimensions() == 3 ? sizeM(2) : 1), 1.0 / dimensions());
    }

    /** This region with the same margin added on every side. */
    ImageRegion widened(double marginM) {
        double[] wider = new double[boundsM.length];
        Arrays.setAll(wider, i -> boundsM[i] + (i % 2 == 0 ? -marginM : marginM));
        return new ImageRegion(wider);
    }
}
