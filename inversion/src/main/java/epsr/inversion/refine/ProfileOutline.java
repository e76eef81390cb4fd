package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import epsr.inversion.sensor.SensorRange;

/** A start for the fit of a smooth profile, which noise splits into many transitions that would each have to be dropped. */
final class ProfileOutline {
    /** A transition with less than this share of the greatest jump is left out of an outline. */
    private static final double DETAIL_SHARE = 0.25;

    private final double sharpM;
    private final double resolutionM;

    ProfileOutline(SensorRange range) {
        sharpM = ProfileSegmentation.SHARP_STEPS * range.stepM();
        resolutionM = range.resolutionM();
    }

    /** Reduces a ground to its main rises and falls, one transition for each. */
    void reduce(LayeredModel ground) {
        double greatest = 0;
        for (int i = 0; i < ground.count; i++) {
            greatest = Math.max(greatest, Math.abs(ground.jump(i)));
        }
        while (joinNeighbours(ground) || absorbWeakest(ground, DETAIL_SHARE * greatest)) {
            ground.number();
        }
    }

    private boolean joinNeighbours(LayeredModel ground) {
        for (int i = 0; i + 1 < ground.count; i++) {
            if (ground.jump(i) * ground.jump(i + 1) > 0 && (ground.close(i, resolutionM) || oneFlank(ground, i))) {
                ground.merge(i, true);
                ground.widthM[i] = ground.widthM[i] < sharpM ? 0 : ground.widthM[i];
                ground.resetSkewness(i);
                return true;
            }
        }
        return false;
    }

    /** Whether two transitions of a smooth profile lie nearer to each other than to the other side of their bump. */
    private static boolean oneFlank(LayeredModel ground, int i) {
        double otherSideM = Double.POSITIVE_INFINITY;
        for (int j = 0; j < ground.count; j++) {
            if (ground.jump(j) * ground.jump(i) < 0) {
                otherSideM = Math.min(otherSideM, Math.abs(ground.timeM[j] - ground.timeM[j < i ? i : i + 1]));
            }
        }
        return ground.graded()
                && otherSideM < Double.POSITIVE_INFINITY
                && ground.timeM[i + 1] - ground.timeM[i] < otherSideM;
    }

    /** Gives a weak transition's jump to the nearer of its neighbours. */
    private static boolean absorbWeakest(LayeredModel ground, double minJump) {
        int weakest = 0;
        for (int i = 1; i < ground.count; i++) {
            weakest = Math.abs(ground.jump(i)) < Math.abs(ground.jump(weakest)) ? i : weakest;
        }
        if (ground.count < 2 || Math.abs(ground.jump(weakest)) >= minJump) {
            return false;
        }
        boolean upward = weakest == ground.count - 1
                || (weakest > 0 && 2 * ground.timeM[weakest] < ground.timeM[weakest - 1] + ground.timeM[weakest + 1]);
        ground.logAdmittance[upward ? weakest - 1 : weakest] =
                upward ? ground.logAdmittance[weakest] : ground.above(weakest);
        ground.remove(weakest);
        return true;
    }
}
