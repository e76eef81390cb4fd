package epsr.deploy.calibration;

import epsr.device.file.TraceWriter;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.preprocess.SignalSamples;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;

/**
 * A simulated radar that can be shown one thing after another. Each channel has a fifth less gain than the one before.
 *
 * @param radar the lines of a scene's [radar] and [receiver], with ; between them
 */
public record Rig(String radar, int channels) {
    public static final String SKY = "[[layer]];eps=1";
    public static final String PLATE = "[[layer]];metal=true";

    /** Plastic of 2.9 under 10 cm of sand of 6. */
    public static final String BURIED = buried(6, 2.9);

    /** 100 ps of jitter is a whole sample. */
    public static final Rig PULSE = new Rig(
            "spreading='point';samples=128;interval_ns=0.1;"
                    + "[receiver];noise=0.003;direct_wave=1.5;offset=0.05;jitter_ps=100;bits=16",
            2);

    public static final Rig SWEEP =
            new Rig("kind='sweep';samples=60;start_ghz=0.3;stop_ghz=3;[receiver];noise=0.003;direct_wave=1.5", 1);

    public static String buried(double soil, double eps) {
        return "[[layer]];eps=" + soil + ";thickness_m=0.1;[[layer]];eps=" + eps + ";thickness_m=0.08;[[layer]];eps="
                + soil;
    }

    /** The same radar with some of its lines changed. */
    public Rig with(String before, String after) {
        return new Rig(radar.replace(before, after), channels);
    }

    /** So many traces of each channel, the channels taking turns. */
    public List<Trace> traces(String ground, int count) {
        String scene = "seed=" + Math.floorMod(ground.hashCode(), 1000) + ";[radar];channels=" + channels + ";" + radar
                + ";[lane];step_m=0.01;length_m=" + (count + 1) / 100.0 + ";" + ground;
        Simulation simulation = new Simulation(Scenes.parse(scene.replace(';', '\n')));
        return LongStream.range(0, (long) count * channels)
                .mapToObj(simulation::trace)
                .map(trace -> scaled(trace, Math.pow(0.8, trace.stamp().channel())))
                .toList();
    }

    public Path record(Path file, String ground, int count) throws IOException {
        return save(file, traces(ground, count));
    }

    public static Trace scaled(Trace trace, double gain) {
        return changed(trace, value -> gain * value);
    }

    public static Trace changed(Trace trace, DoubleUnaryOperator change) {
        Signal signal = trace.signal();
        return new Trace(
                trace.stamp(),
                SignalSamples.replace(
                        signal,
                        Arrays.stream(SignalSamples.of(signal)).map(change).toArray()));
    }

    public static Path save(Path file, List<Trace> traces) throws IOException {
        try (TraceWriter writer = TraceWriter.create(file)) {
            for (Trace trace : traces) {
                writer.add(trace);
            }
            writer.finish();
        }
        return file;
    }
}
