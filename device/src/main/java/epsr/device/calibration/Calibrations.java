package epsr.device.calibration;

import epsr.device.file.FileInfo;
import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.calibration.CalibrationStandard;
import epsr.inversion.calibration.ChannelRecordings;
import epsr.inversion.calibration.PlateDistanceCheck;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The calibrations of a radar's channels: the same whether they come from recordings or from a calibration file.
 *
 * @param name of the file, for messages
 * @param shared whether channel 0 stands for every channel
 * @param channels at least one
 * @param faults why each of the other channels that were recorded could not be calibrated
 */
public record Calibrations(
        String name,
        Instant recordedAt,
        CalibrationStandard standard,
        AcquisitionSettings origin,
        boolean shared,
        SortedMap<Integer, ChannelRecordings> channels,
        SortedMap<Integer, String> faults) {
    private static final Logger LOG = LoggerFactory.getLogger(Calibrations.class);

    /** Of an array it has the channels that a calibration file would. A single channel is left to the inverter to judge. */
    public static Calibrations of(
            CalibrationStandard standard, CalibrationRecording echo, @Nullable CalibrationRecording air) {
        if (!echo.sharedWith(air)) {
            CalibrationInspection inspection = new CalibrationInspection(standard, echo, air, null, null);
            inspection.doubts().forEach(doubt -> LOG.warn("{}: {}", echo.name, doubt));
            return inspection.calibrations();
        }
        ChannelRecordings only = ChannelRecordings.inOrder(
                standard,
                echo.average(0).signal(),
                air == null ? null : air.average(0).signal());
        echo.requireAlike(air, standard);
        return new Calibrations(
                        echo.name,
                        echo.time,
                        standard,
                        echo.origin,
                        true,
                        new TreeMap<>(Map.of(0, only)),
                        new TreeMap<>())
                .rangeChecked();
    }

    /** Refuses, or warns of, a plate whose echo does not suit its distance. The first such channel speaks for all. */
    public Calibrations rangeChecked() {
        channels.values().stream()
                .map(signals -> PlateDistanceCheck.doubt(standard, signals.echo(), signals.air()))
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(doubt -> LOG.warn("{}: {}", name, doubt));
        return this;
    }

    public boolean has(int channel) {
        return shared || channels.containsKey(channel);
    }

    /** Refuses a channel that was not calibrated. */
    public Calibration channel(int channel) {
        ChannelRecordings signals = channels.get(shared ? 0 : channel);
        if (signals == null) {
            throw missing(channel);
        }
        return standard.calibration(signals.echo(), signals.air());
    }

    /** Refuses, or warns of, a file of traces that this does not fit. */
    public void compare(FileInfo traces) {
        compare(AcquisitionSettings.of(traces));
        if (channels.firstKey() >= traces.channels()) {
            throw missing(0);
        }
        if (traces.channels() == 1 && channels.lastKey() > 0) {
            LOG.warn("the traces have one channel, which is taken to be channel 0 of {}", name);
        }
    }

    /** Refuses, or warns of, traces that were taken in another way. */
    public void compare(AcquisitionSettings traces) {
        origin.compare(name, traces, "the traces");
    }

    private InputException missing(int channel) {
        return new InputException("channel " + channel + " is not calibrated, since "
                + faults.getOrDefault(channel, name + " does not have it; calibrate with every channel recorded"));
    }
}
