package epsr.deploy.offline;

import epsr.deploy.pipeline.Inverters;
import epsr.deploy.pipeline.WarmUp;
import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TraceFilters;
import epsr.device.file.RadarFile;
import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.coverage.Odometer;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Inverts every trace of a file as a stream, with the appliance's own inverters and so with its answers. */
public final class FileInversion {
    /** The unit and the run in an offline record, so that a file gives the same records every time. */
    public static final String OFFLINE = "offline";

    /** Code that Java has not yet compiled would miss a deadline that it later meets with ease. */
    private static final Duration WARM_UP = Duration.ofSeconds(2);

    private final ChannelSettings settings;
    private final List<Inverters> methods;
    private final long budgetNs;
    private final boolean detail;
    private final Set<Integer> channelsSeen = new HashSet<>();

    /** A trace as it was inverted, its results, and those in words. */
    public record InvertedTrace(Trace trace, List<ResultRecord> reports, String text) {}

    /** Each trace gets one report from each method, in place of the method in the settings. */
    public FileInversion(ChannelSettings settings, List<Method> methods, @Nullable Long deadlineNs, boolean detail) {
        this.settings = settings;
        this.methods = methods.stream().map(Inverters.of(settings)::with).toList();
        this.budgetNs = deadlineNs == null ? Inverter.NO_DEADLINE : deadlineNs;
        this.detail = detail;
    }

    /**
     * Runs to the end of the file.
     *
     * @param printer words one trace's reports, on any thread
     * @param out gets those reports and words, in the file's order and on one thread at a time
     * @throws epsr.inversion.InputException if the settings do not suit a channel's first trace
     */
    public void run(
            RadarFile file,
            TraceRange range,
            TraceFilters filters,
            int threads,
            Function<List<ResultRecord>, String> printer,
            Consumer<InvertedTrace> out)
            throws IOException, InterruptedException {
        Function<Trace, InvertedTrace> work = trace -> {
            List<ResultRecord> reports = solve(trace);
            return new InvertedTrace(trace, reports, printer.apply(reports));
        };
        Odometer odometer = new Odometer(null);
        new OrderedParallelMap<>(() -> read(file, range, odometer, filters), work, out, threads).run();
    }

    private @Nullable Trace read(RadarFile file, TraceRange range, Odometer odometer, TraceFilters filters)
            throws IOException {
        Trace trace;
        do {
            trace = file.next();
            trace = trace == null ? null : new Trace(odometer.place(trace.stamp()), trace.signal());
        } while (trace != null && !range.contains(trace.stamp().seq()));
        if (trace == null) {
            return null;
        }
        int channel = trace.stamp().channel();
        if (settings.serves(channel) && channelsSeen.add(channel)) {
            Signal example = trace.signal();
            List<Inverter> prepared = methods.stream()
                    .map(method -> method.expect(channel, example))
                    .filter(Objects::nonNull)
                    .toList();
            if (budgetNs != Inverter.NO_DEADLINE && channelsSeen.size() == 1) {
                prepared.forEach(inverter -> WarmUp.run(inverter, 1, WARM_UP, () -> false, (signal, estimate) -> {}));
            }
        }
        return filters.apply(trace);
    }

    private List<ResultRecord> solve(Trace trace) {
        List<ResultRecord> reports = new ArrayList<>(methods.size());
        for (Inverters method : methods) {
            reports.add(new ResultRecord(OFFLINE, OFFLINE, trace.stamp(), method.solve(trace, budgetNs, detail)));
        }
        return reports;
    }
}
