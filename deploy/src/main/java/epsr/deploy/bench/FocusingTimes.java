package epsr.deploy.bench;

import epsr.device.file.ArrayFile;
import epsr.inversion.Settings;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundListener;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.focus.LookAheadPlan;
import epsr.inversion.focus.LookAheadSearch;
import epsr.inversion.solver.Budget;
import epsr.simulator.ahead.ForwardDrive;
import epsr.simulator.ahead.ForwardScenes;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Looking ahead on one thread, with 32 channels of 512 samples and a scan each 0.5 m. Clear ground costs the focusing
 * and the search alone. Objects add their alerts and fits.
 */
final class FocusingTimes implements ObjectListener, GroundListener {
    private static final double SPACING_M = 0.5;
    private static final double KM_PER_H = 3.6;

    private static final String SCENE = """
            [drive]
            odometry = "wheel"
            objects = %d
            [[leg]]
            length_m = 36
            """;

    private final List<Trace> lap;
    private final LookAheadPlan plan;
    private final LookAheadSearch search;
    private final int channels;
    private long scans;
    private long ids;

    private FocusingTimes(int objects) {
        ForwardDrive drive = new ForwardDrive(ForwardScenes.parse(SCENE.replace("%d", String.valueOf(objects))));
        Settings settings = drive.settings();
        lap = LongStream.range(0, drive.tracesPerLap()).mapToObj(drive::trace).toList();
        channels = drive.channels();
        plan = new LookAheadPlan(
                ArrayFile.parse("the array", drive.arrayToml()),
                channel -> settings,
                drive.backgroundEps(),
                new Materials(List.of()));
        search = new LookAheadSearch(plan, this, this);
    }

    static List<BenchRow> measure(Stopwatch stopwatch) throws InterruptedException {
        return List.of(
                new FocusingTimes(0).row("clear", stopwatch), new FocusingTimes(8).row("8 objects in 36 m", stopwatch));
    }

    private BenchRow row(String ground, Stopwatch stopwatch) throws InterruptedException {
        Stopwatch.TaskTimes times = stopwatch.warmAndTime(lap.size() / channels, this::scan);
        return new BenchRow()
                .with("ground", ground)
                .with("channels", channels)
                .ms("scan_cpu", times.meanCpuNs())
                .ms("scan_mean", times.wallNs().getMean())
                .ms("scan_p99", (double) times.wallNs().getValueAtPercentile(99))
                .measured(
                        "top_speed_km_per_h",
                        KM_PER_H * SPACING_M / (times.wallNs().getMean() / 1e9));
    }

    /** The lap's traces come round again, ever further along the track. */
    private void scan(int inLap) {
        for (int channel = 0; channel < channels; channel++) {
            Trace trace = new Trace(
                    new Stamp(channel, scans, null, null, scans * SPACING_M),
                    lap.get(inLap * channels + channel).signal());
            search.accept(trace, plan.screen(trace));
        }
        scans++;
    }

    @Override
    public long newId() {
        return ids++;
    }

    @Override
    public void contact(ContactFit fit) {
        fit.run(Budget.unlimited());
    }

    @Override
    public void alert(Alert alert) {}

    @Override
    public void strip(GroundStrip strip) {}

    @Override
    public void stretch(Stretch stretch) {}

    @Override
    public void odometry(@Nullable String problem) {}
}
