package epsr.simulator;

import epsr.simulator.scene.Scenes;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Simulated ground, the same on every machine. Of layers, five kinds take turns: bare soil, a slab in air, a buried layer
 * of low permittivity, one of high permittivity, and a pavement. The noise is 0.5% of the plate's echo.
 */
public final class BenchmarkGrounds {
    private static final int KINDS = 5;

    private final Random random = new Random(1);
    private final double stretch;

    private BenchmarkGrounds(double stretch) {
        this.stretch = stretch;
    }

    /** The field radar of the papers, 80 samples of 0.133 ns, over one ground after another without end. */
    public static Stream<Simulation> coarse() {
        return new BenchmarkGrounds(1).seenBy(80, 0.133, 1.1);
    }

    /** Samples of 0.05 ns, over layers whose thickness is multiplied by the stretch. */
    public static Stream<Simulation> fine(int samples, double stretch) {
        return new BenchmarkGrounds(stretch).seenBy(samples, 0.05, 1.4);
    }

    /** Step responses of 300 samples, of smooth bumps in air that peak between 1.5 and 15. One in three has two. */
    public static Stream<Simulation> smooth() {
        BenchmarkGrounds grounds = new BenchmarkGrounds(1);
        return Stream.iterate(0, k -> k + 1).map(k -> {
            String radar = String.format(Locale.ROOT, """
            seed = %d
            [radar]
            kind = "step"
            samples = 300
            interval_ns = 0.0667
            height_m = %s
            [receiver]
            noise = 0.005
            """, k + 1, grounds.between(0.3, 0.5));
            String second = k % 3 == 2 ? grounds.layer(1, 0.1, 0.2) + grounds.bump() : "";
            return new Simulation(Scenes.parse(radar + grounds.bump() + second + last(1)));
        });
    }

    private String bump() {
        return layer(1, 0.2, 0.3) + "eps_middle = " + between(1.5, 15) + "\n";
    }

    private Stream<Simulation> seenBy(int samples, double intervalNs, double frequencyGhz) {
        return Stream.iterate(0, k -> k + 1).map(k -> {
            String radar = String.format(Locale.ROOT, """
            seed = %d
            [radar]
            samples = %d
            interval_ns = %s
            frequency_ghz = %s
            height_m = %s
            plate_distance_m = 0.4
            [receiver]
            noise = 0.005
            """, k + 1, samples, intervalNs, frequencyGhz, between(0.3, 0.5));
            return new Simulation(Scenes.parse(radar + layers(k % KINDS)));
        });
    }

    private String layers(int kind) {
        return switch (kind) {
            case 0 -> last(between(3, 20));
            case 1 -> layer(between(2, 12), 0.04, 0.15) + last(1);
            case 2 -> {
                double soil = between(3.5, 9);
                yield buried(soil, soil * between(0.35, 0.65));
            }
            case 3 -> buried(between(3, 5), between(10, 30));
            default -> layer(between(4, 6.5), 0.05, 0.12) + layer(between(8.5, 11), 0.08, 0.14) + last(between(15, 20));
        };
    }

    private String buried(double soil, double eps) {
        return layer(soil, 0.04, 0.1) + layer(eps, 0.035, 0.075) + last(soil);
    }

    private String layer(double eps, double minM, double maxM) {
        return last(eps) + "thickness_m = " + stretch * between(minM, maxM) + "\n";
    }

    private static String last(double eps) {
        return "[[layer]]\neps = " + eps + "\n";
    }

    private double between(double min, double max) {
        return min + (max - min) * random.nextDouble();
    }
}
