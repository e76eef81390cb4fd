package epsr.inversion.classification;

import epsr.inversion.Signal;
import epsr.inversion.Waveform;
import epsr.inversion.classification.BodyMode.ModeEvidence;
import epsr.inversion.classification.EchoErrors.ErrorLevel;
import epsr.inversion.classification.EchoLibrary.LibraryEcho;
import epsr.inversion.classification.EchoLibrary.LibraryKey;
import epsr.inversion.classification.LibrarySearch.BodyStart;
import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.model.body.BodyHypothesis;
import epsr.inversion.model.body.BodyPriors;
import epsr.inversion.model.body.DipoleIllumination;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.EchoSampling;
import epsr.inversion.model.body.FieldFrames;
import epsr.inversion.model.body.RoundBody;
import epsr.inversion.model.body.RoundBodyModel;
import epsr.inversion.optim.LeastSquaresFit;
import epsr.inversion.optim.LevenbergMarquardt;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fit of one object, with no first guess. A library of echoes gives a few unlike starts; Levenberg-Marquardt takes
 * each to its minimum on the full-wave model; and the minima are weighed by their evidence.
 */
final class BodyInversion {
    /** The errors that are assumed while fitting. */
    private static final ErrorLevel USUAL = new ErrorLevel(0.15, 1.4);

    /** Those over which the evidence is summed: from a true disc to an irregular body, in even ground and in a rough patch. */
    private static final List<ErrorLevel> LEVELS = List.of(
            new ErrorLevel(0.07, 1),
            new ErrorLevel(0.07, 2),
            new ErrorLevel(0.15, 1),
            USUAL,
            new ErrorLevel(0.33, 1.4));

    private static final int MAX_STARTS = 8;
    private static final int MAX_ITERATIONS = 8;

    /** A fit stops once a step would lower the cost by less than about this. */
    private static final double TOLERANCE = 0.5;

    /** A mode whose cost exceeds the best one's by this has no weight. */
    private static final double NEGLIGIBLE_COST = 30;

    /** A start whose cost is over this many times the best start's is not going to win. */
    private static final double MAX_START_RATIO = 2.0;

    /** Focusing places an object to about this share of a wavelength. */
    private static final double PLACE_WAVELENGTHS = 0.12;

    /** Of ln(echo), for the calibration and a small offset from the track. */
    private static final double GAIN_DEVIATION = 0.06;

    /** The soil's conductivity is known to this share, and to this much more. */
    private static final double CONDUCTIVITY_SHARE = 0.6;

    private static final double CONDUCTIVITY_S_PER_M = 0.003;
    private static final double IMPEDANCE_OHMS = 376.7;

    /** The share of the echo's energy that a body must account for. */
    private static final double MIN_EXPLAINED = 0.5;

    private final ObjectEchoes echoes;
    private final FitWindow window;
    private final EchoSampling sampling;
    private final EchoBand band;
    private final DipoleIllumination light;
    private final double[] data;
    private final EchoErrors errors;
    private final Whitening whitening;
    private final double[] whitened;
    private final BodyPriors priors;
    private final List<BodyMode> modes = new ArrayList<>();
    private double leastCost = Double.POSITIVE_INFINITY;

    BodyInversion(ObjectEchoes echoes, FitWindow window, @Nullable Double diameterM, double epsMax, FieldFrames room) {
        this.echoes = echoes;
        this.window = window;
        sampling = window.sampling;
        band = sampling.band();
        double soilEps = BodyClassifier.fresnelEps(echoes.surfaceEcho());
        double cellM = DipoleIllumination.cellM(band, soilEps);
        double mPerNs = Signal.LIGHT_M_PER_NS / (2 * Math.sqrt(soilEps));
        light = new DipoleIllumination(
                band,
                cellM,
                sampling.meanHeightM(),
                soilEps,
                echoes.mayStand() ? -EchoLibrary.MAX_STANDING_M : window.earliestTopNs * mPerNs - cellM,
                window.latestTopNs * mPerNs + BodyPriors.MAX_BURIED_THICKNESS_M,
                room);
        data = window.data();
        errors = new EchoErrors(window, echoes, data);
        whitening = errors.whitening(USUAL);
        whitened = whitening.apply(data.clone());
        double lens = echoes.quiet().isEmpty() ? 0 : errors.surfaceDeviation() / echoes.surfaceEcho();
        // There and back, ln(echo) falls by Z0 sigma depth / n.
        double loss = IMPEDANCE_OHMS
                * (CONDUCTIVITY_SHARE * DipoleIllumination.soilSPerM(soilEps) + CONDUCTIVITY_S_PER_M)
                * Math.max(0, echoes.onsetNs() + band.cycleNs() / 2)
                * mPerNs
                / Math.sqrt(soilEps);
        priors = new BodyPriors(
                diameterM,
                epsMax,
                new AntennaPlace(echoes.alongM(), echoes.acrossM(), 0),
                sampling.traces() == 1 ? 0 : PLACE_WAVELENGTHS * band.wavelengthM(),
                echoes.channelSpacingM() / 2,
                Math.hypot(GAIN_DEVIATION, Math.hypot(lens, loss)));
    }

