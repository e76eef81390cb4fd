package epsr.inversion.chain;

import epsr.inversion.Detail;
import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Profile;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.chain.StageClock.Stage;
import epsr.inversion.deconvolution.Deconvolution;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.FullWaveformInversion;
import epsr.inversion.report.EstimateBuilder;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The stages from a calibrated signal to an estimate: condition, deconvolve, solve globally, refine, report. */
final class CalibratedInversion implements Inverter.Engine {
    /** How much wider the intervals are when time ran out on a fit that already explained the trace. */
    private static final double DEADLINE_WIDENING = 2;

    /** The fewest grid steps that a global solver is asked for, however shallow a depth is wanted. */
    private static final int MIN_DEPTH_STEPS = 4;

    /** A global solver needs room above air, where it starts. */
    private static final double MIN_SOLVER_EPS_MAX = 1.01;

    private final Settings settings;
    private final Sensor sensor;
    private final EchoDictionary dictionary;
    private final LongSupplier clockNs;
    private final ObliqueIncidence incidence;
    private final Budget budget;
    private final ConditionedSignal conditioned;
    private final Deconvolution deconvolution;
    private final IntFunction<GlobalSolver> solvers;
    private final GlobalSolver solver;
    private final GlobalSolution solution = new GlobalSolution();
    private final FullWaveformInversion refinement;
    private final PlausibilityChecks plausibility;
    private final EstimateBuilder builder;

    CalibratedInversion(Settings settings, Sensor sensor, EchoDictionary dictionary, LongSupplier clockNs) {
        this(settings, sensor, dictionary, clockNs, capacity -> GlobalSolvers.of(settings, capacity));
    }

    /** With any global solver, made for step responses of up to a length. */
    CalibratedInversion(
            Settings settings,
            Sensor sensor,
            EchoDictionary dictionary,
            LongSupplier clockNs,
            IntFunction<GlobalSolver> solvers) {
        this.solvers = solvers;
        this.settings = settings;
        this.sensor = sensor;
        this.dictionary = dictionary;
        this.clockNs = clockNs;
        incidence = new ObliqueIncidence(settings.look(), settings.epsMin(), settings.epsMax());
        budget = new Budget(clockNs);
        conditioned = new ConditionedSignal(sensor.size());
        deconvolution = new Deconvolution(sensor.range(), dictionary);
        // To a global solver, a tilted beam is a straight one in a medium whose index is the admittance.
        deconvolution.response.epsMin = Math.min(1, Math.exp(2 * incidence.minLogAdmittance));
        deconvolution.response.epsMax = Math.max(MIN_SOLVER_EPS_MAX, Math.exp(2 * incidence.maxLogAdmittance));
        solver = solvers.apply(deconvolution.response.rho.length);
        refinement = new FullWaveformInversion(
                sensor, dictionary, incidence, settings.objectDiameterM(), conditioned, budget);
        plausibility = new PlausibilityChecks(settings, sensor.range());
        builder = new EstimateBuilder(
                settings, sensor.range(), dictionary, incidence, refinement.errors, refinement.alternatives);
    }

    @Override
    public Inverter.Engine copy() {
        return new CalibratedInversion(settings, sensor.copy(), dictionary, clockNs, solvers);
    }

    @Override
    public Estimate invert(Signal signal, long budgetNs, boolean detail) {
        budget.start(budgetNs);
        Status fault = sensor.read(signal, conditioned);
        finished(Stage.CONDITION);
        if (fault != null) {
            return unexamined(fault);
        }
        if (conditioned.probe) {
            return refused(Diagnosis.TDR_PROBE);
        }
        boolean echoes = deconvolution.run(conditioned, budget);
        finished(Stage.DECONVOLVE);
        if (!echoes) {
            return withoutGround(null);
        }
        Double depthM = settings.depthM();
        if (depthM != null && incidence.cos == 1) {
            double belowM = depthM - (deconvolution.originM - conditioned.shiftM) / 2;
            deconvolution.response.depthM = Math.max(belowM, MIN_DEPTH_STEPS * deconvolution.response.stepM);
        }
        solution.clear();
        solver.solve(deconvolution.response, budget, solution);
        finished(Stage.SOLVE);
        refinement.run(solution, deconvolution.originM, deconvolution.noiseVariance(), settings.refine());
        finished(Stage.REFINE);
        Diagnosis diagnosis = plausibility.diagnose(refinement, deconvolution, conditioned.shiftM);
        if (plausibility.empty(refinement.fit().ground)) {
            return withoutGround(diagnosis);
        }
        Estimate estimate = report(budget.cutShort() ? null : diagnosis, detail);
        finished(Stage.REPORT);
        return estimate;
    }

    private void finished(Stage stage) {
        if (clockNs instanceof StageClock clock) {
            clock.finished(stage);
        }
    }

    private Estimate report(@Nullable Diagnosis diagnosis, boolean detail) {
        boolean late = budget.cutShort();
        Status status = late ? Status.DEADLINE : diagnosis == null ? Status.CONVERGED : Status.POOR_FIT;
        boolean unfounded = late ? !refinement.settled() : diagnosis != null && settings.refine();
        double widening = unfounded ? Double.POSITIVE_INFINITY : late ? DEADLINE_WIDENING : 1;
        EstimateBuilder.Findings findings = builder.findings(conditioned.shiftM, refinement.detectable(), widening);
        if (status == Status.CONVERGED && findings.layers().isEmpty()) {
            // The depth ends above the ground, which must not read as ground that was examined.
            return unexamined(Status.NO_SIGNAL);
        }
        if (status == Status.CONVERGED && plausibility.atNarrowedBound(findings.layers())) {
            return report(Diagnosis.AT_BOUND, detail);
        }
        Detail shown = detail ? detail(findings.reachM()) : null;
        return new Estimate(
                status,
                settings.method(),
                findings.layers(),
                findings.target(),
                findings.reachM(),
                Math.sqrt(refinement.fit().rss() / sensor.size()),
                solution.iterations(),
                budget.elapsedUs(),
                false,
                shown,
                diagnosis);
    }

    private Detail detail(double reachM) {
        double[] fitted = conditioned.data.clone();
        VectorOps.add(fitted, 1, refinement.fit().residual);
        Profile profile =
                settings.refine() ? builder.profile(reachM) : builder.profile(solution, deconvolution.originM, reachM);
        return new Detail(profile, sensor.display(conditioned.data), sensor.display(fitted), solution.history());
    }

    private Estimate withoutGround(@Nullable Diagnosis diagnosis) {
        if (budget.cutShort()) {
            return unexamined(Status.DEADLINE);
        }
        if (diagnosis == null && !PlausibilityChecks.loud(conditioned)) {
            return unexamined(Status.NO_SIGNAL);
        }
        return refused(diagnosis == null ? Diagnosis.UNEXPLAINED_ECHOES : diagnosis);
    }

    private Estimate refused(Diagnosis diagnosis) {
        return new Estimate(
                Status.POOR_FIT,
                settings.method(),
                List.of(),
                null,
                0,
                0,
                0,
                budget.elapsedUs(),
                false,
                null,
                diagnosis);
    }

    private Estimate unexamined(Status status) {
        return Estimate.unexamined(status, settings.method(), budget.elapsedUs());
    }

    @Override
    public Signal rehearsal(int seed) {
        Random random = new Random(0x9E3779B97F4A7C15L * seed);
        double[] data = new double[sensor.size()];
        refinement.predict(RehearsalGrounds.of(seed, random, sensor.range(), incidence), data);
        return sensor.raw(data, RehearsalGrounds.NOISE, random);
    }
}
