package epsr.inversion.velocity;

import epsr.inversion.Signal;
import epsr.inversion.preprocess.FirstArrival;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramFilters;
import org.jspecify.annotations.Nullable;

/**
 * The time zero and antenna offset of a line whose antennas move together, each with its standard deviation.
 *
 * @param direct null if the traces share no direct wave
 */
record CommonOffsetLine(
        @Nullable FirstArrival direct, double timeZeroNs, double timeZeroDoubtNs, double offsetM, double offsetDoubtM) {
    /** Commercial antennas are mostly 0.2 to 0.3 wavelengths in air apart, and simulated ones often nearer. */
    private static final double USUAL_OFFSET_WAVELENGTHS = 0.22;

    private static final double OFFSET_DOUBT_WAVELENGTHS = 0.12;

    /** Even a stated time zero is doubtful, since an echo's shape differs from the pulse's. */
    private static final double GIVEN_DOUBT_PERIODS = 0.08;

    /** With no direct wave, the start of the time axis is a guess. */
    private static final double GUESSED_DOUBT_PERIODS = 1.5;

    /** Dewows a radargram and aligns its traces, in place. */
    static CommonOffsetLine prepare(Radargram radargram, double periodNs, SurveyGeometry known) {
        RadargramFilters.dewow(radargram, periodNs);
        FirstArrival direct = FirstArrival.find(radargram, periodNs);
        if (direct != null) {
            direct.align(radargram);
            // Drift blurred the median trace, so its peak is found again.
            direct = FirstArrival.find(radargram, periodNs);
        }
        double wavelengthM = Signal.LIGHT_M_PER_NS * (direct == null ? periodNs : direct.periodNs());
        Double givenM = known.offsetM();
        double offsetDoubtM = givenM == null ? OFFSET_DOUBT_WAVELENGTHS * wavelengthM : 0;
        double offsetM = givenM == null ? USUAL_OFFSET_WAVELENGTHS * wavelengthM : givenM;
        Double givenNs = known.timeZeroNs();
        if (givenNs != null) {
            return new CommonOffsetLine(direct, givenNs, GIVEN_DOUBT_PERIODS * periodNs, offsetM, offsetDoubtM);
        }
        if (direct == null) {
            double startNs = Math.max(0, radargram.timeNs(0));
            return new CommonOffsetLine(null, startNs, GUESSED_DOUBT_PERIODS * periodNs, offsetM, offsetDoubtM);
        }
        double doubtNs =
                Math.hypot(FirstArrival.DOUBT_PERIODS * direct.periodNs(), offsetDoubtM / Signal.LIGHT_M_PER_NS);
        return new CommonOffsetLine(direct, direct.timeZeroNs(offsetM), doubtNs, offsetM, offsetDoubtM);
    }
}
