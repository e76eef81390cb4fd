package epsr.device.nanovna;

import epsr.device.HostClock;
import epsr.device.link.DeviceLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a NanoVNA V2 or LiteVNA as a stepped-frequency radar. Each sweep is a trace of channel 0. */
public final class NanoVnaDriver implements DeviceDriver<CapturedTrace> {
    /** A request cannot be called off, so it is kept to a third of a second of the slowest unit. */
    private static final int MAX_RECORDS = 32;
    /** The unit queues 127 records, a little over a second's worth. After a longer pause they would be stale. */
    private static final long LONGEST_PAUSE_NS = TimeUnit.SECONDS.toNanos(1);
    /** How many empty reads in a row show that an earlier request has been served. */
    private static final int QUIET_READS = 2;

    private enum Phase {
        DRAINING,
        IDENTIFYING,
        SWEEPING
    }

    private final SweepOptions options;
    private final DeviceCounters counters;
    private final HostClock clock;
    private final byte[] record = new byte[SweepAssembler.RECORD_BYTES];
    private SweepAssembler assembler;
    private Phase phase = Phase.DRAINING;
    private boolean tookScreen;
    private int quietReads;
    private int filled;
    private int owed;
    private long seq;
    private long polledNs;
    private long sweepStartNs;

    public NanoVnaDriver(SweepOptions options, DeviceCounters counters, HostClock clock) {
        this.options = options;
        this.counters = counters;
        this.clock = clock;
        assembler = new SweepAssembler(options, 0);
    }

    @Override
    public void start(DeviceLink link) throws IOException {
        abandon();
        tookScreen = true;
        link.write(NanoVnaCommands.reset());
    }

    /** Gives up the sweep in hand, and begins again from a quiet line. */
    private void abandon() {
        if (assembler.begun()) {
            counters.lost(1);
            seq++;
        }
        assembler.reset();
        phase = Phase.DRAINING;
        quietReads = 0;
        filled = 0;
        owed = 0;
    }

    @Override
    public @Nullable CapturedTrace poll(DeviceLink link) throws IOException, InterruptedException {
        if (phase == Phase.SWEEPING && clock.monotonicNs() - polledNs > LONGEST_PAUSE_NS) {
            start(link);
        }
        polledNs = clock.monotonicNs();
        switch (phase) {
            case DRAINING -> drain(link);
            case IDENTIFYING -> identify(link);
            case SWEEPING -> {
                return sweep(link);
            }
        }
        return null;
    }

    private void drain(DeviceLink link) throws IOException, InterruptedException {
        quietReads = link.read(record, 0, record.length) == 0 ? quietReads + 1 : 0;
        if (quietReads == QUIET_READS) {
            link.write(NanoVnaCommands.identify());
            phase = Phase.IDENTIFYING;
        }
    }

    private void identify(DeviceLink link) throws IOException, InterruptedException {
        if (!fill(link, NanoVnaCommands.IDENTITY_BYTES)) {
            return;
        }
        if (record[0] != NanoVnaCommands.IDENTITY_MARK) {
            throw new IOException("the device does not answer as a NanoVNA V2 or LiteVNA does; check its name");
        }
        NanoVnaIdentity identity = new NanoVnaIdentity(unsigned(1), unsigned(2), unsigned(3), unsigned(4), unsigned(5));
        identity.check(options);
        assembler = new SweepAssembler(options, identity.sparePoints(options));
        link.write(NanoVnaCommands.sweep(assembler.firstHz(), options.stepHz(), assembler.points()));
        phase = Phase.SWEEPING;
    }

    private @Nullable CapturedTrace sweep(DeviceLink link) throws IOException, InterruptedException {
        if (owed == 0) {
            owed = Math.min(MAX_RECORDS, assembler.remaining());
            link.write(NanoVnaCommands.take(owed));
        }
        if (!fill(link, record.length)) {
            return null;
        }
        long nowNs = clock.monotonicNs();
        if (!assembler.begun()) {
            sweepStartNs = nowNs;
        }
        SweepAssembler.Outcome outcome = assembler.add(record);
        if (outcome == SweepAssembler.Outcome.BROKEN) {
            counters.corrupt();
            start(link);
        } else if (outcome == SweepAssembler.Outcome.DUPLICATE) {
            counters.duplicate();
        } else {
            owed--;
            counters.heard();
        }
        if (outcome != SweepAssembler.Outcome.COMPLETE) {
            return null;
        }
        return new CapturedTrace(
                new Trace(Stamp.of(0, seq++), assembler.sweep()), sweepStartNs + (nowNs - sweepStartNs) / 2);
    }

    /** Reads toward a reply of this length, and returns whether it is whole. */
    private boolean fill(DeviceLink link, int length) throws IOException, InterruptedException {
        filled += link.read(record, filled, length - filled);
        boolean whole = filled == length;
        if (whole) {
            filled = 0;
        }
        return whole;
    }

    private int unsigned(int at) {
        return Byte.toUnsignedInt(record[at]);
    }

    @Override
    public void stop(DeviceLink link) throws IOException {
        if (tookScreen) {
            tookScreen = false;
            link.write(NanoVnaCommands.returnScreen());
        }
    }

    @Override
    public String silence() {
        return "no NanoVNA V2 or LiteVNA answers; check that it is switched on, and the device's name";
    }
}
