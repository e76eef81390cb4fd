package epsr.deploy.calibration;

import epsr.device.text.MessageText;
import epsr.inversion.Spreading;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An inspection for people: a row for each channel, calibrated or not. */
final class CalibrationReport {
    private static final String ROW = "%7s  %6s  %8s  %14s  %6s  %8s  %9s  %10s\n";

    private CalibrationReport() {}

    static String of(CalibrationInspection inspection) {
        Calibrations all = inspection.calibrations;
        SortedMap<Integer, String> rows = new TreeMap<>();
        inspection.trials.forEach(
                (channel, trial) -> rows.put(channel, row(all.shared() ? "all" : channel.toString(), trial.figures)));
        all.faults()
                .forEach((channel, fault) ->
                        rows.put(channel, String.format(Locale.ROOT, "%7d  NOT CALIBRATED: %s\n", channel, fault)));
        return heading(all.standard())
                + "\n\n"
                + String.format(
                        Locale.ROOT,
                        ROW,
                        "channel",
                        "traces",
                        "left out",
                        "band MHz",
                        "S/N dB",
                        "repeat %",
                        "jitter ps",
                        "ground eps")
                + String.join("", rows.values())
                + (all.standard() instanceof CalibrationStandard.Plate && !inspection.groundSeen
                        ? "\nBare ground in place of the plate could pass these checks; --ground FILE rules it out.\n"
                        : "");
    }

    private static String row(String channel, CalibrationQuality figures) {
        return String.format(
                Locale.ROOT,
                ROW,
                channel,
                figures.traces(),
                figures.leftOut(),
                Math.round(figures.lowMhz()) + " to " + Math.round(figures.highMhz()),
                fixed(figures.snrDb(), 1),
                fixed(figures.repeatPercent(), 2),
                fixed(figures.jitterPs(), 1),
                fixed(figures.groundEps(), 1));
    }

    private static String fixed(@Nullable Double value, int decimals) {
        return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    private static String heading(CalibrationStandard standard) {
        if (standard instanceof CalibrationStandard.Reference reference) {
            return String.format(
                    Locale.ROOT,
                    "A reference of contrast %.3g, for targets in a background of %s to %s. Estimates will be apparent.",
                    reference.contrast(),
                    MessageText.number(reference.background().low()),
                    MessageText.number(reference.background().high()));
        }
        CalibrationStandard.Plate plate = (CalibrationStandard.Plate) standard;
        return "A plate at " + MessageText.number(plate.distanceM()) + " m, with "
                + plate.spreading().name().toLowerCase(Locale.ROOT) + " spreading."
                + (plate.spreading() == Spreading.PLANE ? " An antenna in the open needs --spreading point." : "");
    }
}
