package epsr.inversion.detection;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the channels lie across the track, as far as the mount and the traces so far tell. */
final class ChannelLayout {
    /** Channels of unknown spacing are taken to be this far apart in telling one object from two, and never for a place. */
    private static final double ASSUMED_SPACING_M = 0.15;

    final AntennaMount mount;
    private int channelsSeen;

    ChannelLayout(AntennaMount mount) {
        this.mount = mount;
    }

    void saw(int channel) {
        channelsSeen = Math.max(channelsSeen, channel + 1);
    }

    boolean spacingKnown() {
        return mount.channelSpacingM() != null;
    }

    double spacingM() {
        return Objects.requireNonNullElse(mount.channelSpacingM(), ASSUMED_SPACING_M);
    }

    /** To the right of the track, of a channel or a place between two. Zero if the spacing is unknown. */
    double acrossM(double channel) {
        int channels = Objects.requireNonNullElse(mount.channels(), channelsSeen);
        return spacingKnown() ? (channel - (channels - 1) / 2.0) * spacingM() : 0;
    }

    /** The position of a place near a trace, if the trace has one. */
    static @Nullable Position position(Stamp trace, double aheadM, double acrossM) {
        Position position = trace.position();
        return position == null ? null : position.moved(aheadM, acrossM);
    }
}
