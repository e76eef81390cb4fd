package epsr.inversion.focus;

import java.util.Arrays;
import java.util.List;

/**
 * The echo of a known buried object. These take the place of the papers' reference target: they say where an unknown
 * object's first echo is, which sign it has, and what size of it stands for what contrast.
 *
 * <p>Each is a 3D Maxwell run, with a horizontal field at 75 degrees from the vertical. The objects are discs and boxes
 * of random size, depth, soil and heading, a third of each class. A row of the table holds the object's permittivity
 * (zero for metal), the soil's, and the impulse response in thousandths, in the units of {@link FocusedTrace#samples}.
 */
final class ReferenceEcho {
    static final int SIZE = 44;

    /** The sample at which the wave reaches the object's near, upper edge. */
    static final int ONSET = 5;

    /** The first echo peaks within this many samples of the onset. */
    private static final int FIRST_ECHO_SAMPLES = 4;

    static final List<ReferenceEcho> ALL =
            ReferenceEchoTable.ROWS.lines().map(ReferenceEcho::new).toList();

    /** What can be told apart from ahead. */
    enum EchoClass {
        METAL,
        BELOW_SOIL,
        ABOVE_SOIL
    }

    final EchoClass echoClass;

    /** That of a flat face of the object: (1 - n) / (1 + n), where n^2 is its contrast with the soil. */
    final double reflection;

    private final double[] spectrum;

    private ReferenceEcho(String row) {
        double[] values = Arrays.stream(row.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double index = Math.sqrt(values[0] / values[1]);
        echoClass = index == 0 ? EchoClass.METAL : index < 1 ? EchoClass.BELOW_SOIL : EchoClass.ABOVE_SOIL;
        reflection = index == 0 ? -1 : (1 - index) / (1 + index);
        spectrum = FocusedTrace.spectrum(
                Arrays.stream(values, 2, 2 + SIZE).map(value -> value / 1000).toArray());
    }

    /** The echo with a gain for each frequency. */
    double[] filtered(double[] gains) {
        double[] curve = spectrum.clone();
        FocusedTrace.shape(curve, gains);
        return curve;
    }

    /** Where the first echo peaks, in a curve that {@link #filtered} gave. */
    int firstPeak(double[] curve) {
        int peak = ONSET;
        for (int i = ONSET; i <= ONSET + FIRST_ECHO_SAMPLES; i++) {
            peak = curve[i] * reflection > curve[peak] * reflection ? i : peak;
        }
        return peak;
    }
}
