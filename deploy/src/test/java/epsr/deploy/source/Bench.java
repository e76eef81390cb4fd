package epsr.deploy.source;

import static epsr.deploy.fixture.Patience.until;

import epsr.deploy.fixture.Ports;
import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.device.source.SourceSpec;
import epsr.inversion.Trace;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Reads a source on a thread of its own, as the appliance does. Closing throws whatever that thread met. */
final class Bench implements AutoCloseable {
    /** The links that carry frames. */
    enum Wire {
        SPI,
        TCP,
        UDP
    }

    /** An emulated digitiser and the source that reads it, connected. */
    record Rig(Emulator radar, Bench bench, WiredBoard pi) implements AutoCloseable {
        @Override
        public void close() throws IOException, ExecutionException {
            try (radar) {
                bench.close();
            }
        }
    }

    private final TraceSource source;
    private final List<Trace> traces = Collections.synchronizedList(new ArrayList<>());
    private final FutureTask<Void> reader;

    Bench(TraceSource source) {
        this.source = source;
        reader = background(() -> {
            for (Trace trace = source.next(); trace != null; trace = source.next()) {
                traces.add(trace);
            }
            return null;
        });
    }

    static Rig rig(Wire wire, FaultSchedule faults, SourceOptions options) throws IOException {
        WiredBoard pi = new WiredBoard();
        Emulator radar = switch (wire) {
            case SPI -> Emulator.on(pi.wire, faults);
            case TCP -> Emulator.open("tcp://127.0.0.1:0", faults);
            case UDP -> Emulator.open("udp://127.0.0.1:" + Ports.freeUdp(), faults);
        };
        Bench bench = new Bench(Sources.open(SourceSpec.parse(radar.spec()), null, options, pi));
        until(() -> bench.health().connected());
        return new Rig(radar, bench, pi);
    }

    static FutureTask<Void> background(Callable<Void> work) {
        FutureTask<Void> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "bench");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Plays until the emulator is closed. */
    static void play(Emulator emulator, TraceSource source) {
        FutureTask<Void> unused = background(() -> {
            emulator.play(source);
            return null;
        });
    }

    SourceHealth health() {
        return source.health();
    }

    /** The health without the vehicle's motion. */
    SourceHealth counts() {
        SourceHealth now = health();
        return new SourceHealth(
                now.connected(),
                now.lost(),
                now.corrupt(),
                now.duplicates(),
                now.reconnects(),
                now.restarts(),
                SourceHealth.Motion.UNKNOWN,
                now.fault());
    }

    List<Trace> traces() {
        return List.copyOf(traces);
    }

    /** Waits until there are this many. */
    List<Trace> traces(long count) {
        until(() -> traces.size() >= count);
        return traces();
    }

    @Override
    public void close() throws IOException, ExecutionException {
        source.close();
        until(reader::isDone);
        try {
            reader.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
