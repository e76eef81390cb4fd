package epsr.deploy.bench;

import epsr.deploy.track.ChannelSettings;
import epsr.device.file.RadarFile;
import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.simulator.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Signals of one shape, what they are of, and how to invert them. */
public record Workload(String scene, Settings settings, List<Signal> signals) {
    private static final int MAX_TRACES = 300;

    public Workload {
        signals = List.copyOf(signals);
    }

    /** Takes traces at even steps along the whole of a file's first calibrated channel. */
    public static Workload of(RadarFile file, ChannelSettings settings) throws IOException {
        Trace first = settings.firstTrace(file, "the file");
        int channel = first.stamp().channel();
        long stride = Math.max(1, (file.info().traces() + MAX_TRACES - 1) / MAX_TRACES);
        List<Signal> signals = new ArrayList<>();
        long seen = 0;
        for (Trace trace = first; trace != null && signals.size() < MAX_TRACES; trace = file.next()) {
            if (trace.stamp().channel() == channel && seen++ % stride == 0) {
                signals.add(trace.signal());
            }
        }
        Workload workload = new Workload("file", settings.apply(channel), signals);
        // Settings that do not suit the traces are refused before anything is printed.
        workload.inverter(System::nanoTime);
        return workload;
    }

    /** Takes traces from all over a lap of one of the simulator's scenes. */
    static Workload ofScene(String name) {
        Simulation simulation = Simulation.of(name);
        List<Signal> signals = new Random(1)
                .longs(MAX_TRACES, 0, simulation.tracesPerLap())
                .mapToObj(index -> simulation.trace(index).signal())
                .toList();
        return new Workload(name, simulation.settings(), signals);
    }

    /** Takes the traces of a lap whose beam meets an object. */
    static Workload overObjects(String name) {
        Simulation simulation = Simulation.of(name);
        int channels = simulation.channels();
        List<Signal> signals = LongStream.range(0, simulation.tracesPerLap())
                .filter(index -> simulation
                                .truth((int) (index % channels), index / channels)
                                .object()
                        != null)
                .limit(MAX_TRACES)
                .mapToObj(index -> simulation.trace(index).signal())
                .toList();
        return new Workload("objects", simulation.settings(), signals);
    }

    /** Takes one trace from each of the first grounds, which all share a radar. */
    static Workload ofGrounds(String scene, Stream<Simulation> grounds, int traces) throws InterruptedException {
        Iterator<Simulation> each = grounds.iterator();
        List<Signal> signals = new ArrayList<>();
        Simulation simulation;
        do {
            Stopwatch.checkInterrupt();
            simulation = each.next();
            signals.add(simulation.trace(0).signal());
        } while (signals.size() < traces);
        return new Workload(scene, simulation.settings(), signals);
    }

    int size() {
        return signals.size();
    }

    int samples() {
        return signals.get(0).size();
    }

    Workload with(Method method) {
        return new Workload(scene, settings.toBuilder().method(method).build(), signals);
    }

    Inverter inverter(LongSupplier clockNs) {
        return new Inverter(settings, signals.get(0), clockNs);
    }
}
