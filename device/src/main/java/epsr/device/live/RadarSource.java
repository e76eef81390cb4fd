package epsr.device.live;

import epsr.device.HostClock;
import epsr.device.SourceHealth;
import epsr.device.TraceSource;
import epsr.device.link.DeviceLink;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A live radar's traces, stamped with when and where they were taken. */
public final class RadarSource implements TraceSource {
    private final DeviceCounters counters = new DeviceCounters();
    private final DeviceConnection<CapturedTrace> connection;
    private final List<Locator> locators;
    private final HostClock clock;
    private final AtomicBoolean closed = new AtomicBoolean();

    /**
     * Connects at the first read.
     *
     * @param locators are closed with this source
     */
    public RadarSource(
            String name,
            DeviceLink.Opener opener,
            BiFunction<DeviceCounters, HostClock, DeviceDriver<CapturedTrace>> driver,
            List<Locator> locators,
            HostClock clock) {
        this.connection = new DeviceConnection<>(name, opener, driver.apply(counters, clock), counters, clock);
        this.locators = List.copyOf(locators);
        this.clock = clock;
    }

    @Override
    public @Nullable Trace next() throws InterruptedException {
        CapturedTrace capture = connection.next();
        if (capture == null) {
            return null;
        }
        Stamp own = capture.trace().stamp();
        Stamp stamp = new Stamp(
                own.channel(), own.seq(), clock.toInstant(capture.momentNs()), own.position(), own.distanceM());
        for (Locator locator : locators) {
            stamp = locator.locate(stamp, capture.momentNs());
        }
        return new Trace(stamp, capture.trace().signal());
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public SourceHealth health() {
        SourceHealth radar = counters.health();
        List<String> faults = new ArrayList<>();
        if (radar.fault() != null) {
            faults.add(radar.fault());
        }
        SourceHealth.Motion motion = radar.motion();
        for (Locator locator : locators) {
            motion = locator.measure(motion);
            String fault = locator.fault();
            if (fault != null) {
                faults.add(fault);
            }
        }
        return new SourceHealth(
                radar.connected(),
                radar.lost(),
                radar.corrupt(),
                radar.duplicates(),
                radar.reconnects(),
                radar.restarts(),
                motion,
                faults.isEmpty() ? null : String.join(". ", faults));
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            connection.close();
            locators.forEach(Locator::close);
        }
    }
}
