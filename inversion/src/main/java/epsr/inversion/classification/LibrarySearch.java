package epsr.inversion.classification;

import epsr.inversion.Signal;
import epsr.inversion.classification.EchoLibrary.LibraryEcho;
import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.model.body.BodyHypothesis;
import epsr.inversion.model.body.BodyHypothesis.BodyContrast;
import epsr.inversion.model.body.BodyHypothesis.BodyPose;
import epsr.inversion.model.body.BodyPriors;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.EchoSampling;
import epsr.inversion.model.body.OffAxisResponse;
import epsr.inversion.model.body.RoundBody;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The global step of an object's fit: every echo of a library is tried against the traces, at every depth, level and
 * tilted. For one radius and tilt the whitened traces are linear in the echo's spectrum T, as A T. So with b = A'y and G =
 * A'A the misfit of a gain g is {@code g^2 T'G T - 2 g b'T} and a constant, which costs microseconds.
 */
final class LibrarySearch {
    private static final double DELAYS_PER_CYCLE = 12;

    /** The gain is left this free, to bridge the library's steps in size and contrast. */
    private static final double GAIN_DEVIATION = 0.25;

    /** Only delays whose match is at least this share of an echo's best are worth the full misfit. */
    private static final double MIN_MATCH_SHARE = 0.6;

    /** A body to start a fit from, with twice the negative logarithm of its posterior, up to a constant. */
    record BodyStart(BodyHypothesis hypothesis, RoundBody body, TopTilt tilt, double cost) {}

    /** In radians. */
    record TopTilt(BodyPose pose, double along, double across) {}

    private record Geometry(double radiusM, TopTilt tilt) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record NormalEquations(double[] match, double[][] gram) {}

    private static final double TILT = BodyPose.TILTED_DISC.tiltRad;
    private static final TopTilt LEVEL = new TopTilt(BodyPose.LEVEL_DISC, 0, 0);
    private static final TopTilt ROUNDED = new TopTilt(BodyPose.SPHEROID, 0, 0);

    /** A tilt across the track is to one side only, since one channel cannot tell the two apart. */
    private static final List<TopTilt> DISC_TILTS = List.of(
            LEVEL,
            new TopTilt(BodyPose.TILTED_DISC, TILT, TILT / 3),
            new TopTilt(BodyPose.TILTED_DISC, -TILT, TILT / 3),
            new TopTilt(BodyPose.TILTED_DISC, 0, 1.2 * TILT));

    private final EchoSampling sampling;
    private final EchoBand band;
    private final Whitening whitening;
    private final double[] whitened;
    private final BodyPriors priors;
    private final EchoLibrary library;
    private final double soilEps;
    private final double index;
    private final double[] topsM;
    private final Map<Geometry, NormalEquations> equations = new HashMap<>();
    private final List<BodyStart> starts = new ArrayList<>();

    LibrarySearch(
            FitWindow window,
            Whitening whitening,
            double[] whitened,
            BodyPriors priors,
            EchoLibrary library,
            double soilEps) {
        sampling = window.sampling;
        band = sampling.band();
        this.whitening = whitening;
        this.whitened = whitened;
        this.priors = priors;
        this.library = library;
        this.soilEps = soilEps;
        index = library.standing ? 1 : Math.sqrt(soilEps);
        double stepNs = band.cycleNs() / DELAYS_PER_CYCLE;
        topsM = new double[library.standing ? 1 : (int) ((window.latestTopNs - window.earliestTopNs) / stepNs) + 1];
        for (int n = 0; n < topsM.length; n++) {
            topsM[n] = (window.earliestTopNs + n * stepNs) * Signal.LIGHT_M_PER_NS / (2 * index);
        }
    }

    /** Each echo at the depths at which it matches best, in no order. */
    List<BodyStart> starts(List<LibraryEcho> echoes) {
        double scale = library.standing ? 1 : Math.sqrt(library.soilEps / soilEps);
        for (LibraryEcho entry : echoes) {
            RoundBody listed = entry.body();
            RoundBody body = new RoundBody(
                    listed.outline(),
                    scale * listed.radiusM(),
                    scale * listed.thicknessM(),
                    scale * listed.topM(),
                    Math.max(1, listed.eps() / (scale * scale)));
            double[][] spectra = new double[topsM.length][];
            for (int n = 0; n < topsM.length; n++) {
                spectra[n] = moved(entry.echo(), body.topM(), library.standing ? body.topM() : topsM[n]);
            }
            boolean disc = body.outline() == RoundBody.BodyOutline.DISC;
            for (TopTilt tilt : library.standing ? List.of(LEVEL) : disc ? DISC_TILTS : List.of(ROUNDED)) {
                tryDepths(body, tilt, spectra);
            }
        }
        return starts;
    }

