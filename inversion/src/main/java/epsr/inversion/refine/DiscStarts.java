package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * Starting points for the fit of a disc in a known ground. A disc's echo differs in shape from a layer's, so its two faces
 * are sought afresh. Every pair of times is scored by the energy that it would explain:
 *
 * <pre>gain = (pair' echo)^2 / pair' pair,   pair = top face - transmission * bottom face</pre>
 */
final class DiscStarts {
    /** Times tried, one grid step apart: about six periods of the pulse. */
    private static final int FACES = 72;

    /** Those of them that may be the top. */
    private static final int TOPS = 44;

    /** Steps from the first time tried to the echo's, since the strongest echo may be the bottom's. */
    private static final int LEAD = 30;

    /** Pairs within this many steps, a quarter period, lead to the same minimum. */
    private static final int SAME_PAIR = 3;

    /** The two-way transmission of a typical interface, at which the top passes the bottom's echo, and the surface both. */
    private static final double TRANSMISSION = 0.85;

    private static final double MAX_FIRST_REFLECTION = 0.7;

    /** A metal's echo, after the surface and some loss, keeps at least this share of its size in air. */
    private static final double MIN_METAL_ECHO = 0.3;

    private final LayeredResponse response;
    private final ObliqueIncidence incidence;
    private final double stepM;
    private final double[] data;
    private final LayeredModel host = new LayeredModel();
    private final double[] echo;
    private final double[][] faces;
    private final double[] match = new double[FACES];
    private final double[] energy = new double[FACES];
    private final double[][] gain = new double[TOPS][FACES];
    private double firstM;
    private int count;

    DiscStarts(LayeredResponse response, ObliqueIncidence incidence, double stepM, double[] data) {
        this.response = response;
        this.incidence = incidence;
        this.stepM = stepM;
        this.data = data;
        echo = new double[data.length];
        faces = new double[FACES][data.length];
    }

    /** Scans a ground, under so many of its transitions and round a time. Returns the energy that it leaves unexplained. */
    double scan(LayeredModel ground, int above, double nearM) {
        host.set(ground);
        response.predict(host, echo);
        VectorOps.subtract(echo, data, echo, echo.length);
        firstM = Math.max(nearM - LEAD * stepM, above == 0 ? 0 : host.timeM[above - 1] + stepM);
        count = above == host.count ? FACES : (int) VectorOps.clamp((host.timeM[above] - firstM) / stepM, 0, FACES);
        double pathM = pathM(above, nearM);
        for (int i = 0; i < count; i++) {
            response.discFace(firstM + i * stepM, pathM, faces[i]);
            match[i] = VectorOps.dot(faces[i], echo);
            energy[i] = VectorOps.dot(faces[i], faces[i]);
        }
        for (int i = 0; i < TOPS; i++) {
            Arrays.fill(gain[i], 0);
            for (int j = i + 2; j < count; j++) {
                double pair = match[i] - TRANSMISSION * match[j];
                double size =
                        energy[i] + TRANSMISSION * (TRANSMISSION * energy[j] - 2 * VectorOps.dot(faces[i], faces[j]));
                gain[i][j] = size > 0 ? pair * pair / size : 0;
            }
        }
        return VectorOps.dot(echo, echo);
    }

    /** The two-way path to a time, as spreading sees it. */
    private double pathM(int above, double timeM) {
        double pathM = above == 0 ? timeM : host.timeM[0];
        for (int i = 0; i < above; i++) {
            double q = incidence.q(host.logAdmittance[i]);
            pathM += ((i + 1 < above ? host.timeM[i + 1] : timeM) - host.timeM[i]) / (q * q);
        }
        return Math.max(pathM, stepM);
    }

    /** Writes the start from the best pair that is unlike those taken, if there is one. */
    boolean takeDielectric(LayeredModel start) {
        int top = 0;
        int bottom = 0;
        for (int i = 0; i < TOPS; i++) {
            for (int j = i + 2; j < count; j++) {
                if (gain[i][j] > gain[top][bottom]) {
                    top = i;
                    bottom = j;
                }
            }
        }
        if (top == bottom) {
            return false;
        }
        double reflection = gain[top][bottom] / (match[top] - TRANSMISSION * match[bottom]) / TRANSMISSION;
        build(start, top, bottom);
        start.logAdmittance[start.discTop] +=
                LayeredModel.jumpFor(VectorOps.clamp(reflection, -MAX_FIRST_REFLECTION, MAX_FIRST_REFLECTION));
        for (int i = Math.max(0, top - SAME_PAIR); i <= Math.min(TOPS - 1, top + SAME_PAIR); i++) {
            Arrays.fill(gain[i], Math.max(0, bottom - SAME_PAIR), Math.min(FACES, bottom + SAME_PAIR + 1), 0);
        }
        return true;
    }

    /** Writes the start of a metal disc, if any face echoes strongly enough. */
    boolean metal(LayeredModel start) {
        int face = 0;
        for (int i = 1; i < count; i++) {
            face = match[i] < match[face] ? i : face;
        }
        if (count == 0 || -match[face] < MIN_METAL_ECHO * energy[face]) {
            return false;
        }
        build(start, face, face + 1);
        start.logAdmittance[start.discTop] = LayeredModel.METAL;
        return true;
    }

    private void build(LayeredModel start, int top, int bottom) {
        start.set(host);
        start.discTop = start.insert(firstM + top * stepM, 0, 0);
        start.insert(firstM + bottom * stepM, 0, 0);
    }
}
