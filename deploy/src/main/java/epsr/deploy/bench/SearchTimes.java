package epsr.deploy.bench;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Settings;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.AntennaMount;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.DownwardSearch;
import epsr.inversion.detection.ObjectListener;
import epsr.simulator.Simulation;
import java.util.ArrayList;
import java.util.List;

/**
 * The search for objects under the array of the simulator's scene {@code array}, on one thread. The traces are inverted
 * beforehand, and the fits of the objects are not run.
 */
final class SearchTimes implements ObjectListener {
    private static final String SCENE = "array";

    private final List<Trace> lap = new ArrayList<>();
    private final List<Estimate> estimates = new ArrayList<>();
    private final DownwardSearch search;
    private final int channels;
    private final double stepM;
    private long scans;
    private long ids;

    private SearchTimes() throws InterruptedException {
        Simulation array = Simulation.of(SCENE);
        Settings settings = array.settings();
        Inverter inverter = new Inverter(settings, array.trace(0).signal(), System::nanoTime);
        for (long k = 0; k < array.tracesPerLap(); k++) {
            Stopwatch.checkInterrupt();
            Trace trace = array.trace(k);
            lap.add(trace);
            estimates.add(inverter.invert(trace.signal()));
        }
        channels = array.channels();
        stepM = array.scene().lane().stepM();
        search = new DownwardSearch(
                channel -> settings,
                new AntennaMount(
                        settings.look(), channels, array.scene().radar().channelSpacingM()),
                new Materials(List.of()),
                this);
    }

    static List<BenchRow> measure(Stopwatch stopwatch) throws InterruptedException {
        return List.of(new SearchTimes().row(stopwatch));
    }

    /** Whole scans are timed, since the first trace of each sets off the focusing of all channels. */
    private BenchRow row(Stopwatch stopwatch) throws InterruptedException {
        Stopwatch.TaskTimes times = stopwatch.warmAndTime(lap.size() / channels, this::scan);
        return new BenchRow()
                .with("scene", SCENE)
                .with("channels", channels)
                .ms("trace_cpu", times.meanCpuNs() / channels)
                .ms("trace_mean", times.wallNs().getMean() / channels)
                .ms("scan_p99", (double) times.wallNs().getValueAtPercentile(99));
    }

    /** The lap's traces come round again, ever further along the track. */
    private void scan(int inLap) {
        for (int channel = 0; channel < channels; channel++) {
            int k = inLap * channels + channel;
            search.accept(
                    new Trace(
                            new Stamp(channel, scans, null, null, scans * stepM),
                            lap.get(k).signal()),
                    estimates.get(k));
        }
        scans++;
    }

    @Override
    public long newId() {
        return ids++;
    }

    @Override
    public void alert(Alert alert) {}

    @Override
    public void contact(ContactFit fit) {}
}
