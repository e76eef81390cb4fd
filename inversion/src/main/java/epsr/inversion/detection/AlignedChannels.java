package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.classification.BodyClassifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What each channel needs for its traces to be focused and fitted, made when its first trace comes. For one thread. */
final class AlignedChannels {
    private final IntFunction<Settings> settingsOfChannel;
    private final Map<Integer, Optional<SurfaceAligner>> aligners = new HashMap<>();
    private @Nullable PulseBand band;
    private @Nullable BodyClassifier classifier;
    private double heightM;

    AlignedChannels(IntFunction<Settings> settingsOfChannel) {
        this.settingsOfChannel = settingsOfChannel;
    }

    /** Null if the channel's traces cannot be focused, or none of them has shown the ground yet. */
    @Nullable
    SurfaceAligner aligner(int channel, Estimate estimate) {
        if (!aligners.containsKey(channel) && !estimate.layers().isEmpty()) {
            aligners.put(channel, create(channel, estimate));
        }
        return aligners.getOrDefault(channel, Optional.empty()).orElse(null);
    }

    /** That of the first channel with an aligner, as are the two below. */
    PulseBand band() {
        return Objects.requireNonNull(band);
    }

    BodyClassifier classifier() {
        return Objects.requireNonNull(classifier);
    }

    /** Of the antenna, at its first trace. */
    double heightM() {
        return heightM;
    }

    private Optional<SurfaceAligner> create(int channel, Estimate estimate) {
        Settings settings = settingsOfChannel.apply(channel);
        PlatePulse plate = PlatePulse.of(settings);
        if (plate == null) {
            return Optional.empty();
        }
        if (band == null) {
            heightM = estimate.layers().get(0).topM();
            double lowerNs = Math.max(0, 2 * (plate.distanceM - heightM) / Signal.LIGHT_M_PER_NS);
            band = new PulseBand(plate.pulse, plate.centreGHz, plate.afterNs + lowerNs);
            classifier = new BodyClassifier(band.echoBand(), settings.objectDiameterM(), settings.epsMax());
        }
        return Optional.of(new SurfaceAligner(band, plate));
    }
}
