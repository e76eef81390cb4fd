package epsr.simulator.imaging;

import java.util.List;

/** A uniform body in a scene for imaging, with its sides along the axes. It has two coordinates in 2D and three in 3D. */
record ImagingBody(BodyForm form, List<Double> centreM, List<Double> sizeM, double eps) {
    /** Round is an ellipse or an ellipsoid. A cylinder stands along z. */
    enum BodyForm {
        ROUND,
        BOX,
        CYLINDER
    }

    boolean holds(double[] pointM) {
        double[] u = new double[3];
        for (int axis = 0; axis < centreM.size(); axis++) {
            u[axis] = Math.abs(2 * (pointM[axis] - centreM.get(axis)) / sizeM.get(axis));
        }
        return switch (form) {
            case ROUND -> u[0] * u[0] + u[1] * u[1] + u[2] * u[2] <= 1;
            case BOX -> Math.max(Math.max(u[0], u[1]), u[2]) <= 1;
            case CYLINDER -> Math.max(u[0] * u[0] + u[1] * u[1], u[2]) <= 1;
        };
    }
}
