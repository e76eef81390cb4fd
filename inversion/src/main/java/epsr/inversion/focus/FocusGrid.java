package epsr.inversion.focus;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.focus.ArrayGeometry.PhaseCentre;
import epsr.inversion.sensor.PlateEcho;
import java.util.Locale;

/**
 * Which ground an array focuses on and how finely, from its size, its pulse's band and its time window. A scan's image
 * is polar: cells at slant ranges R from the array's centre, in beams at direction sines u = (right of the centre) / R.
 */
final class FocusGrid {
    /** The band ends where the pulse's spectrum is this share of its peak: deconvolving further only lifts noise. */
    static final double BAND_EDGE = 0.15;

    /** The last search is this far ahead, so that with a scan each 0.5 m an alert leaves 4 m in which to stop. */
    private static final double LAST_SEARCH_M = 5.3;

    /** The image reaches this far short of a search and beyond it, for the start and the ringing of an echo. */
    static final double ECHO_MARGIN_M = 2.2;

    /** At this multiple of the last search's range, an echo has fallen by 23 dB. */
    private static final double FARTHEST_RATIO = 2.05;

    /** The swath is this much wider than the array on each side. */
    static final double SIDE_MARGIN_M = 1;

    /** The beams fan out by this much more than the swath needs, to follow a turn of about 20 m radius. */
    private static final double TURN_SINE = 0.16;

    private static final double MAX_SINE = 0.7;

    /** Samples for each resolution cell, in range and in angle. Linear interpolation then loses under 2 dB. */
    private static final double RANGE_OVERSAMPLING = 1.8;

    private static final double BEAMS_PER_WIDTH = 2.2;

    /** In direction sines. A narrow array has a wider beam, but its image must still place things. */
    private static final double MAX_BEAM_WIDTH = 0.15;

    private static final double MAX_RANGE_STEP_M = 0.05;

    /** Cells times channels. The table of delays takes two bytes for each; 32 channels at 1 GHz need 300,000. */
    private static final long MAX_DELAYS = 40_000_000;

    /** It only shapes the weights of near and far looks, which change by under 1 dB from dry sand to wet clay. */
    private static final double NOMINAL_SOIL_EPS = 6;

    final PhaseCentre centre;

    /** The samples of a trace that are used. */
    final int firstSample;

    final int samples;

    /** The two-way path from one sample to the next, and that of an echo which peaks at the first sample used. */
    final double sampleStepM;

    final double firstPathM;

    /** The band's middle, width and top, in radians for each metre of path. */
    final double carrierPerM;

    final double bandPerM;
    final double topPerM;

    final double nearM;
    final double rangeStepM;
    final int ranges;

    final double beamWidth;
    final double beamStep;
    final int beams;
    final int middleBeam;

    /** From the reference point, along the ground. */
    final double lastSearchM;

    final double farthestM;
    final double halfSwathM;

    private final float[] echoGain;
    private final int[] firstBeam;

