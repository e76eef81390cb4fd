package epsr.simulator.scene;

import epsr.simulator.scene.Outline.Form;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.SplittableRandom;

/** Draws mine-sized objects of many shapes and materials, to test an estimator on. reference.toml lists the ranges. */
final class VariedObjects {
    /** One object in this many stands on the ground. */
    private static final int STANDING_EVERY = 6;

    private final SplittableRandom random;
    private final double soilEps;

    VariedObjects(SplittableRandom random, double soilEps) {
        this.random = random;
        this.soilEps = soilEps;
    }

    SceneObject next(int index, double alongM, double acrossM) {
        double offsetM = acrossM + random.nextDouble(-0.035, 0.035);
        return index % STANDING_EVERY == STANDING_EVERY / 2 ? standing(alongM, offsetM) : buried(alongM, offsetM);
    }

    private SceneObject buried(double alongM, double acrossM) {
        double turnDeg = random.nextDouble(180);
        double topM = random.nextDouble(0.04, 0.1);
        double draw = random.nextDouble();
        if (draw < 0.15) {
            double lengthM = random.nextDouble(0.1, 0.2);
            Stratum body = new Stratum(topM, topM + random.nextDouble(0.055, 0.085), dense());
            Outline outline = new Outline(Form.STONE, lengthM * random.nextDouble(0.65, 0.95), turnDeg, 0);
            return new SceneObject("stone", alongM, acrossM, lengthM, body, outline);
        }
        Stratum body = new Stratum(topM, topM + random.nextDouble(0.035, 0.075), material());
        if (draw < 0.37) {
            double lengthM = random.nextDouble(0.12, 0.24);
            Outline outline = new Outline(Form.BOX, lengthM * random.nextDouble(0.5, 0.85), turnDeg, 0);
            return new SceneObject("box", alongM, acrossM, lengthM, body, outline);
        }
        boolean tilted = draw < 0.55;
        double diameterM = random.nextDouble(0.07, tilted ? 0.2 : 0.26);
        Outline outline = new Outline(Form.DISC, diameterM, turnDeg, tilted ? random.nextDouble(5, 18) : 0);
        return new SceneObject(tilted ? "tilted disc" : "disc", alongM, acrossM, diameterM, body, outline);
    }

    private SceneObject standing(double alongM, double acrossM) {
        double heightM = random.nextDouble(0.06, RandomPlacement.TALLEST_M);
        double turnDeg = random.nextDouble(180);
        double draw = random.nextDouble();
        if (draw < 0.4) {
            Stratum body = new Stratum(-heightM, 0, solid(2, 6));
            return new SceneObject("wood stake", alongM, acrossM, random.nextDouble(0.06, 0.1), body);
        }
        boolean bush = draw < 0.75;
        double lengthM = bush ? random.nextDouble(0.18, 0.28) : random.nextDouble(0.12, 0.2);
        return new SceneObject(
                bush ? "bush" : "standing metal box",
                alongM,
                acrossM,
                lengthM,
                new Stratum(-heightM, 0, bush ? solid(3, 20) : new Medium.Conductor()),
                new Outline(bush ? Form.STONE : Form.BOX, lengthM * random.nextDouble(0.7, 1), turnDeg, 0));
    }

    private Medium material() {
        double draw = random.nextDouble();
        if (draw < 0.25) {
            return new Medium.Conductor();
        }
        // Plastics and explosives, kept clearly below the soil so that the object has a kind.
        double highestEps = Math.max(1.2, Math.min(3.3, soilEps / 1.4));
        return draw < 0.78 ? solid(Math.max(1, highestEps / 1.7), highestEps) : dense();
    }

    private Medium dense() {
        return solid(1.6 * soilEps, 2.5 * soilEps);
    }

    private Medium solid(double minEps, double maxEps) {
        return Medium.LossyDielectric.uniform(random.nextDouble(minEps, maxEps), 0);
    }
}
