package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.LayeredResponse;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import java.util.Arrays;

/**
 * First guesses for a small object in a host. Its echo differs in shape from a layer's, so its faces are sought afresh:
 * every pair of times is scored by gain = (pair' residual)^2 / pair' pair, for pair = top - BOTTOM bottom.
 */
final class BuriedStarts {
    private static final int FACES = 72;
    private static final int TOPS = 44;

    /** Steps from the first face tried to the time that the search is centred on. */
    private static final int LEAD = 30;

    /** What is left of the bottom's echo after crossing the top twice. */
    private static final double BOTTOM = 0.85;

    private final LevenbergMarquardt marquardt;
    private final LayeredResponse forward;
    private final ObliqueIncidence optics;
    private final double stepM;
    private final LayeredModel host = new LayeredModel();
    private final double[] residual;
    private final double[][] faces;
    private final double[] match = new double[FACES];
    private final double[] energy = new double[FACES];
    private final double[][] gain = new double[TOPS][FACES];
    private double hostEnergy;
    private double firstM;
    private double pathM;
    private double scale;
    private int count;

    BuriedStarts(
            LevenbergMarquardt marquardt, LayeredResponse forward, ObliqueIncidence optics, double stepM, int samples) {
        this.marquardt = marquardt;
        this.forward = forward;
        this.optics = optics;
        this.stepM = stepM;
        residual = new double[samples];
        faces = new double[FACES][samples];
    }

    /** Sets the ground, and the search: under so many of its transitions, and round a time. */
    void host(LayeredModel ground, int above, double nearM) {
        host.set(ground);
        marquardt.confine(host);
        hostEnergy = marquardt.residual(host, residual);
        firstM = Math.max(nearM - LEAD * stepM, above == 0 ? 0 : host.timeM[above - 1] + stepM);
        count = above == host.count ? FACES : (int) VectorOps.clamp((host.timeM[above] - firstM) / stepM, 0, FACES);
        pathM = above == 0 ? nearM : host.timeM[0];
        for (int i = 0; i < above; i++) {
            double q = optics.q(host.level[i]);
            pathM += ((i + 1 < above ? host.timeM[i + 1] : nearM) - host.timeM[i]) / (q * q);
        }
        pathM = Math.max(pathM, stepM);
    }

    double hostEnergy() {
        return hostEnergy;
    }

    /** How far after a known top to centre a search, so that it looks mostly below it. */
    double leadM() {
        return (LEAD - 10) * stepM;
    }

    void scan(double sizeScale) {
        scale = sizeScale;
        for (int i = 0; i < count; i++) {
            forward.face(firstM + i * stepM, pathM, scale, faces[i]);
            match[i] = VectorOps.dot(faces[i], residual);
            energy[i] = VectorOps.dot(faces[i], faces[i]);
        }
        for (int i = 0; i < TOPS; i++) {
            Arrays.fill(gain[i], 0);
            for (int j = i + 2; j < count; j++) {
                double pair = match[i] - BOTTOM * match[j];
                double size = energy[i] + BOTTOM * (BOTTOM * energy[j] - 2 * VectorOps.dot(faces[i], faces[j]));
                gain[i][j] = pair * pair / Math.max(size, 1e-12);
            }
        }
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
        // The faces leave out what the surface takes of the echo.
        double reflection = VectorOps.clamp(1.3 * gain[top][bottom] / (match[top] - BOTTOM * match[bottom]), -0.7, 0.7);
        build(start, top, bottom);
        start.level[start.disc] += Math.log((1 - reflection) / (1 + reflection));
        for (int i = Math.max(0, top - 3); i < Math.min(TOPS, top + 4); i++) {
            Arrays.fill(gain[i], Math.max(0, bottom - 3), Math.min(FACES, bottom + 4), 0);
        }
        return true;
    }

    /** Writes the start of a metal object, if any face echoes strongly enough. */
    boolean metal(LayeredModel start) {
        int face = 0;
        for (int i = 1; i < count; i++) {
            face = match[i] < match[face] ? i : face;
        }
        if (count == 0 || -match[face] < 0.3 * energy[face]) {
            return false;
        }
        build(start, face, face + 1);
        start.level[start.disc] = LayeredModel.METAL;
        return true;
    }

    private void build(LayeredModel start, int top, int bottom) {
        start.set(host);
        start.disc = start.insert(firstM + top * stepM, 0, 0);
        start.insert(firstM + bottom * stepM, 0, 0);
        start.discScale = scale;
    }
}
