package epsr.deploy.cli;

import epsr.device.calibration.CalibrationInspection;
import epsr.device.calibration.Calibrations;
import epsr.device.text.MessageText;
import epsr.inversion.Spreading;
import epsr.inversion.calibration.CalibrationQuality;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.transport.text.TextTable;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The table that {@code epsr calibrate} prints: a row for each channel, calibrated or not. */
final class CalibrationReport {
    private CalibrationReport() {}

    static String of(CalibrationInspection inspection) {
        Calibrations all = inspection.calibrations();
        SortedMap<Integer, Object[]> rows = new TreeMap<>();
        inspection
                .quality()
                .forEach((channel, figures) ->
                        rows.put(channel, row(all.shared() ? "all" : channel.toString(), figures)));
        all.faults().forEach((channel, fault) -> rows.put(channel, new Object[] {channel, "NOT CALIBRATED: " + fault}));
        TextTable table = new TextTable(
                ">channel",
                ">traces",
                ">left out",
                ">      band MHz",
                ">S/N dB",
                ">repeat %",
                ">jitter ps",
                ">ground eps");
        rows.values().forEach(cells -> table.add(false, cells));
        return heading(all.standard())
                + "\n\n"
                + table.text()
                + (all.standard() instanceof CalibrationStandard.MetalPlate && !inspection.groundSeen()
                        ? "\nBare ground in place of the plate could pass these checks; --ground FILE rules it out.\n"
                        : "");
    }

    private static Object[] row(String channel, CalibrationQuality figures) {
        return new Object[] {
            channel,
            figures.traces(),
            figures.leftOut(),
            Math.round(figures.lowMhz()) + " to " + Math.round(figures.highMhz()),
            fixed(figures.snrDb(), 1),
            fixed(figures.repeatPercent(), 2),
            fixed(figures.jitterPs(), 1),
            fixed(figures.groundEps(), 1)
        };
    }

    private static String fixed(@Nullable Double value, int decimals) {
        return value == null ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    private static String heading(CalibrationStandard standard) {
        if (standard instanceof CalibrationStandard.KnownReflector reference) {
            return String.format(
                    Locale.ROOT,
                    "A reference of contrast %.3g, for targets in a background of %s to %s. Estimates will be apparent.",
                    reference.contrast(),
                    MessageText.number(reference.background().low()),
                    MessageText.number(reference.background().high()));
        }
        CalibrationStandard.MetalPlate plate = (CalibrationStandard.MetalPlate) standard;
        return "A plate at " + MessageText.number(plate.distanceM()) + " m, with "
                + plate.spreading().name().toLowerCase(Locale.ROOT) + " spreading."
                + (plate.spreading() == Spreading.PLANE ? " An antenna in the open needs --spreading point." : "");
    }
}
