package epsr.device.frame;

import epsr.device.live.DeviceCounters;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns the radar's sequence numbers, which wrap and begin again, into numbers that only rise. Each channel's begin at
 * zero with the first frame seen, and skip one for each trace that was lost.
 */
final class SequenceUnwrapper {
    /** The number of a frame that is not to be used. */
    static final long STALE = -1;

    private static final int MAX_BEHIND = 1024;
    private static final long MAX_BEHIND_NS = TimeUnit.SECONDS.toNanos(10);

    private static final class Channel {
        int expected;
        long next;
        long captureNs;
        /** Bit n is set if the frame n before the latest never came. */
        long missing;
        /** Whether a frame has come since the radar started. */
        boolean begun;
    }

    private final @Nullable Channel[] channels = new Channel[Frame.CHANNELS];
    private final DeviceCounters counters;
    private final Runnable onRestart;
    private boolean booted;
    private int boot;

    SequenceUnwrapper(DeviceCounters counters, Runnable onRestart) {
        this.counters = counters;
        this.onRestart = onRestart;
    }

    /** The trace's number; {@link #STALE} for a heartbeat, a duplicate, or a frame that a later one overtook. */
    long number(Frame frame) {
        if (booted && frame.boot() != boot) {
            restart();
        }
        booted = true;
        boot = frame.boot();
        if (frame.signal() == null) {
            return STALE;
        }
        Channel channel = channels[frame.channel()];
        if (channel == null) {
            channel = new Channel();
            channel.expected = frame.seq();
            channels[frame.channel()] = channel;
        }
        if (channel.begun && frame.seq() - channel.expected < 0) {
            if (echoes(channel, frame)) {
                return STALE;
            }
            // Firmware that fails to change its boot number must not go unheard until it has caught up.
            restart();
        }
        long lost = Integer.toUnsignedLong(frame.seq() - channel.expected);
        counters.lost(lost);
        channel.missing = lost >= Long.SIZE - 1 ? ~1L : (channel.missing << (lost + 1)) | (((1L << lost) - 1) << 1);
        channel.expected = frame.seq() + 1;
        channel.captureNs = frame.captureNs();
        channel.begun = true;
        channel.next += lost + 1;
        return channel.next - 1;
    }

    /** Whether a frame from behind belongs to the recent past. One that comes late stays counted as lost. */
    private boolean echoes(Channel channel, Frame frame) {
        int behind = channel.expected - 1 - frame.seq();
        long behindNs = channel.captureNs - frame.captureNs();
        if (behind >= MAX_BEHIND || behindNs < 0 || behindNs > MAX_BEHIND_NS) {
            return false;
        }
        if (behind >= Long.SIZE || ((channel.missing >>> behind) & 1) == 0) {
            counters.duplicate();
        }
        return true;
    }

    private void restart() {
        counters.restart();
        onRestart.run();
        for (Channel channel : channels) {
            if (channel != null) {
                channel.expected = 0;
                channel.missing = 0;
                channel.begun = false;
            }
        }
    }
}
