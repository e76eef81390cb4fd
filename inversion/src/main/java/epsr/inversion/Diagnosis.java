package epsr.inversion;

import java.util.Locale;

/** Why an estimate has the status {@link Status#POOR_FIT}, and what to do about it. Later releases may add more. */
public enum Diagnosis {
    UNEXPLAINED_ECHOES("flat layers leave echoes unexplained, as over rough ground, in a waveguide or after a change of"
            + " radar settings; check --kind and the calibration"),
    SMALL_OBJECT("a buried echo is not that of a wide layer, so values under the first layer are rough; scan across it"
            + " and use --contacts"),
    IMPOSSIBLE_GROUND("no real ground gives this echo; check the polarity of the leads, the gain and the calibration"),
    AT_BOUND("a layer sits on a bound of the permittivity; widen --eps-min and --eps-max"),
    AMBIGUOUS(
            "the fit needs more layers than the data determine; use a wider band, and check the calibration (a waveguide's dispersion is not modelled)"),
    NO_AIR_GAP(
            "the echo is not apart from the direct wave, as when the antenna touches the ground; lift the antenna and"
                    + " give --air, or use 'epsr velocity' with --thickness or on a hyperbola"),
    TDR_PROBE("this is the step response of a cable and probe, whose height does not give the permittivity; give the"
            + " rods' length with --probe-length"),
    NO_PROBE_END("no echo from the end of the probe was found; record for longer, or use shorter rods in a conductive"
            + " sample");

    private final String message;

    Diagnosis(String message) {
        this.message = message;
    }

    /** The name in records, such as {@code small_object}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** One line that names the cause and the remedy. */
    public String message() {
        return message;
    }
}
