package epsr.inversion.model;

/**
 * A layered ground: air, then transitions in order of two-way time. Transition i leads to a medium whose admittance, over
 * that of air, is {@code exp(logAdmittance[i])}. It is sharp, or graded: spread over the times {@code time + width
 * (exp(skew u) - 1) / skew} for a standard Gaussian u. The long side is the denser one, where the wave is slow, as it is
 * for any gradient that is even in depth. A workspace.
 */
public final class LayeredModel {
    /** More than a radar's band resolves in one record. It bounds the time of a search. */
    public static final int MAX_TRANSITIONS = 14;

    public static final int MAX_UNKNOWNS = 4 * MAX_TRANSITIONS + 1;

    /** The log admittance of a metal, whose reflection differs from -1 by less than 1e-4. */
    public static final double METAL = 14;

    /** Below this skew a closed form cancels in rounding, and its limit is as accurate. */
    private static final double TINY_SKEW = 1e-4;

    /** A new gradient starts no more lopsided than this, so that it does not overlap its neighbours. */
    private static final double MAX_FIRST_SKEWNESS = 0.5;

    /** Within 10% of the permittivity of air. */
    private static final double LIKE_AIR = 0.05;

    /** Transitions are hard to tell apart within this many resolutions and this many of their widths. */
    private static final double CLOSE_RESOLUTIONS = 1.5;

    private static final double CLOSE_WIDTHS = 2;

    /** A Gaussian gradient reflects under 1e-5 of its jump above this many radians in its width. */
    private static final double TOP_RADIANS = 5;

    /** A skewed one reflects as high as a Gaussian that is as steep as it is at this quantile of its short side. */
    private static final double STEEP_QUANTILE = 0.8;

    public int count;
    public final double[] timeM = new double[MAX_TRANSITIONS];
    public final double[] logAdmittance = new double[MAX_TRANSITIONS];

    /** Zero for a sharp transition. */
    public final double[] widthM = new double[MAX_TRANSITIONS];

    /** The size of each skew; its sign is that of the jump. */
    public final double[] skewness = new double[MAX_TRANSITIONS];

    /** Conductivity times the impedance of free space, the same in every layer but air. */
    public double lossPerM;

    /** Whether the loss is an unknown. */
    public boolean lossy;

    /** Whether each {@link #lowLayer} is lossless, as plastic is in damp soil. */
    public boolean losslessLowLayers;

    /** The transition at the top of a disc, or -1. The next one is its bottom, and leads back to the medium around it. */
    public int discTop = -1;

    /** Each value's place among the unknowns, or -1 where it is fixed. Set by {@link #number()}. */
    public final int[] timeAt = new int[MAX_TRANSITIONS];

    public final int[] admittanceAt = new int[MAX_TRANSITIONS];
    public final int[] widthAt = new int[MAX_TRANSITIONS];
    public final int[] skewnessAt = new int[MAX_TRANSITIONS];
    public int lossAt;
    public int unknowns;

    public void clear() {
        count = 0;
        lossPerM = 0;
        lossy = false;
        losslessLowLayers = false;
        discTop = -1;
    }

    public void set(LayeredModel other) {
        count = other.count;
        System.arraycopy(other.timeM, 0, timeM, 0, count);
        System.arraycopy(other.logAdmittance, 0, logAdmittance, 0, count);
        System.arraycopy(other.widthM, 0, widthM, 0, count);
        System.arraycopy(other.skewness, 0, skewness, 0, count);
        lossPerM = other.lossPerM;
        lossy = other.lossy;
        losslessLowLayers = other.losslessLowLayers;
        discTop = other.discTop;
        number();
    }

    /** The jump in log admittance that gives a reflection coefficient. */
    public static double jumpFor(double reflection) {
        return Math.log((1 - reflection) / (1 + reflection));
    }

    /** The share of an echo's amplitude that gets through a sharp transition, down and up again: 1 - r^2. */
    public double transmission(int i) {
        double reflection = Math.tanh(jump(i) / 2);
        return 1 - reflection * reflection;
    }

    /** The log admittance above a transition. */
    public double above(int i) {
        return i == 0 ? 0 : logAdmittance[i - 1];
    }

    /** The place among the unknowns of the log admittance above a transition. */
    public int aboveAt(int i) {
        return i == 0 ? -1 : admittanceAt[i - 1];
    }

    public double jump(int i) {
        return logAdmittance[i] - above(i);
    }

    public double skew(int i) {
        return Math.copySign(skewness[i], jump(i));
    }

    /** The time, from the middle of a graded transition, at which a Gaussian quantile of it is done. */
    public double offsetM(int i, double u) {
        double skew = skew(i);
        return widthM[i] == 0 ? 0 : widthM[i] * (Math.abs(skew) < TINY_SKEW ? u : Math.expm1(skew * u) / skew);
    }

    /** The derivative of {@link #offsetM} by the skewness. */
    public double offsetBySkewnessM(int i, double u) {
        double skew = skew(i);
        if (widthM[i] == 0 || Math.abs(skew) < TINY_SKEW) {
            return Math.copySign(widthM[i] * u * u / 2, jump(i));
        }
        return (widthM[i] * u * Math.exp(skew * u) - offsetM(i, u)) / skewness[i];
    }

