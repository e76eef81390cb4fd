package epsr.inversion.chain;

import epsr.inversion.Calibration;
import epsr.inversion.Detail;
import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Interval;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Profile;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Target;
import epsr.inversion.Waveform;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.EchoEnvelope;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import epsr.inversion.solver.StepResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The procedure for a radar with no plate echo. The envelope of the strongest echo, times a scale, is taken as a step
 * response; the extreme of the global solver's profile is the target's contrast; and the background's range times that
 * is the target's range. The scale is the one at which a reference echo gives its known contrast.
 */
final class ReferenceInversion implements Inverter.Engine {
    /** How far an echo's size may differ from the reference's for other reasons than contrast: range, size, angle. */
    private static final double SIZE_FACTOR = 1.3;

    /** Samples of air on either side of the bump, which a global solver needs to start and end in. */
    private static final int LEAD = 3;

    /** A greater step response stands for a permittivity of over 360, and makes the solvers unstable. */
    private static final double MAX_RHO = 0.9;

    /** The solver's bounds are kept this factor clear of the reference's contrast, and allow for one of a half. */
    private static final double BOUND_MARGIN = 1.5;

    private static final double LOWEST_BOUND = 0.5;

    /** Bisections of the scale, which find it to one part in ten million. */
    private static final int HALVINGS = 24;

    /** A solver that stays further than this from the reference's contrast, in its logarithm, cannot reach it. */
    private static final double REACH_TOLERANCE = 0.05;

    private final Settings settings;
    private final Calibration.Reference reference;
    private final LongSupplier clockNs;
    private final EchoEnvelope envelope;
    private final Budget budget;
    private final StepResponse response = new StepResponse(EchoEnvelope.SIZE + 2 * LEAD);
    private final GlobalSolution solution = new GlobalSolution();
    private final GlobalSolver solver;
    private final double scale;
    private final boolean referenceHasAirGap;

    ReferenceInversion(Settings settings, Calibration.Reference reference, Signal example, LongSupplier clockNs) {
        if (settings.kind() == Settings.Kind.STEP || !(example instanceof Waveform)) {
            throw new InputException("a reference echo serves pulse traces only; drop it, or calibrate with a plate");
        }
        this.settings = settings;
        this.reference = reference;
        this.clockNs = clockNs;
        envelope = new EchoEnvelope(reference, example, settings.fullScale());
        budget = new Budget(clockNs);
        solver = GlobalSolvers.of(settings, response.rho.length);
        response.count = response.rho.length;
        response.epsMin = Math.min(
                LOWEST_BOUND, settings.epsMin() / reference.background().high());
        response.epsMax = Math.max(settings.epsMax(), BOUND_MARGIN * reference.contrast());
        response.epsMin = Math.min(response.epsMin, reference.contrast() / BOUND_MARGIN);
        scale = solveScale();
        referenceHasAirGap = envelope.hasAirGap();
    }

