package epsr.inversion.calibration;

import epsr.inversion.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a plate from bare ground. Their echoes have one shape, and ground's is smaller by
 *
 * <pre>|R| = (sqrt(eps) - 1) / (sqrt(eps) + 1)</pre>
 *
 * which is 0.33 for 4, 0.5 for 9, 0.7 for 32 and 0.8 for water. The radar's gain is what is being sought, so only
 * another echo can show the difference. Each check throws an {@link InputException}.
 */
final class MetalChecks {
    private static final double STRONGEST_GROUND = 0.85;

    /** An array's antennas differ by a few decibels, so only a large difference between them is proof. */
    private static final double MIN_OF_NEIGHBOUR = 0.5;

    private static final double DOUBTFUL_OF_NEIGHBOUR = 0.75;
    private static final double MIN_OF_EARLIER = 0.75;
    private static final String REMEDY = "check that the plate lies under the antenna and faces it";

    private MetalChecks() {}

    /** Against the same channel with the plate taken away. */
    static void requireAboveGround(StandardEcho plate, StandardEcho ground) {
        double share = ground.size / plate.size;
        if (share > STRONGEST_GROUND) {
            throw new InputException("the ground's echo is " + percent(share)
                    + " of the plate's, which no ground gives; check that the plate is in the plate recording, and"
                    + " that no metal is in the ground recording");
        }
    }

    /** Against the array's strongest channel. Returns what is only doubtful, or null. */
    static @Nullable String compareWithNeighbour(StandardEcho echo, StandardEcho strongest) {
        double share = echo.size / strongest.size;
        String cause = "its echo is " + percent(share) + " of the strongest channel's";
        Double beyondGain = beyondGain(echo, strongest);
        if (beyondGain == null) {
            return share < DOUBTFUL_OF_NEIGHBOUR ? cause + "; " + REMEDY + ", and its cable" : null;
        }
        double missing = Math.max(share, beyondGain);
        if (missing >= DOUBTFUL_OF_NEIGHBOUR) {
            return share < MIN_OF_NEIGHBOUR ? cause + ", and its direct wave is weak too; check its cable" : null;
        }
        String fault = cause + ", and its direct wave shows that gain is not the cause; " + REMEDY;
        if (missing < MIN_OF_NEIGHBOUR) {
            throw new InputException(fault);
        }
        return fault;
    }

    /** Against the same channel of an earlier calibration at this distance. Returns what is only doubtful, or null. */
    static @Nullable String compareWithEarlier(StandardEcho echo, StandardEcho earlier, String file) {
        Double share = beyondGain(echo, earlier);
        if (share == null) {
            return null;
        }
        String cause = "against its direct wave, the plate's echo is " + percent(share) + " of that in " + file;
        if (share < MIN_OF_EARLIER) {
            throw new InputException(
                    cause + "; " + REMEDY + ", or move that file away if the antenna or its band has changed");
        }
        return share > 1 / MIN_OF_EARLIER
                ? cause + "; unless the antenna has changed, the permittivities from that file were too high"
                : null;
    }

    /** One echo over another, each in units of its own direct wave; null if either has none. */
    private static @Nullable Double beyondGain(StandardEcho echo, StandardEcho other) {
        Double own = echo.overDirectWave();
        Double theirs = other.overDirectWave();
        return own == null || theirs == null ? null : own / theirs;
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