    /** The inverse of {@link #offsetM}: infinite beyond the short side, and on either side of a sharp transition. */
    public double quantile(int i, double atM) {
        double afterM = atM - timeM[i];
        double skew = skew(i);
        if (widthM[i] == 0 || skew * afterM <= -widthM[i]) {
            return afterM >= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return Math.abs(skew) < TINY_SKEW ? afterM / widthM[i] : Math.log1p(skew * afterM / widthM[i]) / skew;
    }

    public boolean metal(int i) {
        return logAdmittance[i] == METAL;
    }

    public boolean endsInMetal() {
        return count > 0 && metal(count - 1);
    }

    /** Whether this is the bottom of the disc. */
    public boolean closesDisc(int i) {
        return discTop >= 0 && i == discTop + 1;
    }

    /** Whether the layer under a transition is buried, sharp-edged and of lower permittivity than both its neighbours. */
    public boolean lowLayer(int i) {
        return i > 0 && i + 1 < count && jump(i) < 0 && jump(i + 1) > 0 && widthM[i] == 0 && widthM[i + 1] == 0;
    }

    public boolean hasLowLayer() {
        for (int i = 0; i < count; i++) {
            if (lowLayer(i)) {
                return true;
            }
        }
        return false;
    }

    /** Whether this is a sample with air behind it. */
    public boolean endsInAir() {
        return count > 1 && Math.abs(logAdmittance[count - 1]) < LIKE_AIR;
    }

    /** The wavenumber above which the ground reflects next to nothing: infinite if it has a sharp interface. */
    double topPerM() {
        double topPerM = 0;
        for (int i = 0; i < count; i++) {
            if (widthM[i] == 0) {
                return Double.POSITIVE_INFINITY;
            }
            topPerM = Math.max(topPerM, TOP_RADIANS * Math.exp(STEEP_QUANTILE * skewness[i]) / widthM[i]);
        }
        return topPerM;
    }

    /** Whether another ground has as many transitions, each sharp, graded or metal as here. */
    public boolean sameTransitions(LayeredModel other) {
        for (int i = 0; i < count; i++) {
            if ((widthM[i] > 0) != (other.widthM[i] > 0) || metal(i) != other.metal(i)) {
                return false;
            }
        }
        return count == other.count;
    }

    /** Whether it has transitions, and none is sharp. */
    public boolean smooth() {
        return count > 0 && Double.isFinite(topPerM());
    }

    public boolean graded() {
        for (int i = 0; i < count; i++) {
            if (widthM[i] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a transition, and its jump to all the media below. Returns its place. */
    public int insert(double atM, double jump, double width) {
        int i = count++;
        for (; i > 0 && timeM[i - 1] > atM; i--) {
            timeM[i] = timeM[i - 1];
            logAdmittance[i] = metal(i - 1) ? METAL : logAdmittance[i - 1] + jump;
            widthM[i] = widthM[i - 1];
            skewness[i] = skewness[i - 1];
        }
        timeM[i] = atM;
        logAdmittance[i] = above(i) + jump;
        widthM[i] = width;
        resetSkewness(i);
        return i;
    }

    /** Gives a transition the skewness of a permittivity that is an error function of depth. */
    public void resetSkewness(int i) {
        skewness[i] = Math.min(MAX_FIRST_SKEWNESS, Math.abs(jump(i)) / 2);
    }

    /** Takes a transition out, and its jump from all the media below. */
    public void remove(int i) {
        double jump = jump(i);
        for (count--; i < count; i++) {
            timeM[i] = timeM[i + 1];
            logAdmittance[i] = metal(i + 1) ? METAL : logAdmittance[i + 1] - jump;
            widthM[i] = widthM[i + 1];
            skewness[i] = skewness[i + 1];
        }
    }

    /** Whether a transition and the next are hard to tell apart. */
    public boolean close(int i, double resolutionM) {
        return timeM[i + 1] - timeM[i] < CLOSE_RESOLUTIONS * resolutionM + CLOSE_WIDTHS * (widthM[i] + widthM[i + 1]);
    }

    /** Makes one transition of two, with the same mean time and, if it is to be graded, the same spread. */
    public void merge(int upper, boolean graded) {
        double first = jump(upper);
        double second = jump(upper + 1);
        double part = first * second > 0 ? second / (first + second) : Math.abs(second) > Math.abs(first) ? 1 : 0;
        double gapM = timeM[upper + 1] - timeM[upper];
        double upperM = widthM[upper];
        double lowerM = widthM[upper + 1];
        timeM[upper] += part * gapM;
        logAdmittance[upper] = logAdmittance[upper + 1];
        widthM[upper] = !graded
                ? 0
                : Math.sqrt((1 - part) * upperM * upperM + part * lowerM * lowerM + part * (1 - part) * gapM * gapM);
        remove(upper + 1);
    }

    /** The unknowns that model-order selection charges for. The loss has its own test, and a skewness's range is narrow. */
    public int penalisedUnknowns() {
        int penalised = 0;
        for (int i = 0; i < count; i++) {
            // A disc of the size that the user seeks is taken to be as likely as one wide interface.
            penalised += closesDisc(i) ? 0 : metal(i) ? 1 : widthM[i] > 0 ? 3 : 2;
        }
        return penalised;
    }

    /** Numbers the unknowns. */
    public void number() {
        int next = 0;
        for (int i = 0; i < count; i++) {
            boolean bottom = closesDisc(i);
            timeAt[i] = bottom && metal(discTop) ? -1 : next++;
            admittanceAt[i] = bottom ? aboveAt(discTop) : metal(i) ? -1 : next++;
            widthAt[i] = widthM[i] > 0 ? next++ : -1;
            skewnessAt[i] = widthM[i] > 0 ? next++ : -1;
        }
        lossAt = lossy ? next++ : -1;
        unknowns = next;
    }
}
