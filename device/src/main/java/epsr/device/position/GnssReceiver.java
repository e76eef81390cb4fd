package epsr.device.position;

import epsr.device.HostClock;
import epsr.device.SourceHealth.Motion;
import epsr.device.link.DeviceLink;
import epsr.device.link.Endpoint;
import epsr.device.link.SerialLink;
import epsr.device.link.TcpLink;
import epsr.device.live.DeviceConnection;
import epsr.device.live.DeviceCounters;
import epsr.device.live.Locator;
import epsr.device.text.MessageText;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import org.jspecify.annotations.Nullable;

/** Follows a satellite receiver on a thread of its own, and gives the place of the radar's antenna. */
public final class GnssReceiver implements Locator {
    private final ReceiverOptions options;
    private final HostClock clock;
    private final DeviceCounters counters = new DeviceCounters();
    private final DeviceConnection<GnssFix> connection;
    private final PositionHistory history;

    private GnssReceiver(ReceiverOptions options, DeviceLink.Opener opener, HostClock clock) {
        this.options = options;
        this.clock = clock;
        history = new PositionHistory(Math.round(options.delayMs() * 1e6));
        connection = new DeviceConnection<>(
                options.receiver(), opener, new ReceiverDriver(options.gpsd(), counters), counters, clock);
    }

    /** A receiver that is not there yet is waited for. */
    public static GnssReceiver start(ReceiverOptions options, HostClock clock) {
        String spec = options.receiver();
        DeviceLink.Opener opener = options.gpsd()
                ? () -> TcpLink.open(Endpoint.parse(spec))
                : () -> SerialLink.open(spec.substring(ReceiverOptions.NMEA.length()), options.baud());
        return start(options, opener, clock);
    }

    static GnssReceiver start(ReceiverOptions options, DeviceLink.Opener opener, HostClock clock) {
        GnssReceiver receiver = new GnssReceiver(options, opener, clock);
        Thread thread = new Thread(receiver::follow, "epsr-position");
        thread.setDaemon(true);
        thread.start();
        return receiver;
    }

    private void follow() {
        try {
            for (GnssFix fix = connection.next(); fix != null; fix = connection.next()) {
                history.add(fix, clock.monotonicNs());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Stamp locate(Stamp stamp, long momentNs) {
        Position fix = history.at(momentNs);
        Position antenna = fix == null || lacksHeading(fix) ? null : fix.moved(options.aheadM(), options.rightM());
        return new Stamp(stamp.channel(), stamp.seq(), stamp.time(), antenna, stamp.distanceM());
    }

    @Override
    public Motion measure(Motion motion) {
        return new Motion(motion.distanceM(), history.speedMPerS(clock.monotonicNs()), motion.droppedEdges());
    }

    /** An offset in an unknown direction would put the antenna in the wrong place. */
    private boolean lacksHeading(Position fix) {
        return fix.headingDeg() == null && (options.aheadM() != 0 || options.rightM() != 0);
    }

    @Override
    public @Nullable String fault() {
        String link = counters.health().fault();
        if (link != null) {
            return link;
        }
        Position fix = history.at(clock.monotonicNs());
        String name = MessageText.printable(options.receiver());
        if (fix == null) {
            return name + ": no fix; give the receiver a clear view of the sky";
        }
        return lacksHeading(fix) ? name + ": no heading yet for the antenna's offset; drive forward" : null;
    }

    @Override
    public void close() {
        connection.close();
    }
}
