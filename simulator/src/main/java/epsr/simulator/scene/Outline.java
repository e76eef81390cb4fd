package epsr.simulator.scene;

/**
 * An object's form beyond its diameter and thickness. Only the 3D solver uses it.
 *
 * @param widthM of a box or a stone, whose length is the object's diameter
 * @param turnDeg of its length, from the track towards the right
 * @param tiltDeg by which its length is raised, about its centre
 */
public record Outline(Form form, double widthM, double turnDeg, double tiltDeg) {
    /** The shapes that a scene can name. */
    public enum Form {
        DISC,
        BOX,
        STONE
    }

    static Outline disc(double diameterM) {
        return new Outline(Form.DISC, diameterM, 0, 0);
    }
}
