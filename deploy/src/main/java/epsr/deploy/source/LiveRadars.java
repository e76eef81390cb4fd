package epsr.deploy.source;

import epsr.device.HostClock;
import epsr.device.TraceSource;
import epsr.device.frame.FrameDriver;
import epsr.device.link.DeviceLink;
import epsr.device.link.SerialLink;
import epsr.device.link.TcpLink;
import epsr.device.link.UdpLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import epsr.device.live.Locator;
import epsr.device.live.RadarSource;
import epsr.device.nanovna.NanoVnaDriver;
import epsr.device.position.GnssReceiver;
import epsr.device.spi.PiBoard;
import epsr.device.spi.SpiPort;
import epsr.device.spi.WheelEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Wires a live radar to its link, its wheel and its satellite receiver. */
record LiveRadars(String name, SourceOptions options, PiBoard board) {
    TraceSource tcp(SourceSpec.Tcp spec) {
        return open(() -> TcpLink.open(spec.radar()), FrameDriver::new, () -> {});
    }

    TraceSource udp(SourceSpec.Udp spec) {
        return open(() -> UdpLink.open(spec.own()), FrameDriver::new, () -> {});
    }

    TraceSource spi(SourceSpec.Spi spec) {
        SpiPort port = SpiPort.on(board, spec.address(), options.spi());
        return open(port, FrameDriver::new, port::close);
    }

    TraceSource nanoVna(SourceSpec.NanoVna spec) {
        return nanoVna(() -> SerialLink.open(spec.device(), SerialLink.USB_BAUD));
    }

    TraceSource nanoVna(DeviceLink.Opener cable) {
        return open(cable, (counters, clock) -> new NanoVnaDriver(options.sweep(), counters, clock), () -> {});
    }

    private TraceSource open(
            DeviceLink.Opener opener,
            BiFunction<DeviceCounters, HostClock, DeviceDriver<CapturedTrace>> driver,
            Runnable release) {
        List<Locator> locators = new ArrayList<>();
        try {
            if (options.wheel() != null) {
                locators.add(WheelEncoder.on(board, options.wheel(), HostClock.SYSTEM));
            }
        } catch (RuntimeException error) {
            release.run();
            throw error;
        }
        if (options.position() != null) {
            locators.add(GnssReceiver.start(options.position(), HostClock.SYSTEM));
        }
        return new RadarSource(name, opener, driver, locators, release, HostClock.SYSTEM);
    }
}
