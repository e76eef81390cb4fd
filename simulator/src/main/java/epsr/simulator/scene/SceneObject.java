package epsr.simulator.scene;

import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import org.jspecify.annotations.Nullable;

/**
 * An object on or in the ground.
 *
 * @param alongM from the start of the lap to its centre
 * @param acrossM to the right of the lane's middle
 * @param diameterM of a disc; the length of a box or a stone
 * @param body its depths before any tilt, and what it is made of
 */
public record SceneObject(String name, double alongM, double acrossM, double diameterM, Stratum body, Outline outline) {
    /** A level disc. */
    public SceneObject(String name, double alongM, double acrossM, double diameterM, Stratum body) {
        this(name, alongM, acrossM, diameterM, body, Outline.disc(diameterM));
    }

    /** The relative permittivity at its middle; null for metal. */
    public @Nullable Double eps() {
        return body.medium() instanceof Medium.LossyDielectric medium ? Double.valueOf(medium.eps(0.5)) : null;
    }

    public double centreDepthM() {
        return (body.topM() + body.bottomM()) / 2;
    }

    /** How far it extends above and below its centre, with its tilt. */
    public double halfHeightM() {
        double tilt = Math.toRadians(Math.abs(outline.tiltDeg()));
        return (body.thicknessM() * Math.cos(tilt) + diameterM * Math.sin(tilt)) / 2;
    }

    /** A bound on how far it extends from its centre in any horizontal direction. */
    public double radiusM() {
        double lengthM = diameterM + (outline.tiltDeg() == 0 ? 0 : body.thicknessM());
        return (outline.form() == Outline.Form.BOX
                        ? Math.hypot(lengthM, outline.widthM())
                        : Math.max(lengthM, outline.widthM()))
                / 2;
    }
}
