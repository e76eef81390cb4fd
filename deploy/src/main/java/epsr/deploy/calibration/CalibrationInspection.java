package epsr.deploy.calibration;

import epsr.inversion.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A new calibration of the channels that pass their checks, with their figures and what is doubtful about them. */
public final class CalibrationInspection {
    /** Plates whose distances differ by less than this share should give the same echo. */
    private static final double SAME_DISTANCE = 0.1;

    final Calibrations calibrations;
    final SortedMap<Integer, ChannelChecks> trials = new TreeMap<>();

    /** Whether the plate's echo was held against that of the ground under it. */
    final boolean groundSeen;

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
                trials.put(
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
        if (standard instanceof CalibrationStandard.Plate plate) {
            compareWithEarlier(plate, earlier);
            trials.values().stream()
                    .map(trial -> trial.echo)
                    .max(Comparator.comparingDouble(each -> each.size))
                    .ifPresent(strongest -> sift((channel, own) -> MetalChecks.compareWithNeighbour(own, strongest)));
        }
        if (trials.isEmpty()) {
            throw ChannelFailures.refusal(faults);
        }
        SortedMap<Integer, Calibrations.Channel> signals = new TreeMap<>();
        trials.forEach((channel, trial) -> signals.put(channel, trial.signals));
        calibrations =
                new Calibrations(echo.name, echo.time, standard, echo.origin, echo.sharedWith(air), signals, faults);
    }

    private void compareWithEarlier(CalibrationStandard.Plate plate, @Nullable Calibrations earlier) {
        if (earlier != null
                && earlier.standard() instanceof CalibrationStandard.Plate before
                && Math.abs(before.distanceM() / plate.distanceM() - 1) < SAME_DISTANCE) {
            sift((channel, own) -> {
                Calibrations.Channel old = earlier.channels().get(channel);
                return old == null || !StandardEcho.canBeFound(old.echo(), old.air())
                        ? null
                        : MetalChecks.compareWithEarlier(own, new StandardEcho(old.echo(), old.air()), earlier.name());
            });
        }
    }

    /** Puts each channel's echo to a check that throws its refusal, and returns its doubt or null. */
    private void sift(BiFunction<Integer, StandardEcho, @Nullable String> check) {
        new TreeMap<>(trials).forEach((channel, trial) -> {
            try {
                String doubt = check.apply(channel, trial.echo);
                if (doubt != null) {
                    trial.doubts.add(doubt);
                }
            } catch (InputException fault) {
                trials.remove(channel);
                faults.put(channel, String.valueOf(fault.getMessage()));
            }
        });
    }

    /** About the channels that passed. */
    List<String> doubts() {
        List<String> warnings = new ArrayList<>();
        boolean array = trials.size() + faults.size() > 1;
        for (Map.Entry<Integer, ChannelChecks> entry : trials.entrySet()) {
            String where = array ? "channel " + entry.getKey() + ": " : "";
            entry.getValue().doubts.forEach(doubt -> warnings.add(where + doubt));
        }
        return warnings;
    }

    /** Each is one line. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(doubts());
        if (trials.values().stream().anyMatch(trial -> trial.signals.air() == null)) {
            warnings.add("with no --air, whatever else is in the recording counts as the "
                    + calibrations.standard().name() + "'s echo");
        }
        if (!faults.isEmpty()) {
            warnings.add(faults.size() + " of " + (trials.size() + faults.size())
                    + " channels could not be calibrated (" + ChannelFailures.list(faults)
                    + "); their traces will be invalid, and the ground under them not examined");
        }
        return warnings;
    }

    /** The figures, for people. */
    public String report() {
        return CalibrationReport.of(this);
    }
}
