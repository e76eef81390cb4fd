package epsr.inversion.velocity;

import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.preprocess.DominantPeriod;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramFilters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the diffraction hyperbolas in a common-offset line from antennas on the ground, and the velocity above each. */
public final class HyperbolaSearch {
    /** Traces nearer than this many wavelengths in air are averaged: a fifth of a wavelength in water. */
    private static final double BIN_WAVELENGTHS = 0.02;

    /** Traces further apart than this many wavelengths in air may be too few on a shallow object's flanks. */
    private static final double SPARSE_WAVELENGTHS = 0.08;

    /** The background is the median over this many wavelengths in air, far more than a hyperbola's crest. */
    private static final double BACKGROUND_WAVELENGTHS = 15;

    /** The echoes' period is within this factor of the direct wave's. Beyond it, what was measured is noise. */
    private static final double MAX_PERIOD_RATIO = 2.2;

    /** A faster hyperbola has come mostly through air. */
    private static final double MIN_GROUND_EPS = 2;

    /** An echo under an object, and weaker than this many times its echo, is its ringing, its bottom or a multiple. */
    private static final double RINGING = 4;

    /** Within an object's flanks, a later echo weaker than this share of it has bounced between neighbours. */
    private static final double BOUNCE = 0.6;

    /** Anywhere that such a bounce could reach, the same holds for this share, once spreading is made up for. */
    private static final double FAR_BOUNCE = 0.08;

    /** Above an object, an echo weaker than this share of it is the ripple that the filters put before it. */
    private static final double PRECURSOR = 0.04;

    private HyperbolaSearch() {}

    /**
     * Analyses a line, in time proportional to its length.
     *
     * @throws InputException if its traces have no distances
     */
    public static VelocityAnalysis analyse(Radargram raw, SurveyGeometry known) {
        if (raw.size() == 1) {
            throw new InputException("one trace cannot show a hyperbola; give a line, or --thickness M for a layer");
        }
        if (!raw.inMetres()) {
            throw new InputException("hyperbolas need the distance between traces, which this file lacks; give"
                    + " --scan-spacing M, or --thickness M for a layer of known thickness");
        }
        double pulseNs = DominantPeriod.ns(raw);
        Radargram line = raw.binned(BIN_WAVELENGTHS * Signal.LIGHT_M_PER_NS * pulseNs);
        CommonOffsetLine setup = CommonOffsetLine.prepare(line, pulseNs, known);
        RadargramFilters.removeBackground(line, BACKGROUND_WAVELENGTHS * Signal.LIGHT_M_PER_NS * pulseNs);
        double echoNs = DominantPeriod.ns(line, pulseNs);
        double periodNs = Math.max(echoNs / pulseNs, pulseNs / echoNs) < MAX_PERIOD_RATIO ? echoNs : pulseNs;
        List<HyperbolaFit> fits = primaries(fitAll(new AnalyticTraces(line, periodNs), setup, known), setup, periodNs);
        List<VelocityEstimate> estimates = fits.stream()
                .filter(fit -> fit.eps() >= MIN_GROUND_EPS)
                .map(HyperbolaFit::estimate)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (estimates.size() < fits.size()) {
            warnings.add(fits.size() - estimates.size() + " left out as hyperbolas of nearly the speed of light: from"
                    + " things above the ground, or from antennas held off it, for which there is invert");
        }
        if (estimates.isEmpty()) {
            boolean sparse = line.spacing() > SPARSE_WAVELENGTHS * Signal.LIGHT_M_PER_NS * periodNs;
            warnings.add("no hyperbola was found, so there is no velocity; cross a pipe, bar or stone"
                    + (sparse ? " with the traces closer together" : "") + ", or use --gather or --thickness");
        } else if (setup.direct() == null && known.timeZeroNs() == null) {
            warnings.add("the traces share no direct wave, so time zero was taken to be near their start; give"
                    + " --time-zero-ns if you know it");
        }
        return new VelocityAnalysis(estimates, warnings, line, setup.timeZeroNs(), periodNs, setup.offsetM());
    }

    private static List<HyperbolaFit> fitAll(AnalyticTraces data, CommonOffsetLine setup, SurveyGeometry known) {
        Radargram line = data.radargram;
        double widestM = Signal.LIGHT_M_PER_NS * (line.endNs() - line.timeNs(0));
        ApexScan scan = new ApexScan(data, setup);
        List<HyperbolaFit> fits = new ArrayList<>();
        for (int trace = 0; trace < line.size(); trace++) {
            for (ApexScan.ApexCandidate candidate : scan.after(trace)) {
                HyperbolaFit fit = HyperbolaFit.of(data, candidate, setup, known.radiusM());
                if (fit != null && fit.eps() <= VelocityEstimate.MAX_EPS) {
                    fits.add(fit);
                }
            }
            data.releaseBefore(line.firstFrom(line.place(trace) - widestM));
        }
        fits.sort(Comparator.comparingDouble(HyperbolaFit::distanceM));
        return fits;
    }

    /** Drops repeats, and the hyperbolas that other objects' echoes make. They would give false velocities. */
    private static List<HyperbolaFit> primaries(List<HyperbolaFit> fits, CommonOffsetLine setup, double periodNs) {
        List<HyperbolaFit> kept = new ArrayList<>();
        for (int n = 0; n < fits.size(); n++) {
            HyperbolaFit fit = fits.get(n);
            double reachM = Signal.LIGHT_M_PER_NS * (fit.apexNs() - setup.timeZeroNs() + periodNs) / 2;
            boolean primary = true;
            for (int side = -1; side <= 1; side += 2) {
                for (int m = n + side; primary && m >= 0 && m < fits.size(); m += side) {
                    if (Math.abs(fits.get(m).distanceM() - fit.distanceM()) > reachM) {
                        break;
                    }
                    primary = !explains(fits.get(m), fit, m < n, setup.timeZeroNs(), periodNs);
                }
            }
            if (primary) {
                kept.add(fit);
            }
        }
        return kept;
    }

    private static boolean explains(
            HyperbolaFit other, HyperbolaFit fit, boolean winsTies, double zeroNs, double periodNs) {
        double apartM = Math.abs(fit.distanceM() - other.distanceM());
        double laterNs = fit.apexNs() - other.apexNs();
        double ratio = fit.amplitude() / other.amplitude();
        boolean samePlace = apartM < other.reachM() / 3;
        if (samePlace && Math.abs(laterNs) < periodNs) {
            return ratio < 1 || (ratio == 1 && winsTies);
        }
        if (laterNs < periodNs / 2) {
            return apartM < other.apertureM() && ratio < PRECURSOR;
        }
        boolean onItsFlank = Math.abs(other.timeNs(fit.distanceM()) - fit.apexNs()) < periodNs / 2;
        return (samePlace && ratio < RINGING)
                || (onItsFlank && ratio < 1)
                || (apartM < other.apertureM() && laterNs > periodNs && ratio < BOUNCE)
                || ratio * (fit.apexNs() - zeroNs) < FAR_BOUNCE * (other.apexNs() - zeroNs);
    }
}
