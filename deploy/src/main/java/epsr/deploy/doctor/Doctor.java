package epsr.deploy.doctor;

import epsr.deploy.config.Config;
import epsr.deploy.doctor.SourceProbe.ProbeResult;
import epsr.deploy.pipeline.Inverters;
import epsr.deploy.service.RunPlan;
import epsr.deploy.service.StateDirectory;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.source.Sources;
import epsr.device.Lamps;
import epsr.device.TraceSource;
import epsr.device.pi.LampOptions;
import epsr.device.pi.PiModel;
import epsr.device.source.RadarSpec;
import epsr.device.source.SourceSpec;
import epsr.device.text.FailureMessages;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Trace;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks all that a run needs, without publishing anything. One failure does not hide the others. */
public final class Doctor {
    /** Long enough for two sweeps of a network analyser. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Duration WARM_UP = Duration.ofSeconds(2);
    private static final Duration BEEP = Duration.ofMillis(300);
    private static final Duration TRIAL = Duration.ofSeconds(1);
    private static final int SYNTHETIC_TRACES = 16;

    /** Makes the plan, which is where a bad calibration shows. */
    public interface Planner {
        RunPlan plan() throws IOException;
    }

    private Doctor() {}

    /** Gives each result as soon as it is known. */
    public static void examine(Config config, SourceOptions hardware, Planner planner, Consumer<CheckResult> out)
            throws InterruptedException, ExecutionException {
        SourceSpec spec = config.source();
        boolean applianceRuns = StateDirectory.inUse(config.stateDir());
        out.accept(
                spec == null
                        ? CheckResult.fail("configuration", "it names no source; set source, or give --source")
                        : CheckResult.ok("configuration", "unit " + config.unit() + ", source " + spec));
        out.accept(HostChecks.disk(config));
        out.accept(HostChecks.clock());
        out.accept(HostChecks.broker(config.broker(), applianceRuns));
        if (spec == null) {
            return;
        }
        PiModel model = PiModel.read();
        if (model != null) {
            out.accept(PiChecks.board(model, hardware));
        }
        // Two readers of one radar would each spoil the other's frames, and a trial would take the running one's cores.
        ProbeResult heard = applianceRuns
                ? report(CheckResult.warn("device", "not checked, since an epsr is running; stop it first"), out)
                : listen(spec, hardware, out);
        int calibratedChannels = 0;
        try {
            RunPlan plan = planner.plan();
            calibratedChannels = plan.settings().channels();
            solve(plan, heard, applianceRuns, out);
        } catch (InputException | IOException e) {
            out.accept(CheckResult.fail("calibration", FailureMessages.of(e)));
            out.accept(CheckResult.warn("speed", "not checked, since nothing can be solved"));
        }
        CheckResult channels = heard.channels().check(calibratedChannels);
        if (channels != null) {
            out.accept(channels);
        }
        if (hardware.file().scanSpacingM() == null
                && !heard.traces().isEmpty()
                && heard.traces().stream().noneMatch(Doctor::isPlaced)) {
            out.accept(CheckResult.warn(
                    "distance",
                    "the traces carry no distance or position, so no ground can count as examined; set [wheel],"
                            + " [position] or scan_spacing_m"));
        }
    }

    private static boolean isPlaced(Trace trace) {
        return trace.stamp().distanceM() != null || trace.stamp().position() != null;
    }

    /** The lamps are on, and the buzzer sounds briefly, while it listens. */
    private static ProbeResult listen(SourceSpec spec, SourceOptions hardware, Consumer<CheckResult> out)
            throws InterruptedException {
        try (Lamps lamps = Sources.lamps(hardware)) {
            lamps.health(true);
            lamps.contact(true);
            if (hardware.lamps().buzzerPin() != null) {
                lamps.buzzer(true);
                Thread.sleep(BEEP.toMillis());
                lamps.buzzer(false);
            }
            try (TraceSource source = Sources.open(spec, null, hardware)) {
                ProbeResult heard = SourceProbe.to(spec.toString(), source, PATIENCE);
                out.accept(heard.check());
                if (hardware.wheel() != null && spec instanceof RadarSpec) {
                    out.accept(PiChecks.wheel(source.health()));
                }
                if (!hardware.lamps().equals(LampOptions.NONE)) {
                    out.accept(PiChecks.lamps(lamps));
                }
                return heard;
            }
        } catch (InputException | IOException e) {
            return report(CheckResult.fail("device", FailureMessages.of(e)), out);
        }
    }

    private static ProbeResult report(CheckResult unheard, Consumer<CheckResult> out) {
        out.accept(unheard);
        return ProbeResult.nothing(unheard);
    }

    private static void solve(RunPlan plan, ProbeResult heard, boolean applianceRuns, Consumer<CheckResult> out)
            throws InterruptedException, ExecutionException {
        Inverters inverters = Inverters.of(plan.settings());
        List<Trace> traces = heard.traces();
        if (traces.isEmpty()) {
            Trace example = plan.feed().example();
            Inverter inverter = inverters.expect(example.stamp().channel(), example.signal());
            traces = IntStream.range(0, SYNTHETIC_TRACES)
                    .mapToObj(seed ->
                            new Trace(example.stamp(), inverter == null ? example.signal() : inverter.rehearsal(seed)))
                    .toList();
            out.accept(CheckResult.warn(
                    "calibration", "is usable" + SolverChecks.age(plan.calibratedAt()) + ", but met no real trace"));
        } else {
            List<Trace> served = traces.stream()
                    .filter(trace -> plan.settings().serves(trace.stamp().channel()))
                    .toList();
            // With no channel served, this is what refuses.
            (served.isEmpty() ? traces : served)
                    .forEach(trace -> inverters.expect(trace.stamp().channel(), trace.signal()));
            out.accept(SolverChecks.fit(inverters, traces, plan.calibratedAt()));
            traces = served;
        }
        if (plan.settings().lookAhead() != null) {
            out.accept(CheckResult.warn(
                    "speed", "not checked, since an array is focused along a drive; see the latency in the status"));
            return;
        }
        if (applianceRuns) {
            out.accept(
                    CheckResult.warn("speed", "not checked, since an epsr is running; see the latency in its status"));
            return;
        }
        int workers = plan.config().pipeline().workers();
        Double configured = plan.config().ratePerS();
        // One thread warms up, which leaves a core to Java's compiler.
        SolverChecks.capacityPerS(inverters, traces, 1, WARM_UP);
        out.accept(SolverChecks.speed(
                SolverChecks.capacityPerS(inverters, traces, workers, TRIAL),
                workers,
                configured != null ? configured : heard.ratePerS()));
    }
}
