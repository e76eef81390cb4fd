package epsr.inversion.solver.tail;

import epsr.inversion.solver.StepResponse;
import epsr.inversion.solver.galerkin.EchoWindow;

/** The Laplace transform of the echoes, timed from the first since it forgets late ones, and the ground they span. */
final class EchoLaplaceTransform {
    private final EchoWindow window = new EchoWindow(Double.NaN);
    private int last;
    private double lengthM;

    /** Chooses the samples to transform, up to a given one, and returns whether they hold any echo. */
    boolean open(StepResponse response, int lastSample) {
        if (!window.open(response, lastSample)) {
            return false;
        }
        last = (int) Math.min(lastSample, window.origin + Math.ceil(window.quietM / response.stepM));
        lengthM = 0;
        for (int j = window.origin; j <= last; j++) {
            lengthM += response.stepM / (2 * admittanceOf(window.level(response, j), response));
        }
        return true;
    }

    /** The depth of the first echo. */
    double topM() {
        return window.topM;
    }

    /** How far down the echoes come from, guessed without regard to multiples. It only sizes the grid. */
    double lengthM() {
        return lengthM;
    }

    /** The one-way travel time through that length. */
    double travelM(StepResponse response) {
        return (last + 1 - window.origin) * response.stepM / 2;
    }

    /** The permittivity under that length, once the last faint multiples have died away. */
    double epsBelow() {
        return window.farIndex * window.farIndex;
    }

    /** The index of the half-space under the echoes, which alone decides where a step response settles. */
    double farIndex(StepResponse response) {
        return admittanceOf(window.level(response, last), response);
    }

    /** The datum {@code y(0, s)}. */
    double admittance(StepResponse response, double sPerM) {
        double decay = Math.exp(-sPerM * response.stepM);
        double later = 0;
        for (int j = last; j > window.origin; j--) {
            later = decay * (later + window.level(response, j) - window.level(response, j - 1));
        }
        return admittanceOf(window.level(response, window.origin) + later, response);
    }

    /** {@code y = (1 - R) / (1 + R)}, within the bounds of the index. */
    private static double admittanceOf(double reflection, StepResponse response) {
        double admittance = reflection > -1 ? 2 / (1 + reflection) - 1 : Double.POSITIVE_INFINITY;
        return Math.max(Math.sqrt(response.epsMin), Math.min(Math.sqrt(response.epsMax), admittance));
    }
}
