package epsr.deploy.demo;

import epsr.inversion.Interval;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How the demo's tables write their cells. */
final class DemoText {
    private DemoText() {}

    static String interval(@Nullable Interval eps, String otherwise) {
        return eps == null
                ? otherwise
                : number(eps.value()) + " (" + number(eps.low()) + " to " + number(eps.high()) + ")";
    }

    static String permittivity(@Nullable Double eps) {
        return eps == null ? "metal" : number(eps);
    }

    static String number(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }
}
