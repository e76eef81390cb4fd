package epsr.simulator.scene;

import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays objects and stones along a lane at random. */
final class RandomPlacement {
    /** The least length of lane for each object. */
    static final double SLOT_M = 1;

    /** How far above the ground the tallest object reaches. */
    static final double TALLEST_M = 0.12;

    /** How far to each side of the array stones are laid, for the layers solver. */
    private static final double STONE_MARGIN_M = 0.2;

    private static final double DEEPEST_STONE_M = 0.25;
    /** The 3D solver's cost grows with the depth of the deepest body. */
    private static final double DEEPEST_FDTD_STONE_M = 0.12;

    private final SplittableRandom random;
    private final double lengthM;
    private final double halfWidthM;
    private final double stoneMarginM;
    private final double deepestStoneM;

    RandomPlacement(long seed, Lane lane, SceneRadar radar, @Nullable FdtdSettings fdtd) {
        random = new SplittableRandom(fdtd == null ? seed : fdtd.groundSeed());
        stoneMarginM = fdtd == null ? STONE_MARGIN_M : fdtd.acrossReachM();
        deepestStoneM = fdtd == null ? DEEPEST_STONE_M : DEEPEST_FDTD_STONE_M;
        lengthM = lane.lengthM();
        halfWidthM = radar.acrossM(radar.channels() - 1);
    }

    /** The five kinds of target of the field trial in turn, each somewhere in the middle half of its share of the lane. */
    List<SceneObject> trialObjects(int count, double spanM) {
        List<SceneObject> objects = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double alongM = spanM * (k + between(0.25, 0.75)) / count;
            double acrossM = between(-halfWidthM, halfWidthM);
            Medium metal = new Medium.Conductor();
            objects.add(
                    switch (k % 5) {
                        case 0 ->
                            new SceneObject(
                                    "plastic cylinder", alongM, acrossM, between(0.1, 0.3), buried(solid(1.1, 3.2)));
                        case 1 -> new SceneObject("metal box", alongM, acrossM, between(0.15, 0.3), buried(metal));
                        case 2 ->
                            new SceneObject("wood stake", alongM, acrossM, between(0.06, 0.1), standing(solid(2, 6)));
                        case 3 -> new SceneObject("metal cylinder", alongM, acrossM, between(0.08, 0.2), buried(metal));
                        default -> new SceneObject("bush", alongM, acrossM, between(0.2, 0.35), standing(solid(3, 20)));
                    });
        }
        return objects;
    }

    /** Objects of many shapes, each near the middle of its share of the span, so that their echoes stay apart. */
    List<SceneObject> variedObjects(int count, double spanM, double soilEps) {
        VariedObjects objects = new VariedObjects(random, soilEps);
        return IntStream.range(0, count)
                .mapToObj(
                        k -> objects.next(k, spanM * (k + between(0.6, 0.8)) / count, between(-halfWidthM, halfWidthM)))
                .toList();
    }

    double stoneAreaM2() {
        return lengthM * 2 * (halfWidthM + stoneMarginM);
    }

    /** Stones of up to the given size near the surface, under the array and a little to each side. */
    List<SceneObject> stones(int count, double largestM) {
        List<SceneObject> objects = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double diameterM = between(largestM / 4, largestM);
            double topM = between(0.01, deepestStoneM);
            objects.add(new SceneObject(
                    "stone",
                    between(0, lengthM),
                    between(-1, 1) * (halfWidthM + stoneMarginM),
                    diameterM,
                    new Stratum(topM, topM + diameterM * between(0.5, 1), solid(4, 9)),
                    // Turned by the golden angle, which takes nothing from the random stream.
                    new Outline(Outline.Form.STONE, 0.8 * diameterM, 137.5 * k % 180, 0)));
        }
        return objects;
    }

    private Stratum buried(Medium medium) {
        double topM = between(0.03, 0.15);
        return new Stratum(topM, topM + between(0.04, 0.1), medium);
    }

    private Stratum standing(Medium medium) {
        return new Stratum(-between(0.06, TALLEST_M), 0, medium);
    }

    private Medium solid(double minEps, double maxEps) {
        return Medium.LossyDielectric.uniform(between(minEps, maxEps), 0);
    }

    private double between(double min, double max) {
        return min + (max - min) * random.nextDouble();
    }
}
