package epsr.inversion.model;

/**
 * A hypothesis about the ground: air, then transitions in order of time. Transition i leads to {@code level[i]} and is
 * sharp, or graded: spread over the times {@code time + width (exp(skew u) - 1) / skew} for a standard Gaussian u. The
 * long side is the denser one, where the wave is slow, as it is for any gradient that is even in depth. A workspace.
 */
public final class LayeredModel {
    public static final int MAX_TRANSITIONS = 14;
    public static final int MAX_UNKNOWNS = 4 * MAX_TRANSITIONS + 3;

    /** The level of a metal, whose reflection differs from -1 by less than 1e-4. */
    public static final double METAL = 14;

    public int count;
    public final double[] timeM = new double[MAX_TRANSITIONS];
    public final double[] level = new double[MAX_TRANSITIONS];
    public final double[] widthM = new double[MAX_TRANSITIONS];

    /** The size of each skew. */
    public final double[] lean = new double[MAX_TRANSITIONS];

    /** Conductivity times the impedance of free space, the same in every layer but air. */
    public double lossPerM;

    /** Whether the loss is an unknown. */
    public boolean lossy;

    /** Whether dips are lossless, whatever the loss around them. */
    public boolean dryDips;

    /** The transition at the top of a small object, or -1. The next one is its bottom, and leads back to its host. */
    public int disc = -1;

    /** The object's distance from the beam's axis, in the radii that the user gave. */
    public double discOffset;

    /** Whether the object's size and offset are unknowns. */
    public boolean sized;

    /** Whether the object stands on the ground, so that its bottom is the surface and does not lead back to air. */
    public boolean standing;

    /** The object's size over that which the user gave. */
    public double discScale = 1;

    /** Each value's place among the unknowns, or -1 where it is fixed. Set by {@link #number()}. */
    public final int[] timeAt = new int[MAX_TRANSITIONS];

    public final int[] levelAt = new int[MAX_TRANSITIONS];
    public final int[] widthAt = new int[MAX_TRANSITIONS];
    public final int[] leanAt = new int[MAX_TRANSITIONS];
    public int scaleAt;
    public int offsetAt;
    public int lossAt;
    public int unknowns;

    public void clear() {
        count = 0;
        lossPerM = 0;
        lossy = false;
        dryDips = false;
        disc = -1;
        standing = false;
        discOffset = 0;
        sized = false;
    }

    public void set(LayeredModel other) {
        count = other.count;
        System.arraycopy(other.timeM, 0, timeM, 0, count);
        System.arraycopy(other.level, 0, level, 0, count);
        System.arraycopy(other.widthM, 0, widthM, 0, count);
        System.arraycopy(other.lean, 0, lean, 0, count);
        lossPerM = other.lossPerM;
        lossy = other.lossy;
        dryDips = other.dryDips;
        disc = other.disc;
        discScale = other.discScale;
        standing = other.standing;
        sized = other.sized;
        discOffset = other.discOffset;
        number();
    }

    /** The level above a transition. */
    public double above(int i) {
        return i == 0 ? 0 : level[i - 1];
    }

    /** The place among the unknowns of the level above a transition. */
    public int aboveAt(int i) {
        return i == 0 ? -1 : levelAt[i - 1];
    }

    public double jump(int i) {
        return level[i] - above(i);
    }

    public double skew(int i) {
        return Math.copySign(lean[i], jump(i));
    }

    /** The time, from the middle of a graded transition, at which a Gaussian quantile of it is done. */
    public double offsetM(int i, double u) {
        double skew = skew(i);
        return widthM[i] == 0 ? 0 : widthM[i] * (Math.abs(skew) < 1e-6 ? u : Math.expm1(skew * u) / skew);
    }

    /** The derivative of {@link #offsetM} by the lean. */
    public double offsetByLeanM(int i, double u) {
        double skew = skew(i);
        if (widthM[i] == 0 || Math.abs(skew) < 1e-4) {
            return Math.copySign(widthM[i] * u * u / 2, jump(i));
        }
        return (widthM[i] * u * Math.exp(skew * u) - offsetM(i, u)) / lean[i];
    }

    /** The inverse of {@link #offsetM}: infinite beyond the short side, and on either side of a sharp transition. */
    public double quantile(int i, double atM) {
        double afterM = atM - timeM[i];
        double skew = skew(i);
        if (widthM[i] == 0 || skew * afterM <= -widthM[i]) {
            return afterM >= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return Math.abs(skew) < 1e-6 ? afterM / widthM[i] : Math.log1p(skew * afterM / widthM[i]) / skew;
    }

    public boolean metal(int i) {
        return level[i] == METAL;
    }

    /** Whether this is the bottom of a small object that lies within its host. */
    public boolean closesDisc(int i) {
        return disc >= 0 && i == disc + 1 && !standing;
    }

    /** Whether the layer under a transition is buried, sharp-edged and lower than both its neighbours. */
    public boolean dip(int i) {
        return i > 0 && i + 1 < count && jump(i) < 0 && jump(i + 1) > 0 && widthM[i] == 0 && widthM[i + 1] == 0;
    }

    public boolean hasDip() {
        for (int i = 0; i < count; i++) {
            if (dip(i)) {
                return true;
            }
        }
        return false;
    }

    public boolean graded() {
        for (int i = 0; i < count; i++) {
            if (widthM[i] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a transition, and its jump to all the levels below. Returns its place. */
    public int insert(double atM, double jump, double width) {
        int i = count++;
        for (; i > 0 && timeM[i - 1] > atM; i--) {
            timeM[i] = timeM[i - 1];
            level[i] = metal(i - 1) ? METAL : level[i - 1] + jump;
            widthM[i] = widthM[i - 1];
            lean[i] = lean[i - 1];
        }
        timeM[i] = atM;
        level[i] = above(i) + jump;
        widthM[i] = width;
        // The lean of a permittivity that is an error function of depth.
        lean[i] = Math.min(0.5, Math.abs(jump) / 2);
        return i;
    }

    /** Takes a transition out, and its jump from all the levels below. */
    public void remove(int i) {
        double jump = jump(i);
        for (count--; i < count; i++) {
            timeM[i] = timeM[i + 1];
            level[i] = metal(i + 1) ? METAL : level[i + 1] - jump;
            widthM[i] = widthM[i + 1];
            lean[i] = lean[i + 1];
        }
    }

    /** Takes out an object that lies within its host. */
    public void removeDisc() {
        level[disc] = above(disc);
        remove(disc + 1);
        remove(disc);
        disc = -1;
        discOffset = 0;
        sized = false;
    }

    /** Numbers the unknowns. */
    public void number() {
        int next = 0;
        for (int i = 0; i < count; i++) {
            boolean bottom = closesDisc(i);
            timeAt[i] = bottom && metal(disc) ? -1 : next++;
            levelAt[i] = bottom ? aboveAt(disc) : metal(i) ? -1 : next++;
            widthAt[i] = widthM[i] > 0 ? next++ : -1;
            leanAt[i] = widthM[i] > 0 ? next++ : -1;
        }
        scaleAt = sized ? next++ : -1;
        offsetAt = sized ? next++ : -1;
        lossAt = lossy ? next++ : -1;
        unknowns = next;
    }
}
