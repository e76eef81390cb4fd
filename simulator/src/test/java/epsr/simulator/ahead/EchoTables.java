package epsr.simulator.ahead;

import epsr.inversion.Signal;
import epsr.simulator.ahead.ForwardScene.SoilType;
import epsr.simulator.ahead.PlaneWaveBackscatter.BuriedSolid;
import epsr.simulator.ahead.StoredEcho.Filling;
import epsr.simulator.fdtd.Solid;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Prints the two tables of Maxwell runs that the project keeps: with the argument "scene", the simulator's echoes.txt,
 * and with "reference", the rows of the inversion's ReferenceEchoTable. They share no body. The references are level
 * discs and boxes, and the scene's bodies are tilted and include rounded ones, so that they are not alike in kind either.
 */
final class EchoTables {
    private static final int REFERENCES = 120;
    private static final int SCENE_BODIES = 45;
    private static final int REFERENCE_SAMPLES = 44;
    private static final double REFERENCE_LEAD_NS = 1;
    private static final double REFERENCE_UNIT = 1e-3;

    /** The spectra are sampled this finely up to the tables' Nyquist frequency, and fade out over its last part. */
    private static final double BIN_GHZ = 0.04;

    private static final double FADE_GHZ = 0.3;

    /** The pulse has too little below this to divide by, and a small body echoes nothing there. */
    private static final double LOWEST_GHZ = 0.1;

    private static final List<Filling> FILLINGS = List.of(Filling.values());

    private EchoTables() {}

    public static void main(String[] args) {
        boolean scene = args[0].equals("scene");
        if (scene) {
            System.out.println("# Made by EchoTables, among the tests. StoredEcho describes the lines.");
        }
        for (int index = 0; index < (scene ? SCENE_BODIES : REFERENCES); index++) {
            System.out.println(scene ? sceneBody(index) : reference(index));
        }
    }

    static String reference(int index) {
        SplittableRandom random = new SplittableRandom(index);
        Filling filling = FILLINGS.get(index % 3);
        double soilEps = random.nextDouble(3.5, 10);
        double length = random.nextDouble(filling == Filling.METAL ? 0.08 : 0.13, 0.3);
        double width = length * random.nextDouble(0.5, 0.9);
        double height = random.nextDouble(0.04, 0.1);
        double turn = random.nextDouble(Math.PI);
        boolean disc = index % 2 == 0;
        double alongM = disc ? length : length * Math.sin(turn) + width * Math.abs(Math.cos(turn));
        BuriedSolid body = buried(
                disc
                        ? Solid.disc(length, height)
                        : Solid.box(length, width, height).rotated(0, Math.toDegrees(turn)),
                disc ? length : Math.hypot(length, width),
                height,
                filling,
                soilEps,
                random.nextDouble(0.002, 0.012),
                random);
        PlaneWaveBackscatter run = run(body);
        double sine = PlaneWaveBackscatter.SINE;
        double onsetNs = (2 * body.depthM() * Math.sqrt(soilEps - sine * sine) - alongM * sine) / Signal.LIGHT_M_PER_NS;
        return String.format(Locale.ROOT, "%.1f %.1f ", body.eps(), soilEps)
                + samples(run::amplitude, onsetNs - REFERENCE_LEAD_NS, REFERENCE_SAMPLES, REFERENCE_UNIT);
    }

    static String sceneBody(int index) {
        SplittableRandom random = new SplittableRandom(1000 + index);
        Filling filling = FILLINGS.get(index % 3);
        SoilType soil = List.of(SoilType.values()).get(index / 3 % 3);
        String shape = new String[] {"disc", "box", "lump", "disc", "box"}[index / 9];
        double length = random.nextDouble(filling == Filling.METAL ? 0.1 : 0.16, 0.28);
        double width = length * random.nextDouble(0.55, 0.85);
        double height = random.nextDouble(0.05, 0.09) * (shape.equals("lump") ? 1.4 : 1);
        double tiltDeg = random.nextDouble(8);
        Solid solid = switch (shape) {
            case "disc" -> Solid.disc(length, height);
            case "box" -> Solid.box(length, width, height);
            default -> Solid.stone(length, width, height, index);
        };
        BuriedSolid body = buried(
                solid.rotated(tiltDeg, random.nextDouble(360)),
                (shape.equals("box") ? Math.hypot(length, width) : length) + 0.01,
                height + length * Math.sin(Math.toRadians(tiltDeg)),
                filling,
                soil.eps,
                soil.siemensPerM,
                random);
        PlaneWaveBackscatter run = run(body);
        return String.format(
                        Locale.ROOT,
                        "%s %s %s %.1f %.3f %.3f %.5f\n",
                        soil,
                        filling,
                        shape,
                        body.eps(),
                        length,
                        body.depthM(),
                        run.pitchM())
                + IntStream.range(0, StoredEcho.PARTS_A_SIDE * StoredEcho.PARTS_A_SIDE)
                        .mapToObj(part -> samples(
                                ghz -> run.amplitude(part, ghz),
                                -StoredEcho.LEAD_NS,
                                StoredEcho.SAMPLES,
                                StoredEcho.UNIT))
                        .collect(Collectors.joining("\n"));
    }

    private static BuriedSolid buried(
            Solid solid,
            double widthM,
            double heightM,
            Filling filling,
            double soilEps,
            double soilSiemensPerM,
            SplittableRandom random) {
        double eps = switch (filling) {
            case METAL -> 0;
            case PLASTIC -> random.nextDouble(2.1, Math.min(3.5, 0.7 * soilEps));
            case WET -> soilEps * random.nextDouble(1.5, 3);
        };
        return new BuriedSolid(
                solid,
                widthM,
                heightM,
                random.nextDouble(0.02, 0.07),
                Math.rint(10 * eps) / 10,
                filling == Filling.WET ? random.nextDouble(0.03) : 0,
                soilEps,
                soilSiemensPerM);
    }

    /** A body that is denser than its soil rings for longer. */
    private static PlaneWaveBackscatter run(BuriedSolid body) {
        return new PlaneWaveBackscatter(body, body.eps() > body.soilEps() ? 10.5 : 7.5);
    }

    /** The impulse response from a start time on, as whole multiples of a unit. */
    private static String samples(DoubleFunction<Complex> amplitude, double startNs, int count, double unit) {
        double topGhz = 0.5 / StoredEcho.STEP_NS;
        double[] response = new double[count];
        for (int bin = (int) (LOWEST_GHZ / BIN_GHZ) + 1; bin * BIN_GHZ < topGhz; bin++) {
            double ghz = bin * BIN_GHZ;
            double fade = Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (topGhz - ghz) / FADE_GHZ)), 2);
            Complex value = amplitude.apply(ghz).multiply(2 * fade * BIN_GHZ / Signal.LIGHT_M_PER_NS);
            for (int i = 0; i < count; i++) {
                double angle = 2 * Math.PI * ghz * (startNs + i * StoredEcho.STEP_NS);
                response[i] += value.getReal() * Math.cos(angle) - value.getImaginary() * Math.sin(angle);
            }
        }
        return IntStream.range(0, count)
                .mapToObj(i -> String.valueOf(Math.round(response[i] / unit)))
                .collect(Collectors.joining(" "));
    }
}