    /** Bisects on the peak of the step response. The scale's sign takes up the radar's polarity. */
    private double solveScale() {
        Status fault = envelope.read(reference.echo());
        if (fault != null) {
            throw new InputException("the reference recording is " + (fault == Status.SATURATED ? "clipped" : "empty")
                    + "; record it again with the reference in the beam, within the digitiser's range");
        }
        double wanted = Math.log(reference.contrast());
        double unit = -Math.signum(wanted) / peak();
        double low = 0;
        double high = MAX_RHO;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (Math.abs(Math.log(contrast(middle * unit))) < Math.abs(wanted)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        if (Math.abs(Math.log(contrast(high * unit)) - wanted) > REACH_TOLERANCE) {
            throw new InputException(
                    "the " + settings.method().label() + " method cannot reach the reference's contrast" + " of "
                            + (float) reference.contrast() + "; use a weaker reference, or the contraction");
        }
        return high * unit;
    }

    private double peak() {
        double peak = 0;
        for (double value : envelope.bump) {
            peak = Math.abs(value) > Math.abs(peak) ? value : peak;
        }
        return peak;
    }

    /** Solves for the bump at a scale, and returns the profile's extreme on the side that the bump points to. */
    private double contrast(double atScale) {
        for (int j = 0; j < EchoEnvelope.SIZE; j++) {
            response.rho[LEAD + j] = VectorOps.clamp(atScale * envelope.bump[j], -MAX_RHO, MAX_RHO);
        }
        response.stepM = envelope.stepNs * Signal.LIGHT_M_PER_NS;
        response.lastEchoM = (LEAD + EchoEnvelope.SIZE) * response.stepM;
        response.highPerM = 1 / response.stepM;
        solution.clear();
        solver.solve(response, budget, solution);
        boolean denser = atScale * peak() < 0;
        double extreme = 1;
        for (int j = 0; j < solution.count; j++) {
            extreme = denser ? Math.max(extreme, solution.eps[j]) : Math.min(extreme, solution.eps[j]);
        }
        return extreme;
    }

    @Override
    public Estimate invert(Signal signal, long budgetNs, boolean detail) {
        budget.start(budgetNs);
        Status fault = envelope.read(signal);
        if (fault != null) {
            return Estimate.unexamined(fault, settings.method(), budget.elapsedUs());
        }
        if (!referenceHasAirGap || !envelope.hasAirGap()) {
            return withoutValue(Diagnosis.NO_AIR_GAP);
        }
        double factor = SIZE_FACTOR + 2 * envelope.noiseShare;
        double weaker = contrast(scale / factor);
        double stronger = contrast(scale * factor);
        double contrast = contrast(scale);
        Interval host = reference.background();
        boolean impossible = Math.abs(scale * peak()) > MAX_RHO
                || host.high() * contrast < settings.epsMin()
                || host.low() * contrast > settings.epsMax();
        Status status = budget.cutShort() ? Status.DEADLINE : impossible ? Status.POOR_FIT : Status.CONVERGED;
        boolean sure = status == Status.CONVERGED;
        Interval eps = new Interval(
                bounded(host.value() * contrast),
                bounded(sure ? host.low() * Math.min(contrast, Math.min(weaker, stronger)) : 0),
                bounded(sure ? host.high() * Math.max(contrast, Math.max(weaker, stronger)) : Double.MAX_VALUE));
        // With no time zero and no known air gap, the distance is that which the echo would travel in air.
        double topM = Math.max(0, envelope.startNs * Signal.LIGHT_M_PER_NS / 2);
        double thicknessM = EchoEnvelope.SIZE * response.stepM / (2 * Math.sqrt(eps.value()));
        Layer target = new Layer.Dielectric(topM, thicknessM, eps, null);
        return new Estimate(
                status,
                settings.method(),
                List.of(target, new Layer.Dielectric(topM + thicknessM, null, host, null)),
                new Target(target, eps.value() / host.value()),
                topM + thicknessM,
                envelope.noiseShare * Math.abs(scale * peak()),
                solution.iterations(),
                budget.elapsedUs(),
                true,
                detail ? detail(topM) : null,
                status == Status.POOR_FIT ? Diagnosis.IMPOSSIBLE_GROUND : null);
    }

    private Estimate withoutValue(Diagnosis diagnosis) {
        long solveUs = budget.elapsedUs();
        return new Estimate(
                Status.POOR_FIT, settings.method(), List.of(), null, 0, 0, 0, solveUs, true, null, diagnosis);
    }

    private double bounded(double eps) {
        return VectorOps.clamp(eps, settings.epsMin(), settings.epsMax());
    }

    private Detail detail(double topM) {
        Interval host = reference.background();
        List<Profile.Point> points = new ArrayList<>();
        for (int j = 0; j < solution.count; j++) {
            double eps = solution.eps[j];
            points.add(new Profile.Point(
                    topM + solution.depthM[j] / Math.sqrt(host.value()),
                    new Interval(bounded(host.value() * eps), bounded(host.low() * eps), bounded(host.high() * eps))));
        }
        return new Detail(new Profile(points), envelope.echo(scale), envelope.bump(scale), solution.history());
    }

    @Override
    public Signal rehearsal(int seed) {
        Waveform echo = reference.echo();
        Waveform air = reference.air();
        double share = 0.3 + 0.1 * Math.floorMod(seed, 7);
        double[] samples = new double[echo.size()];
        Arrays.setAll(samples, i -> share * echo.sample(i) + (air == null ? 0 : (1 - share) * air.sample(i)));
        return new Waveform(echo.startNs(), echo.intervalNs(), samples);
    }

    @Override
    public Inverter.Engine copy() {
        return new ReferenceInversion(settings, reference, reference.echo(), clockNs);
    }
}
