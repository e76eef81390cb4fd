package epsr.simulator.emulator;

import epsr.device.TraceSource;
import epsr.device.link.Endpoint;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.Closeable;
import java.io.IOException;

/** A stand-in for a radar or a satellite receiver, which speaks its wire format and fails as it does. */
public interface Emulator extends Closeable {
    /**
     * Opens the device's end of a link.
     *
     * @param spec a radar as {@code tcp://ADDRESS:PORT}, {@code udp://HOST:PORT} or {@code nanovna:TTY}, or a receiver
     *     as {@code gpsd://ADDRESS:PORT} or {@code nmea:TTY}; port 0 listens on any free one
     * @throws InputException if the spec is malformed or cannot be served here
     */
    static Emulator open(String spec, FaultSchedule faults) {
        String kind = spec.substring(0, spec.indexOf(':') + 1);
        String device = spec.substring(kind.length());
        try {
            return switch (kind) {
                case "tcp:" ->
                    new StreamingEmulator(
                            new TcpWire(kind, Endpoint.parseOwn(spec), null), new DigitiserFirmware(), faults);
                case "udp:" ->
                    new StreamingEmulator(new UdpWire(Endpoint.parse(spec)), new DigitiserFirmware(), faults);
                case "gpsd:" ->
                    new StreamingEmulator(
                            new TcpWire(kind, Endpoint.parseOwn(spec), GpsdTalker.HANDSHAKE), new GpsdTalker(), faults);
                case "nmea:" -> new StreamingEmulator(new SerialWire(kind, device), new NmeaTalker(), faults);
                case "nanovna:" -> new SerialNanoVna(spec, device, faults);
                default ->
                    throw new InputException(MessageText.quote(spec) + " cannot be served; give tcp://ADDRESS:PORT,"
                            + " udp://HOST:PORT, nanovna:TTY, gpsd://ADDRESS:PORT or nmea:TTY");
            };
        } catch (IOException error) {
            throw new InputException(MessageText.quote(spec) + " cannot be served: " + error.getMessage(), error);
        }
    }

    /** A digitiser on an SPI bus. Closing it closes the wire. */
    static Emulator on(SpiWire wire, FaultSchedule faults) {
        return new StreamingEmulator(wire, new DigitiserFirmware(), faults);
    }

    /** What a reader is to be given to reach this device. */
    String spec();

    /**
     * Takes the source's traces at the source's pace, until it ends or this is closed. A device that listens waits for
     * its first reader. The source stays the caller's to close.
     */
    void play(TraceSource source) throws IOException, InterruptedException;

    /** Makes a fault strike the next message, or the first after an outage. Any thread may call it. */
    void inject(Fault fault);

    EmulatorCounters tally();
}