    /** An echo at another depth and the true height, with its real parts first. */
    private double[] moved(ComplexSpectrum echo, double fromM, double toM) {
        ComplexSpectrum late = band.delayed(echo, 2 * index * (toM - fromM) / Signal.LIGHT_M_PER_NS);
        double[] flat = new double[2 * band.size()];
        System.arraycopy(late.re, 0, flat, 0, band.size());
        System.arraycopy(late.im, 0, flat, band.size(), band.size());
        double heightM = sampling.meanHeightM();
        double nearer = (library.heightM + fromM / index) / Math.max(heightM / 4, heightM + toM / index);
        VectorOps.scale(flat, nearer * nearer * heightM / library.heightM);
        return flat;
    }

    private void tryDepths(RoundBody body, TopTilt tilt, double[][] spectra) {
        NormalEquations normal = equations.computeIfAbsent(new Geometry(body.radiusM(), tilt), this::equations);
        double[] matches = new double[spectra.length];
        double best = 0;
        for (int n = 0; n < spectra.length; n++) {
            matches[n] = VectorOps.dot(normal.match(), spectra[n]);
            best = Math.max(best, matches[n]);
        }
        double host = index * index;
        BodyContrast contrast =
                body.metal() ? BodyContrast.METAL : body.eps() < host ? BodyContrast.BELOW : BodyContrast.ABOVE;
        BodyHypothesis hypothesis = new BodyHypothesis(tilt.pose(), contrast, library.standing);
        for (int n = 0; n < spectra.length; n++) {
            boolean peak = (n == 0 || matches[n] >= matches[n - 1])
                    && (n + 1 == matches.length || matches[n] > matches[n + 1]);
            if (peak && matches[n] > MIN_MATCH_SHARE * best) {
                RoundBody placed = library.standing
                        ? body
                        : new RoundBody(body.outline(), body.radiusM(), body.thicknessM(), topsM[n], body.eps());
                double cost = misfit(normal, spectra[n], matches[n]) + priors.cost(placed, host) + hypothesis.cost();
                starts.add(new BodyStart(hypothesis, placed, tilt, cost));
            }
        }
    }

    /** The least over g of {@code g^2 energy - 2 g match + (g - 1)^2 / deviation^2}. */
    private static double misfit(NormalEquations normal, double[] spectrum, double match) {
        double energy = 0;
        for (int k = 0; k < spectrum.length; k++) {
            energy += spectrum[k] * VectorOps.dot(normal.gram()[k], spectrum, k + 1);
        }
        double precision = 1 / (GAIN_DEVIATION * GAIN_DEVIATION);
        return precision - (match + precision) * (match + precision) / (energy + precision);
    }

    /** The Gram matrix is a lower triangle, with the terms under the diagonal doubled. */
    private NormalEquations equations(Geometry geometry) {
        double topM = library.standing ? 0 : topsM[topsM.length / 2];
        AntennaPlace centre = priors.centre();
        ComplexSpectrum[] ratios = sampling.ratios(new OffAxisResponse(
                new AntennaPlace(centre.alongM(), centre.acrossM(), sampling.meanHeightM() + topM / index),
                sampling.meanHeightM(),
                geometry.radiusM() * geometry.tilt().pose().faceShare,
                BodyPriors.BEAM_POWER,
                BodyPriors.APERTURE_M2,
                index * geometry.tilt().along(),
                index * geometry.tilt().across()));
        int size = 2 * band.size();
        double[][] columns = new double[size][sampling.size()];
        NormalEquations normal = new NormalEquations(new double[size], new double[size][size]);
        for (int k = 0; k < size; k++) {
            ComplexSpectrum unit = new ComplexSpectrum(band.size());
            (k < band.size() ? unit.re : unit.im)[k % band.size()] = 1;
            sampling.render(unit, ratios, columns[k]);
            normal.match()[k] = VectorOps.dot(whitening.apply(columns[k]), whitened);
            for (int l = 0; l <= k; l++) {
                normal.gram()[k][l] = (l == k ? 1 : 2) * VectorOps.dot(columns[k], columns[l]);
            }
        }
        return normal;
    }
}
