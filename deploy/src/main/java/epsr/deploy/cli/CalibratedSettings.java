package epsr.deploy.cli;

import epsr.deploy.track.ChannelSettings;
import epsr.device.calibration.Calibrations;
import epsr.inversion.Settings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/** The same settings with each channel's own calibration. */
final class CalibratedSettings implements ChannelSettings {
    private final Settings common;
    private final Calibrations calibrations;
    private final Map<Integer, Settings> made = new ConcurrentHashMap<>();
    private final AtomicBoolean warned = new AtomicBoolean();

    CalibratedSettings(Settings common, Calibrations calibrations) {
        this.common = common;
        this.calibrations = calibrations;
    }

    @Override
    public Settings apply(int channel) {
        if (calibrations.shared() && channel > 0 && !warned.getAndSet(true)) {
            LoggerFactory.getLogger(CalibratedSettings.class)
                    .warn(
                            "{} has one channel, which stands for all; that is right only if they are alike",
                            calibrations.name());
        }
        return made.computeIfAbsent(
                calibrations.shared() ? 0 : channel,
                key -> common.toBuilder().calibration(calibrations.channel(key)).build());
    }

    @Override
    public boolean serves(int channel) {
        return calibrations.has(channel);
    }

    @Override
    public int channels() {
        return 1
                + Math.max(
                        calibrations.channels().lastKey(),
                        calibrations.faults().isEmpty()
                                ? 0
                                : calibrations.faults().lastKey());
    }

    @Override
    public int first() {
        return calibrations.channels().firstKey();
    }
}
