package epsr.simulator.emulator;

import epsr.device.HostClock;
import epsr.device.frame.Frame;
import epsr.device.frame.FrameEncoder;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A radar's firmware: it numbers each channel's traces and times them on a clock of its own. */
final class DigitiserFirmware implements WireProtocol {
    /** How long it has been on when it takes its first trace. */
    private static final long BOOT_NS = TimeUnit.SECONDS.toNanos(10);

    private final Map<Integer, Integer> taken = new HashMap<>();
    private int boot = ThreadLocalRandom.current().nextInt();
    private long zeroNs = System.nanoTime() - BOOT_NS;

    @Override
    public byte[] message(Trace trace) {
        Stamp stamp = trace.stamp();
        long momentNs = stamp.time() == null ? System.nanoTime() : HostClock.SYSTEM.toMonotonicNs(stamp.time());
        int seq = taken.merge(stamp.channel(), 1, Integer::sum) - 1;
        return FrameEncoder.encode(new Frame(
                boot,
                stamp.channel(),
                seq,
                Math.max(0, momentNs - zeroNs),
                stamp.distanceM(),
                stamp.position(),
                trace.signal()));
    }

    @Override
    public byte[] heartbeat() {
        return FrameEncoder.encode(Frame.heartbeat(boot));
    }

    @Override
    public void restart() {
        boot++;
        zeroNs = System.nanoTime() - BOOT_NS;
        taken.clear();
    }
}
