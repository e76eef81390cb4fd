package epsr.device.calibration;

import epsr.device.file.FileInfo;
import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.device.recorder.TraceFiles;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.calibration.AlignedAverage;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.inversion.calibration.TraceCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A recording of the plate, a reference or the sky: the average of each channel's traces. */
public final class CalibrationRecording {
    /** The most traces of a channel that are averaged. */
    public static final int MAX_TRACES = 1024;

    private static final Logger LOG = LoggerFactory.getLogger(CalibrationRecording.class);

    /** Of all channels together, so that a recording fits a Pi's heap. */
    private static final long MAX_VALUES = 1 << 21;

    private static final double MAX_LEFT_OUT = 0.25;

    final String name;
    final Instant time;
    final AcquisitionSettings origin;

    /** Whether it is a file with a single channel, which then stands for all. */
    final boolean shared;

    private final SortedMap<Integer, AlignedAverage> averages = new TreeMap<>();

    /** Why each of the other channels that were recorded has no average. */
    private final SortedMap<Integer, String> faults = new TreeMap<>();

    private CalibrationRecording(
            String name,
            Instant time,
            AcquisitionSettings origin,
            boolean shared,
            Map<Integer, TraceCollector> collected) {
        this.name = name;
        this.time = time;
        this.origin = origin;
        this.shared = shared;
        collected.forEach((channel, collector) -> {
            try {
                averages.put(shared ? 0 : channel, collector.average());
            } catch (InputException fault) {
                faults.put(channel, String.valueOf(fault.getMessage()));
            }
        });
        if (averages.isEmpty()) {
            throw faults.isEmpty()
                    ? new InputException(name + " holds no trace; record it again")
                    : ChannelFailures.refusal(faults);
        }
    }

    /**
     * Reads a file and logs its warnings. Its time is that of the file.
     *
     * @throws InputException if it cannot be read, or if every channel is clipped or has no usable trace
     */
    public static CalibrationRecording read(Path file, FileOptions options, @Nullable Double fullScale) {
        try (RadarFile in = TraceFiles.open(file, options)) {
            FileInfo info = in.info();
            info.warnings().forEach(warning -> LOG.warn("{}: {}", file, warning));
            Map<Integer, TraceCollector> collected = new TreeMap<>();
            for (Trace trace = in.next(); trace != null; trace = in.next()) {
                collect(collected, trace, file.toString(), info.channels(), fullScale);
            }
            Instant time = Files.getLastModifiedTime(file).toInstant();
            return new CalibrationRecording(
                    file.toString(), time, AcquisitionSettings.of(info), info.channels() == 1, collected);
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        }
    }

    /** Of traces that a radar has just sent. Refuses what {@link #read} refuses. */
    public static CalibrationRecording of(
            String name, List<Trace> traces, AcquisitionSettings origin, @Nullable Double fullScale) {
        int channels = (int)
                traces.stream().map(trace -> trace.stamp().channel()).distinct().count();
        Map<Integer, TraceCollector> collected = new TreeMap<>();
        traces.forEach(trace -> collect(collected, trace, name, channels, fullScale));
        return new CalibrationRecording(name, Instant.now(), origin, false, collected);
    }

    /** How many traces like this one, of each of so many channels, are averaged at most. */
    static int room(Signal signal, int channels) {
        long values = Math.max(1, (long) channels * signal.size() * (signal instanceof Sweep ? 2 : 1));
        return (int) Math.max(1, Math.min(MAX_TRACES, MAX_VALUES / values));
    }

    /** From 0 to the highest that was recorded, so that a silent channel is not passed over. */
    List<Integer> channels() {
        int highest = Math.max(averages.lastKey(), faults.isEmpty() ? 0 : faults.lastKey());
        return IntStream.rangeClosed(0, highest).boxed().toList();
    }

    /** Whether this and its air recording stand for all channels. */
    boolean sharedWith(@Nullable CalibrationRecording air) {
        return shared && (air == null || air.shared);
    }

    /** Refuses, or warns of, a recording that was taken in another way than this one of the standard. */
    void requireAlike(@Nullable CalibrationRecording other, CalibrationStandard standard) {
        if (other != null) {
            other.origin.compare(other.name, origin, "the " + standard.name() + "'s traces");
        }
    }

    /** Refuses a channel that is missing, flat or clipped. */
    AlignedAverage average(int channel) {
        AlignedAverage average = averages.get(shared ? 0 : channel);
        if (average == null) {
            throw new InputException(faults.getOrDefault(
                    channel, name + " has no trace of this channel; check that the radar sends it"));
        }
        return average;
    }

    /** Also refuses a channel that did not keep still. */
    AlignedAverage steady(int channel) {
        AlignedAverage average = average(channel);
        int all = average.count() + average.leftOut();
        if (average.leftOut() > Math.max(1, MAX_LEFT_OUT * all)) {
            throw new InputException(average.leftOut() + " of " + all + " traces in " + name
                    + " are blank or unlike the rest; keep everything still, and record it again");
        }
        return average;
    }

    /**
     * Returns a line for each channel that is dead, clipped or did not keep still.
     *
     * @throws InputException if that is true of all
     */
    public List<String> check() {
        SortedMap<Integer, String> unfit = new TreeMap<>();
        for (int channel : channels()) {
            try {
                steady(channel);
            } catch (InputException fault) {
                unfit.put(channel, String.valueOf(fault.getMessage()));
            }
        }
        if (unfit.size() == channels().size()) {
            throw ChannelFailures.refusal(unfit);
        }
        return unfit.entrySet().stream()
                .map(fault -> "channel " + fault.getKey() + ": " + fault.getValue())
                .toList();
    }

    private static void collect(
            Map<Integer, TraceCollector> collected,
            Trace trace,
            String name,
            int channels,
            @Nullable Double fullScale) {
        Signal signal = trace.signal();
        collected
                .computeIfAbsent(
                        trace.stamp().channel(),
                        channel -> new TraceCollector(name, signal, room(signal, channels), fullScale))
                .add(signal);
    }
}