    FocusGrid(ArrayGeometry array, Waveform axis, PlateEcho pulse) {
        centre = array.centre();
        topPerM = pulse.highPerM(BAND_EDGE);
        bandPerM = topPerM - pulse.lowPerM(BAND_EDGE);
        carrierPerM = topPerM - bandPerM / 2;
        sampleStepM = axis.intervalNs() * Signal.LIGHT_M_PER_NS;
        double startPathM = pulse.delayM - pulse.peakM;
        double endPathM = startPathM + axis.size() * sampleStepM;
        // The ends of the window hold cut pulses, and the outer antennas' paths differ from the centre's.
        double edgeM = pulse.lengthM / 2;
        double firstGroundM = groundM(Math.max(centre.upM(), (startPathM + edgeM) / 2));
        double searchM = Math.max(LAST_SEARCH_M, firstGroundM + ECHO_MARGIN_M);
        double farM = Math.min(FARTHEST_RATIO * slantM(searchM), (endPathM - edgeM) / 2);
        if (farM < slantM(searchM + ECHO_MARGIN_M)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the traces end at a range of %.1f m, and looking ahead needs %.1f m; record a longer time window,"
                            + " or check the plate distance",
                    farM,
                    slantM(searchM + ECHO_MARGIN_M)));
        }
        lastSearchM = centre.aheadM() + searchM;
        farthestM = centre.aheadM() + groundM(farM);
        halfSwathM = array.halfWidthM() + SIDE_MARGIN_M;
        nearM = slantM(searchM - ECHO_MARGIN_M);
        rangeStepM = Math.min(MAX_RANGE_STEP_M, Math.PI / bandPerM / RANGE_OVERSAMPLING);
        ranges = (int) ((farM - nearM) / rangeStepM) + 1;
        beamWidth = Math.min(MAX_BEAM_WIDTH, 2 * Math.PI / carrierPerM / array.apertureM());
        beamStep = beamWidth / BEAMS_PER_WIDTH;
        middleBeam = (int) Math.ceil(widestSine(slantM(searchM - 1)) / beamStep);
        beams = 2 * middleBeam + 1;
        if ((double) ranges * beams * array.channels() > MAX_DELAYS) {
            throw new InputException("this array and pulse need " + ranges + " ranges by " + beams + " beams by "
                    + array.channels() + " channels, above the limit of " + MAX_DELAYS
                    + "; check the units of the array file and the time axis");
        }
        double spareM = edgeM + array.apertureM() * MAX_SINE / 2;
        firstSample = (int) Math.max(0, (2 * nearM - spareM - startPathM) / sampleStepM);
        samples = (int) Math.min(axis.size(), Math.ceil((2 * farM + spareM - startPathM) / sampleStepM)) - firstSample;
        firstPathM = startPathM + firstSample * sampleStepM;
        echoGain = new float[ranges];
        firstBeam = new int[ranges];
        for (int range = 0; range < ranges; range++) {
            echoGain[range] = (float) echoGainAt(rangeM(range));
            firstBeam[range] = Math.max(0, middleBeam - (int) Math.ceil(widestSine(rangeM(range)) / beamStep));
        }
    }

    /** The share of each frequency that deconvolution keeps, where the pulse's spectrum is this share of its peak. */
    static double passed(double share) {
        return share * share / (share * share + BAND_EDGE * BAND_EDGE);
    }

    double rangeM(int range) {
        return nearM + range * rangeStepM;
    }

    double sine(int beam) {
        return (beam - middleBeam) * beamStep;
    }

    /** The beams before this one, and as many at the other side, are not formed at this range. */
    int firstBeam(int range) {
        return firstBeam[range];
    }

    /** A buried object's echo at this range, over its scattering amplitude in metres. */
    float echoGain(int range) {
        return echoGain[range];
    }

    /** How far to the right of the reference point a cell's ground is. */
    double rightM(int range, int beam) {
        return centre.rightM() + rangeM(range) * sine(beam);
    }

    double aheadM(int range, int beam) {
        double sine = sine(beam);
        return centre.aheadM() + groundM(rangeM(range) * Math.sqrt(1 - sine * sine));
    }

    private double slantM(double groundM) {
        return Math.hypot(groundM, centre.upM());
    }

    private double groundM(double slantM) {
        return Math.sqrt(Math.max(0, slantM * slantM - centre.upM() * centre.upM()));
    }

    private double widestSine(double rangeM) {
        return Math.min(MAX_SINE, (halfSwathM + Math.abs(centre.rightM())) / rangeM + TURN_SINE);
    }

    /** (T / R)^2, where T = 2 cos / (cos + sqrt(eps - sin^2)) carries a horizontal field into the ground. */
    private double echoGainAt(double rangeM) {
        double cos = centre.upM() / rangeM;
        double oneWay = 2 * cos / (cos + Math.sqrt(NOMINAL_SOIL_EPS - 1 + cos * cos)) / rangeM;
        return oneWay * oneWay;
    }
}
