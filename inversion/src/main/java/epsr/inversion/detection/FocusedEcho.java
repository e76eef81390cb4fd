package epsr.inversion.detection;

/**
 * What stands out of the clutter under one scan.
 *
 * @param score the greatest ratio of the focused envelope to the clutter's standard deviation
 * @param strength the greatest envelope that is clear of the clutter, as a share of a plate's echo
 * @param onsetNs when the echo first stands out, from the surface's echo
 * @param standing whether a good part of it comes from above the ground
 */
record FocusedEcho(ChannelScan scan, double score, double strength, double onsetNs, double peakNs, boolean standing) {
    /** An envelope this many deviations high is mostly echo. */
    private static final double CLEAR_DEVIATIONS = 2.5;

    /** An echo begins where it reaches this share of its peak. */
    private static final double ONSET_SHARE = 0.3;

    /** An echo from above the ground is at least this share of the peak. The surface's removal leaves less of a buried one there. */
    private static final double STANDING_SHARE = 0.25;

    /** Clutter alone seldom reaches this anywhere before an echo. */
    private static final double SURE_DEVIATIONS = 4;

    static double score(double[] envelope, double[] clutter) {
        double score = 0;
        for (int n = 0; n < clutter.length; n++) {
            score = Math.max(score, envelope[n] / clutter[n]);
        }
        return score;
    }

    static FocusedEcho of(ChannelScan scan, double[] envelope, double[] clutter, HyperbolaFocus focus) {
        double score = score(envelope, clutter);
        double strength = 0;
        int peak = 0;
        // Strong clutter near the surface must not outshine the echo that raised the score.
        double clear = Math.max(CLEAR_DEVIATIONS, Math.sqrt(CLEAR_DEVIATIONS * score));
        for (int n = 0; n < clutter.length; n++) {
            if (envelope[n] > clear * clutter[n] && envelope[n] > strength) {
                strength = envelope[n];
                peak = n;
            }
        }
        int onset = 0;
        while (onset < peak && envelope[onset] < Math.max(ONSET_SHARE * strength, SURE_DEVIATIONS * clutter[onset])) {
            onset++;
        }
        boolean standing = false;
        for (int n = 0; n < clutter.length && focus.aboveGround(n); n++) {
            standing |= envelope[n] > Math.max(STANDING_SHARE * strength, SURE_DEVIATIONS * clutter[n]);
        }
        return new FocusedEcho(scan, score, strength, focus.timeNs(onset), focus.timeNs(peak), standing);
    }
}
