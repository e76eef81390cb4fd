package epsr.inversion.coverage;

import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.detection.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says, in metres along the track, which ground each channel of a downward-looking radar examined. Ground counts as
 * examined only between two explained traces of a channel that are close together, with none lost between them. Where
 * stretches overlap, the later one holds. For one thread at a time.
 */
public final class CoverageTracker {
    private final Consumer<Stretch> out;
    private final List<ChannelCoverage> channels = new ArrayList<>();
    private @Nullable Stamp rearmost;
    private @Nullable Stamp foremost;

    /** Channels below the given count are expected even if they never send a trace. */
    public CoverageTracker(int expectedChannels, Consumer<Stretch> out) {
        this.out = out;
        expect(expectedChannels);
    }

    /** Whether a trace's echoes are explained: by flat layers, or by a small object among them. */
    public static boolean examines(Estimate estimate) {
        return estimate.status() == Status.CONVERGED || estimate.diagnosis() == Diagnosis.SMALL_OBJECT;
    }

    /** Takes each trace, in source order. */
    public void accept(Stamp stamp, Estimate estimate) {
        expect(stamp.channel() + 1);
        ChannelCoverage channel = channels.get(stamp.channel());
        Double distanceM = stamp.distanceM();
        if (distanceM == null) {
            channel.interrupt("no odometry");
            return;
        }
        if (rearmost != null && foremost != null) {
            if (channel.jumpsBack(stamp)) {
                // The metres now stand for other ground, so all that was counted in them is settled first.
                flush();
                channels.forEach(each -> each.startAgain(stamp));
                rearmost = null;
                foremost = null;
            } else if (!channel.started()) {
                channel.span(rearmost, stamp);
            }
        }
        channel.accept(stamp, examines(estimate) ? null : estimate.status().label());
        rearmost = rearmost == null || distanceM < ChannelCoverage.metres(rearmost) ? stamp : rearmost;
        foremost = foremost == null || distanceM > ChannelCoverage.metres(foremost) ? stamp : foremost;
    }

    /** Says that the ground between each channel's last trace and its next was not examined, and why. */
    public void interrupt(String reason) {
        channels.forEach(channel -> channel.interrupt(reason));
    }

    /** Gives out the examined stretches that are still growing. */
    public void reportExamined() {
        channels.forEach(ChannelCoverage::reportExamined);
    }

    /** Gives out every open stretch, and the ground that other channels have crossed and a silent one has not. */
    public void flush() {
        for (ChannelCoverage channel : channels) {
            if (rearmost != null && foremost != null) {
                channel.span(rearmost, foremost);
            }
            channel.report();
        }
    }

    private void expect(int count) {
        while (channels.size() < count) {
            channels.add(new ChannelCoverage(channels.size(), out));
        }
    }
}