    /** Null if no body was fitted in time. */
    @Nullable
    BodyEstimate run(Function<LibraryKey, EchoLibrary> libraries, Budget budget) {
        List<BodyStart> all = new ArrayList<>();
        for (boolean standing : echoes.mayStand() ? List.of(false, true) : List.of(false)) {
            EchoLibrary library =
                    libraries.apply(LibraryKey.nearest(light.soilEps(), sampling.meanHeightM(), standing));
            List<LibraryEcho> listed = library.echoes(budget);
            if (listed == null || budget.expired()) {
                return null;
            }
            all.addAll(new LibrarySearch(window, whitening, whitened, priors, library, light.soilEps()).starts(listed));
        }
        for (BodyStart start : unlike(all)) {
            if (!budget.expired()) {
                descend(start, budget);
            }
        }
        return modes.isEmpty() ? null : estimate();
    }

    /** The best start of each valley, and the best of each kind of contrast so that the rivals are heard. */
    private List<BodyStart> unlike(List<BodyStart> all) {
        all.sort(Comparator.comparingDouble(BodyStart::cost));
        double energy = VectorOps.dot(whitened, whitened);
        List<BodyStart> chosen = new ArrayList<>();
        for (BodyStart start : all) {
            if (energy + start.cost() > MAX_START_RATIO * (energy + all.get(0).cost()) + NEGLIGIBLE_COST) {
                break;
            }
            BodyHypothesis hypothesis = start.hypothesis();
            boolean newKind =
                    chosen.stream().noneMatch(other -> other.hypothesis().contrast() == hypothesis.contrast());
            if (newKind
                    || (chosen.size() < MAX_STARTS
                            && chosen.stream()
                                    .noneMatch(other -> other.hypothesis().equals(hypothesis)
                                            && alike(other.body(), start.body(), hypothesis)))) {
                chosen.add(start);
            }
        }
        return chosen;
    }

    private boolean alike(RoundBody one, RoundBody other, BodyHypothesis hypothesis) {
        return BodyMode.alike(one, other, hypothesis, light.soilEps(), band);
    }

    private void descend(BodyStart start, Budget budget) {
        BodyHypothesis hypothesis = start.hypothesis();
        RoundBodyModel model = new RoundBodyModel(
                light, sampling, hypothesis, priors, start.body().topM());
        LeastSquaresFit fit = new LeastSquaresFit(RoundBodyModel.UNKNOWNS, data.length);
        System.arraycopy(BodyMode.startValues(start, priors, light.soilEps()), 0, fit.values, 0, fit.values.length);
        new LevenbergMarquardt(RoundBodyModel.UNKNOWNS, data.length, MAX_ITERATIONS, TOLERANCE)
                .minimise(whitening.of(model).against(whitened), fit, leastCost + NEGLIGIBLE_COST, budget::expired);
        leastCost = Math.min(leastCost, fit.cost());
        if (Double.isFinite(fit.cost())) {
            modes.add(new BodyMode(model, fit.values, data.length));
        }
    }

    private BodyEstimate estimate() {
        List<BodyMode> best = new ArrayList<>();
        modes.stream()
                .map(mode -> mode.evidence(whitening, data))
                .sorted(Comparator.comparingDouble(ModeEvidence::cost))
                .map(ModeEvidence::mode)
                .forEach(mode -> {
                    BodyHypothesis hypothesis = mode.model.hypothesis();
                    // Two starts that ended in one valley are one mode.
                    if (best.stream()
                            .noneMatch(other -> other.model.hypothesis().equals(hypothesis)
                                    && alike(other.body(), mode.body(), hypothesis))) {
                        best.add(mode);
                    }
                });
        List<ModeEvidence> weighed = new ArrayList<>();
        for (ErrorLevel errorLevel : LEVELS) {
            Whitening level = errorLevel.equals(USUAL) ? whitening : errors.whitening(errorLevel);
            best.forEach(mode -> weighed.add(mode.evidence(level, data)));
        }
        BodyPosterior posterior = new BodyPosterior(weighed, light.soilEps(), priors.epsMax());
        ModeEvidence likeliest = posterior.likeliest();
        double[] prediction = likeliest.mode().prediction;
        return new BodyEstimate(
                likeliest.mode().model.body(likeliest.values()),
                likeliest.values()[RoundBodyModel.ALONG],
                likeliest.values()[RoundBodyModel.ACROSS],
                posterior.eps(),
                explainedShare(prediction) >= MIN_EXPLAINED,
                traces(data),
                traces(prediction));
    }

    /** Of the echo's energy above that of noise and clutter. */
    private double explainedShare(double[] prediction) {
        Whitening plain = errors.whitening(new ErrorLevel(0, USUAL.clutter()));
        double[] measured = plain.apply(data.clone());
        double[] left = plain.apply(prediction.clone());
        VectorOps.add(left, -1, measured);
        double energy = VectorOps.dot(measured, measured);
        return (energy - VectorOps.dot(left, left)) / Math.max(1, energy - data.length);
    }

    private List<Waveform> traces(double[] vector) {
        int samples = sampling.samples();
        return IntStream.range(0, sampling.traces())
                .mapToObj(j -> errors.withoutSurface(Arrays.copyOfRange(vector, j * samples, (j + 1) * samples)))
                .map(trace -> new Waveform(sampling.timeNs(0), band.sampleNs(), trace))
                .toList();
    }
}
