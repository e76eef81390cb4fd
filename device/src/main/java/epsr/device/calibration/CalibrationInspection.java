package epsr.device.calibration;

import epsr.inversion.InputException;
import epsr.inversion.calibration.CalibrationQuality;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.inversion.calibration.ChannelChecks;
import epsr.inversion.calibration.ChannelRecordings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A new calibration of the channels that pass their checks, with their figures and what is doubtful about them. */
public final class CalibrationInspection {
    /** Plates whose distances differ by less than this share should give the same echo. */
    private static final double SAME_DISTANCE = 0.1;

    private final Calibrations calibrations;
    private final SortedMap<Integer, ChannelChecks> passed = new TreeMap<>();

    private final boolean groundSeen;

    private final SortedMap<Integer, String> faults = new TreeMap<>();

    /**
     * Checks every channel that is in either recording.
     *
     * @param ground recorded with the plate taken away
     * @param earlier the calibration that this one is to replace
     * @throws InputException if no channel is fit to measure with
     */
    public CalibrationInspection(
            CalibrationStandard standard,
            CalibrationRecording echo,
            @Nullable CalibrationRecording air,
            @Nullable CalibrationRecording ground,
            @Nullable Calibrations earlier) {
        groundSeen = ground != null;
        SortedSet<Integer> channels = new TreeSet<>(echo.channels());
        if (air != null) {
            channels.addAll(air.channels());
        }
        if (ground != null && ground.shared && channels.size() > 1) {
            throw new InputException(
                    ground.name + " has one channel, and cannot check " + channels.size() + "; record them all");
        }
        echo.requireAlike(air, standard);
        echo.requireAlike(ground, standard);
        for (int channel : channels) {
            try {
                passed.put(
                        channel,
                        new ChannelChecks(
                                standard,
                                echo.steady(channel),
                                air == null ? null : air.steady(channel),
                                ground == null ? null : ground.steady(channel)));
            } catch (InputException fault) {
                faults.put(channel, String.valueOf(fault.getMessage()));
            }
        }
        if (standard instanceof CalibrationStandard.MetalPlate plate) {
            compareWithEarlier(plate, earlier);
            passed.values().stream()
                    .max(Comparator.comparingDouble(ChannelChecks::echoSize))
                    .ifPresent(strongest -> dropFailures((channel, own) -> own.compareWithNeighbour(strongest)));
        }
        if (passed.isEmpty()) {
            throw ChannelFailures.refusal(faults);
        }
        SortedMap<Integer, ChannelRecordings> signals = new TreeMap<>();
        passed.forEach((channel, checks) -> signals.put(channel, checks.recordings()));
        calibrations =
                new Calibrations(echo.name, echo.time, standard, echo.origin, echo.sharedWith(air), signals, faults);
    }

    private void compareWithEarlier(CalibrationStandard.MetalPlate plate, @Nullable Calibrations earlier) {
        if (earlier != null
                && earlier.standard() instanceof CalibrationStandard.MetalPlate before
                && Math.abs(before.distanceM() / plate.distanceM() - 1) < SAME_DISTANCE) {
            dropFailures(
                    (channel, own) -> own.compareWithEarlier(earlier.channels().get(channel), earlier.name()));
        }
    }

    /** Puts each channel to a check, and drops those for which it throws. */
    private void dropFailures(BiConsumer<Integer, ChannelChecks> check) {
        new TreeMap<>(passed).forEach((channel, checks) -> {
            try {
                check.accept(channel, checks);
            } catch (InputException fault) {
                passed.remove(channel);
                faults.put(channel, String.valueOf(fault.getMessage()));
            }
        });
    }

    /** About the channels that passed. */
    List<String> doubts() {
        List<String> warnings = new ArrayList<>();
        boolean array = passed.size() + faults.size() > 1;
        for (Map.Entry<Integer, ChannelChecks> entry : passed.entrySet()) {
            String where = array ? "channel " + entry.getKey() + ": " : "";
            entry.getValue().doubts().forEach(doubt -> warnings.add(where + doubt));
        }
        return warnings;
    }

    /** Each is one line. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(doubts());
        if (passed.values().stream().anyMatch(checks -> checks.recordings().air() == null)) {
            warnings.add("with no --air, whatever else is in the recording counts as the "
                    + calibrations.standard().name() + "'s echo");
        }
        if (!faults.isEmpty()) {
            warnings.add(faults.size() + " of " + (passed.size() + faults.size())
                    + " channels could not be calibrated (" + ChannelFailures.list(faults)
                    + "); their traces will be invalid, and the ground under them not examined");
        }
        return warnings;
    }

    public Calibrations calibrations() {
        return calibrations;
    }

    /** Of each channel that passed. */
    public SortedMap<Integer, CalibrationQuality> quality() {
        SortedMap<Integer, CalibrationQuality> quality = new TreeMap<>();
        passed.forEach((channel, checks) -> quality.put(channel, checks.quality()));
        return quality;
    }

    /** Whether the plate's echo was compared with that of the ground under it. */
    public boolean groundSeen() {
        return groundSeen;
    }
}
