package epsr.simulator.scene;

import epsr.device.text.TomlSection;
import epsr.inversion.Look;
import epsr.inversion.Spreading;
import epsr.simulator.wave.BeamGeometry;
import java.util.List;

/** Reads the [radar] and [receiver] tables of a scene. */
final class RadarReader {
    private static final int MAX_SAMPLES = 8192;
    private static final int MAX_PERIODS = 1000;

    private enum RadarKind {
        PULSE,
        STEP,
        SWEEP
    }

    private RadarReader() {}

    static SceneRadar radar(TomlSection table, EchoSolver solver) {
        Sampling sampling = sampling(table);
        Look look = new Look(
                table.number("look_angle_deg", 0, 85).or(0.0),
                table.choice("polarisation", Look.Polarisation.class).or(Look.Polarisation.HORIZONTAL));
        Spreading spreading = table.choice("spreading", Spreading.class).or(Spreading.PLANE);
        // In three dimensions an antenna is a point source, whatever the scene says for the layers solver.
        boolean point = solver == EchoSolver.FDTD && sampling instanceof Sampling.Pulses;
        BeamGeometry beam = new BeamGeometry(look, point ? Spreading.POINT : spreading);
        if (sampling instanceof Sampling.Steps && beam.spreading() != Spreading.PLANE) {
            throw table.refuse("spreading", "does not apply to a step response, which is a plane wave's; remove it");
        }
        double heightM = table.number("height_m", 0.02, 50).or(0.4);
        return new SceneRadar(
                sampling,
                beam,
                table.number("beam_width_deg", 5, 120).or(60.0),
                heightM,
                table.number("plate_distance_m", 0.02, 1000).or(beam.slantM(heightM)),
                table.integer("channels", 1, 256).or(1),
                table.number("channel_spacing_m", 0.001, 10).or(0.1));
    }

    private static Sampling sampling(TomlSection table) {
        int samples = table.integer("samples", 8, MAX_SAMPLES).or(256);
        return switch (table.choice("kind", RadarKind.class).or(RadarKind.PULSE)) {
            case PULSE -> {
                double frequencyGhz = table.number("frequency_ghz", 0.01, 100).or(1.0);
                double intervalNs = intervalNs(table);
                if (samples * intervalNs * frequencyGhz > MAX_PERIODS) {
                    throw table.refuse(
                            "samples",
                            "and interval_ns span more than " + MAX_PERIODS + " periods of the pulse; lower one");
                }
                yield new Sampling.Pulses(
                        table.choice("pulse", Sampling.Shape.class).or(Sampling.Shape.RICKER),
                        frequencyGhz,
                        samples,
                        intervalNs);
            }
            case STEP -> new Sampling.Steps(samples, intervalNs(table));
            case SWEEP -> {
                double startGhz = table.number("start_ghz", 0.00001, 100).or(0.1);
                double stopGhz = table.number("stop_ghz", 0.01, 100).or(3.0);
                if (stopGhz < startGhz * 1.001) {
                    throw table.refuse("stop_ghz", "is not above start_ghz; raise it");
                }
                yield new Sampling.Sweeps(samples, startGhz, stopGhz);
            }
        };
    }

    private static double intervalNs(TomlSection table) {
        return table.number("interval_ns", 0.001, 100).or(0.05);
    }

    static ReceiverImperfections receiver(TomlSection table, Sampling sampling) {
        if (sampling instanceof Sampling.Steps) {
            refuse(table, List.of("gain", "bits", "direct_wave"), "a step response, which is a reflection coefficient");
        }
        if (sampling instanceof Sampling.Sweeps) {
            refuse(table, List.of("bits", "offset", "offset_drift", "wow"), "a sweep");
        }
        Integer bits = table.integer("bits", 4, 32).orNull();
        return new ReceiverImperfections(
                table.number("gain", 1e-12, 1e12).or(bits == null ? 1 : Math.pow(2, bits - 3)),
                bits,
                table.number("noise", 0, 10).or(0.0),
                table.number("direct_wave", 0, 100).or(0.0),
                table.number("offset", -100, 100).or(0.0),
                table.number("offset_drift", 0, 10).or(0.0),
                table.number("wow", 0, 10).or(0.0),
                table.number("gain_drift", 0, 0.25).or(0.0),
                table.number("jitter_ps", 0, 1000).or(0.0) / 1000,
                table.number("vehicle_echo", -10, 10).or(0.0),
                table.number("vehicle_echo_m", 0, 1000).or(0.6));
    }

    private static void refuse(TomlSection table, List<String> keys, String kind) {
        for (String key : keys) {
            if (table.has(key)) {
                throw table.refuse(key, "does not apply to " + kind + "; remove it");
            }
        }
    }
}
