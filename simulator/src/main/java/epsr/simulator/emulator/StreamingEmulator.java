package epsr.simulator.emulator;

import epsr.device.TraceSource;
import epsr.inversion.Trace;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A device that talks unasked, in some protocol, down some wire. */
final class StreamingEmulator implements Emulator {
    private static final long TICK_MS = 50;
    private static final long HEARTBEAT_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private final DeviceWire wire;
    private final WireProtocol protocol;
    private final FaultInjector injector;
    private final CountDownLatch closed = new CountDownLatch(1);
    private long spokeNs = System.nanoTime() - HEARTBEAT_NS;

    StreamingEmulator(DeviceWire wire, WireProtocol protocol, FaultSchedule faults) {
        this.wire = wire;
        this.protocol = protocol;
        this.injector = new FaultInjector(faults);
        DaemonThreads.start("epsr-emulator-heartbeat", () -> {
            while (!closed.await(TICK_MS, TimeUnit.MILLISECONDS)) {
                tick();
            }
        });
    }

    @Override
    public String spec() {
        return wire.spec();
    }

    @Override
    public void play(TraceSource source) throws IOException, InterruptedException {
        wire.awaitReader();
        while (closed.getCount() > 0) {
            Trace trace = source.next();
            if (trace == null) {
                return;
            }
            send(trace);
        }
    }

    private synchronized void send(Trace trace) {
        if (!protocol.notices(trace)) {
            return;
        }
        Fault fault = injector.strike();
        if (fault == Fault.UNPLUG || fault == Fault.RESTART) {
            wire.plug(false);
        }
        if (fault == Fault.RESTART) {
            protocol.restart();
        }
        Fault outage = injector.outage();
        if (fault == Fault.RESTART || outage == Fault.RESTART) {
            return;
        }
        byte[] bytes = injector.damage(protocol.message(trace), fault);
        boolean sent = outage == null && bytes.length > 0 && speak(bytes);
        injector.count(sent && fault != Fault.TORN && fault != Fault.CHECKSUM);
    }

    private synchronized void tick() {
        if (injector.outage() != null) {
            return;
        }
        wire.plug(true);
        byte[] heartbeat = System.nanoTime() - spokeNs >= HEARTBEAT_NS ? protocol.heartbeat() : null;
        if (heartbeat != null) {
            speak(heartbeat);
        }
    }

    private boolean speak(byte[] bytes) {
        wire.plug(true);
        boolean sent = wire.send(bytes);
        if (sent) {
            spokeNs = System.nanoTime();
        }
        return sent;
    }

    @Override
    public void inject(Fault fault) {
        injector.inject(fault);
    }

    @Override
    public EmulatorCounters tally() {
        return injector.tally();
    }

    @Override
    public void close() throws IOException {
        closed.countDown();
        wire.close();
    }
}
