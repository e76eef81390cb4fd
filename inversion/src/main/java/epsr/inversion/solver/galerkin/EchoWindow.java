package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.StepResponse;

/**
 * The part of a step response that holds its echoes, which sets every scale of the problem. A short series can tell
 * only a few stretches of the window apart, so it starts at the first echo and ends with the last that matters.
 */
public final class EchoWindow {
    /** Less than this is rounding error. */
    private static final double MIN_ECHO = 1e-9;

    /** The window opens when the response reaches this share of its peak. */
    private static final double ONSET = 0.02;

    /** It closes when the response stays this near its last value, as a share of its swing after the surface. */
    private static final double SETTLED = 0.06;

    /** A smaller swing than this share of the peak counts as this much. */
    private static final double MIN_SWING = 0.2;

    /** A rise has ended when its echoes fall to this share of their largest. */
    private static final double RISE_ENDED = 0.03;

    /** The series blurs the last echo over about this share of the window. */
    private static final double BLUR = 0.2;

    /** Depths guessed from the response ignore multiples, so the window goes a little past the depth asked for. */
    private static final double DEPTH_MARGIN = 1.25;

    /** The fewest samples that hold one echo. */
    private static final int MIN_STEPS = 8;

    /** The window is long enough to hold this many radians of the highest measured wavenumber. */
    private static final double MIN_PHASE = 10;

    private final double fixedDurationM;

    /** The sample that serves as time zero. Above it lies air. */
    public int origin;

    /** The last sample that is used. Later echoes come from below the depth asked for. */
    int end;

    /** The depth of the origin. */
    public double topM;

    /** The last sample of a sharp surface's echo, or else the origin. */
    private int surfaceEnd;

    /** The time after the origin from which on the medium is uniform. */
    public double quietM;

    /** The unit of time. */
    double durationM;

    /** The unit of refractive index: a guess at its mean over the window. */
    double index;

    /** The refractive index below the last echo. */
    public double farIndex;

    /** A duration of NaN is chosen from each response. */
    public EchoWindow(double fixedDurationM) {
        this.fixedDurationM = fixedDurationM;
    }

    /** Fits the window to the response up to a sample. Returns false if there is no echo. */
    public boolean open(StepResponse response, int lastSample) {
        double[] rho = response.rho;
        end = Math.min(lastSample, lastSampleWanted(response));
        double peak = 0;
        for (int j = 0; j <= end; j++) {
            peak = Math.max(peak, Math.abs(rho[j]));
        }
        if (!(peak > MIN_ECHO)) {
            return false;
        }
        findSurface(response, peak);
        double swing = MIN_SWING * peak;
        for (int j = surfaceEnd; j <= end; j++) {
            swing = Math.max(swing, Math.abs(rho[j] - rho[surfaceEnd]));
        }
        int settled = end;
        while (settled > surfaceEnd && Math.abs(rho[settled - 1] - rho[end]) < SETTLED * swing) {
            settled--;
        }
        double shortestM = Math.max(MIN_STEPS * response.stepM, MIN_PHASE / response.highPerM);
        double chosenM =
                Math.max((settled - origin) * response.stepM, Math.min(shortestM, response.count * response.stepM));
        durationM = Double.isNaN(fixedDurationM) ? chosenM : fixedDurationM;
        quietM = (1 + BLUR) * durationM;

        int steps = (int) Math.min(Math.ceil(durationM / response.stepM), end + 1 - origin);
        double speed = 0;
        for (int j = 0; j < steps; j++) {
            speed += 1 / halfSpaceIndex(response, Math.max(origin + j, surfaceEnd));
        }
        index = steps / speed;
        farIndex = halfSpaceIndex(response, end);
        return true;
    }

    /** The response at a sample from the origin on, with the whole of a sharp surface's echo counted at the origin. */
    public double level(StepResponse response, int sample) {
        return response.rho[Math.max(sample, surfaceEnd)];
    }

    /**
     * A jump inside the window makes the series ring, and one on its edge does not. So a first rise that is too short for
     * the band to resolve becomes the origin; a longer one is a gradient, and the origin lies above it.
     */
    private void findSurface(StepResponse response, double peak) {
        double[] rho = response.rho;
        int first = 1;
        while (Math.abs(rho[first]) < ONSET * peak) {
            first++;
        }
        double sign = Math.signum(rho[first]);
        double largest = 0;
        double moment = 0;
        int last = first - 1;
        while (last < end && sign * (rho[last + 1] - rho[last]) > RISE_ENDED * largest) {
            last++;
            largest = Math.max(largest, sign * (rho[last] - rho[last - 1]));
            moment += last * (rho[last] - rho[last - 1]);
        }
        double rise = rho[last] - rho[first - 1];
        double sharpSteps = Math.max(2, Math.PI / (response.highPerM * response.stepM));
        boolean sharp = largest * sharpSteps > sign * rise && last - first <= 2 * sharpSteps;
        double sample = sharp ? moment / rise : first - 1;
        origin = (int) Math.round(sample);
        surfaceEnd = sharp ? last : origin;
        topM = sample * response.stepM / 2;
    }

    private static int lastSampleWanted(StepResponse response) {
        int j = 0;
        for (double depthM = 0; j < response.count - 1 && depthM < DEPTH_MARGIN * response.depthM; j++) {
            depthM += response.stepM / (2 * halfSpaceIndex(response, j));
        }
        return j;
    }

    /** Fresnel: the index of the half-space that would reflect as much as all echoes up to this sample. */
    private static double halfSpaceIndex(StepResponse response, int sample) {
        double rho = Math.max(response.rho[sample], -1);
        return Math.max(Math.sqrt(response.epsMin), Math.min((1 - rho) / (1 + rho), Math.sqrt(response.epsMax)));
    }
}
