package epsr.simulator.scene;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.Locale;

/** How a scene's echoes are computed. */
public enum EchoSolver {
    /** Flat layers in one dimension, with objects as flat discs in physical optics. It keeps up with a live radar. */
    LAYERS,
    /** Maxwell's equations in three dimensions, for any shape. A trace takes about a second. */
    FDTD;

    /** The solver that a user named. */
    public static EchoSolver named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "layers" -> LAYERS;
            case "fdtd" -> FDTD;
            default -> throw new InputException(MessageText.quote(name) + " is not a solver; give layers or fdtd");
        };
    }
}
