package epsr.simulator.scene;

import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Lays objects and stones along a lane at random. */
final class RandomPlacement {
    /** The least length of lane for each object. */
    static final double SLOT_M = 1;

    /** How far above the ground the tallest object reaches. */
    static final double TALLEST_M = 0.12;

    private static final double STONE_MARGIN_M = 0.2;

    private final SplittableRandom random;
    private final double lengthM;
    private final double halfWidthM;

    RandomPlacement(long seed, Lane lane, SceneRadar radar) {
        random = new SplittableRandom(seed);
        lengthM = lane.lengthM();
        halfWidthM = radar.acrossM(radar.channels() - 1);
    }

    /** The five kinds of target of the field trial in turn, each somewhere in the middle half of its share of the lane. */
    List<SceneObject> objects(int count) {
        List<SceneObject> items = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double alongM = lengthM * (k + between(0.25, 0.75)) / count;
            double acrossM = between(-halfWidthM, halfWidthM);
            Medium metal = new Medium.Metal();
            items.add(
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
        return items;
    }

    double stoneAreaM2() {
        return lengthM * 2 * (halfWidthM + STONE_MARGIN_M);
    }

    /** Stones of up to the given size in the top 25 cm, under the array and a little to each side. */
    List<SceneObject> stones(int count, double largestM) {
        List<SceneObject> items = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double diameterM = between(largestM / 4, largestM);
            double topM = between(0.01, 0.25);
            items.add(new SceneObject(
                    "stone",
                    between(0, lengthM),
                    between(-1, 1) * (halfWidthM + STONE_MARGIN_M),
                    diameterM,
                    new Stratum(topM, topM + diameterM * between(0.5, 1), solid(4, 9))));
        }
        return items;
    }

    private Stratum buried(Medium medium) {
        double topM = between(0.03, 0.15);
        return new Stratum(topM, topM + between(0.04, 0.1), medium);
    }

    private Stratum standing(Medium medium) {
        return new Stratum(-between(0.06, TALLEST_M), 0, medium);
    }

    private Medium solid(double leastEps, double mostEps) {
        return Medium.Dielectric.uniform(between(leastEps, mostEps), 0);
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }
}
