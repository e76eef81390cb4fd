package epsr.device.frame;

import epsr.device.HostClock;
import epsr.device.link.DeviceLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import epsr.device.live.RemoteClock;
import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a radar that sends frames, over any link. */
public final class FrameDriver implements DeviceDriver<CapturedTrace> {
    /** A ready line that is stuck high gives bytes without end. After this many they may not take a whole core. */
    private static final int STUCK_BYTES = 65_536;

    private static final int STUCK_PAUSE_MS = 5;

    private final DeviceCounters counters;
    private final HostClock clock;
    private final FrameDecoder decoder;
    private final RemoteClock radarClock = new RemoteClock();
    private final SequenceUnwrapper numbering;
    private long arrivalNs;

    public FrameDriver(DeviceCounters counters, HostClock clock) {
        this.counters = counters;
        this.clock = clock;
        decoder = new FrameDecoder(counters::corrupt);
        numbering = new SequenceUnwrapper(counters, radarClock::forget);
    }

    @Override
    public void start(DeviceLink link) {
        decoder.reset();
    }

    @Override
    public @Nullable CapturedTrace poll(DeviceLink link) throws IOException, InterruptedException {
        CapturedTrace capture = take(true);
        if (capture != null) {
            return capture;
        }
        if (link.clocked() && decoder.skipped() > STUCK_BYTES) {
            Thread.sleep(STUCK_PAUSE_MS);
        }
        decoder.fill(link);
        arrivalNs = clock.monotonicNs();
        return take(true);
    }

    @Override
    public void stop(DeviceLink link) {
        decoder.end();
    }

    @Override
    public @Nullable CapturedTrace salvage() {
        return take(false);
    }

    private @Nullable CapturedTrace take(boolean linked) {
        for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
            long seq = numbering.number(frame);
            Signal signal = frame.signal();
            // Heartbeats must not make a radar look well whose traces are all refused.
            if (linked && (signal == null ? decoder.objection() == null : seq != SequenceUnwrapper.STALE)) {
                counters.heard();
                if (frame.distanceM() != null) {
                    counters.travelled(frame.distanceM());
                }
            }
            if (signal != null && seq != SequenceUnwrapper.STALE) {
                Stamp stamp = new Stamp(frame.channel(), seq, null, frame.position(), frame.distanceM());
                long momentNs = frame.captureNs() == 0 ? arrivalNs : radarClock.momentNs(frame.captureNs(), arrivalNs);
                return new CapturedTrace(new Trace(stamp, signal), momentNs);
            }
        }
        return null;
    }

    @Override
    public String silence() {
        String objection = decoder.objection();
        if (objection != null) {
            return objection;
        }
        return decoder.skipped() > 0
                ? "bytes come but no sound frame; check the wiring, and that the radar sends epsr's frames"
                : "the radar is silent; check its power and its cable";
    }
}
