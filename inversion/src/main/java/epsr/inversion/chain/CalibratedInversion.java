package epsr.inversion.chain;

import epsr.inversion.Detail;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Profile;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.chain.StageClock.Stage;
import epsr.inversion.deconvolution.Deconvolution;
import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.model.ObliqueIncidence;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.refine.FullWaveformInversion;
import epsr.inversion.report.EstimateBuilder;
import epsr.inversion.sensor.ConditionedSignal;
import epsr.inversion.sensor.Sensor;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.Budget;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.GlobalSolver;
import java.util.Random;
import java.util.function.LongSupplier;

/** The stages from a calibrated signal to an estimate: condition, deconvolve, solve globally, refine, report. */
final class CalibratedInversion implements Inverter.Engine {
    /** How much wider the intervals are when time ran out on a fit that already explained the trace. */
    private static final double HURRIED = 2;

    private final Settings settings;
    private final Sensor sensor;
    private final EchoDictionary dictionary;
    private final LongSupplier clockNs;
    private final ObliqueIncidence optics;
    private final Budget budget;
    private final ConditionedSignal reading;
    private final Deconvolution deconvolution;
    private final GlobalSolver solver;
    private final GlobalSolution solution = new GlobalSolution();
    private final FullWaveformInversion refinement;
    private final PlausibilityChecks plausibility;
    private final EstimateBuilder reporter;

    CalibratedInversion(Settings settings, Sensor sensor, EchoDictionary dictionary, LongSupplier clockNs) {
        this.settings = settings;
        this.sensor = sensor;
        this.dictionary = dictionary;
        this.clockNs = clockNs;
        optics = new ObliqueIncidence(settings.look(), settings.epsMin(), settings.epsMax());
        budget = new Budget(clockNs);
        reading = new ConditionedSignal(sensor.size());
        deconvolution = new Deconvolution(sensor.coverage(), dictionary);
        // To a global solver, a tilted beam is a straight one in a medium whose index is the admittance.
        deconvolution.response.epsMin = Math.min(1, Math.exp(2 * optics.leastLevel));
        deconvolution.response.epsMax = Math.max(1.01, Math.exp(2 * optics.mostLevel));
        solver = GlobalSolvers.of(settings, deconvolution.response.rho.length);
        refinement = new FullWaveformInversion(sensor, dictionary, optics, settings.objectDiameterM(), reading, budget);
        plausibility = new PlausibilityChecks(settings, sensor.coverage());
        reporter = new EstimateBuilder(settings, sensor.coverage(), dictionary, optics, refinement.uncertainty);
    }

    @Override
    public Inverter.Engine copy() {
        return new CalibratedInversion(settings, sensor.copy(), dictionary, clockNs);
    }

    @Override
    public Estimate invert(Signal signal, long budgetNs, boolean detail) {
        budget.start(budgetNs);
        Status fault = sensor.read(signal, reading);
        finished(Stage.CONDITION);
        if (fault != null) {
            return unexamined(fault);
        }
        boolean echoes = deconvolution.run(reading, budget);
        finished(Stage.DECONVOLVE);
        if (!echoes) {
            return unexamined(budget.cutShort() ? Status.DEADLINE : plausibility.withoutEchoes(reading));
        }
        Double depthM = settings.depthM();
        if (depthM != null && optics.cos == 1) {
            double belowM = depthM - (deconvolution.originM - reading.shiftM) / 2;
            deconvolution.response.depthM = Math.max(belowM, 4 * deconvolution.response.stepM);
        }
        solution.clear();
        solver.solve(deconvolution.response, budget, solution);
        finished(Stage.SOLVE);
        refinement.run(solution, deconvolution.originM, deconvolution.noiseVariance(), settings.refine());
        finished(Stage.REFINE);
        LayeredModel ground = refinement.fit().ground;
        boolean poor = refinement.poor() || plausibility.contrived(ground, deconvolution);
        Status status = budget.cutShort() ? Status.DEADLINE : poor ? Status.POOR_FIT : Status.CONVERGED;
        if (plausibility.empty(ground)) {
            return unexamined(status == Status.CONVERGED ? plausibility.withoutEchoes(reading) : status);
        }
        Estimate estimate = report(status, detail);
        finished(Stage.REPORT);
        return estimate;
    }

    private void finished(Stage stage) {
        if (clockNs instanceof StageClock clock) {
            clock.finished(stage);
        }
    }

    private Estimate report(Status status, boolean detail) {
        boolean hurried = status == Status.DEADLINE;
        boolean unfounded = hurried ? !refinement.settled() : status == Status.POOR_FIT && settings.refine();
        double widening = unfounded ? Double.POSITIVE_INFINITY : hurried ? HURRIED : 1;
        EstimateBuilder.Findings findings = reporter.findings(reading.shiftM, refinement.detectable(), widening);
        if (status == Status.CONVERGED && findings.layers().isEmpty()) {
            // The depth ends above the ground, which must not read as ground that was examined.
            return unexamined(Status.NO_SIGNAL);
        }
        if (status == Status.CONVERGED && plausibility.held(findings.layers())) {
            return report(Status.POOR_FIT, detail);
        }
        Detail shown = detail ? detail(findings.reachM()) : null;
        return new Estimate(
                status,
                settings.method(),
                findings.layers(),
                findings.target(),
                findings.reachM(),
                Math.sqrt(refinement.fit().energy / sensor.size()),
                solution.iterations(),
                budget.elapsedNs() / 1000,
                false,
                shown);
    }

    private Detail detail(double reachM) {
        double[] fitted = reading.data.clone();
        VectorOps.add(fitted, -1, refinement.fit().residual);
        Profile profile = settings.refine()
                ? reporter.profile(reachM)
                : reporter.profile(solution, deconvolution.originM, reachM);
        return new Detail(profile, sensor.display(reading.data), sensor.display(fitted), solution.history());
    }

    private Estimate unexamined(Status status) {
        return Estimate.unexamined(status, settings.method(), budget.elapsedNs() / 1000);
    }

    @Override
    public Signal rehearsal(int seed) {
        Random random = new Random(0x9E3779B97F4A7C15L * seed);
        SensorRange coverage = sensor.coverage();
        double spanM = Math.min(coverage.latestM() - coverage.earliestM(), 120 * coverage.stepM());
        LayeredModel ground = new LayeredModel();
        ground.count = 1 + Math.floorMod(seed, 3);
        double timeM = coverage.earliestM() + 0.1 * spanM;
        for (int i = 0; i < ground.count; i++) {
            timeM += (0.1 + 0.08 * random.nextDouble()) * spanM;
            ground.timeM[i] = timeM;
            double jump = (random.nextBoolean() ? 1 : -1) * (0.25 + 0.3 * random.nextDouble());
            double level = i == 0 ? 0.7 + 0.4 * random.nextDouble() : i == 1 ? ground.level[0] + jump : ground.level[0];
            ground.level[i] = VectorOps.clamp(level, optics.leastLevel, optics.mostLevel);
        }
        ground.lossPerM = Math.floorMod(seed, 4) == 3 ? 0.15 / coverage.stepM() : 0;
        double[] data = new double[sensor.size()];
        refinement.predict(ground, data);
        return sensor.raw(data, 0.004, random);
    }
}
