package epsr.simulator.emulator;

import epsr.device.TraceSource;
import epsr.device.link.DeviceLink;
import epsr.device.link.SerialLink;
import epsr.inversion.InputException;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An emulated NanoVNA on one end of a pair of pseudo-terminals. It cannot unplug them, so it falls silent instead. */
final class SerialNanoVna implements Emulator {
    private static final double POINTS_PER_S = 400;
    private static final int BUFFER_BYTES = 4096;
    private static final Sweep NOTHING = new Sweep(new double[0], new double[0], new double[0]);

    private final String spec;
    private final DeviceLink port;
    private final NanoVnaFirmware unit;
    private final List<Thread> pumps;
    private volatile boolean playing;
    private volatile boolean closed;
    private volatile @Nullable IOException failure;

    SerialNanoVna(String spec, String device, FaultSchedule faults) throws IOException {
        this.spec = spec;
        port = SerialLink.open(device, SerialLink.USB_BAUD);
        unit = new NanoVnaFirmware(NanoVnaFirmware.Model.V2_PLUS4, POINTS_PER_S, NOTHING, faults);
        pumps = List.of(
                DaemonThreads.start("epsr-emulator-commands", () -> pump(true)),
                DaemonThreads.start("epsr-emulator-replies", () -> pump(false)));
    }

    private void pump(boolean commands) throws InterruptedException {
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            while (!closed) {
                if (commands) {
                    command(Arrays.copyOf(buffer, port.read(buffer, 0, buffer.length)));
                } else {
                    port.write(Arrays.copyOf(buffer, reply(buffer)));
                }
            }
        } catch (IOException error) {
            failure = error;
        }
    }

    /** The unit is off until it has a scene to face. */
    private void command(byte[] bytes) {
        try {
            if (playing) {
                unit.connect().write(bytes);
            }
        } catch (IOException unplugged) {
            // What is sent to an unplugged unit is lost.
        }
    }

    private int reply(byte[] buffer) throws InterruptedException {
        try {
            return unit.connect().read(buffer, 0, buffer.length);
        } catch (IOException unplugged) {
            Thread.sleep(DeviceLink.WAIT_MS);
            return 0;
        }
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public void play(TraceSource source) throws IOException, InterruptedException {
        for (Trace trace = source.next(); trace != null && !closed; trace = source.next()) {
            if (failure != null) {
                throw new IOException(spec + ": " + failure.getMessage(), failure);
            }
            if (!(trace.signal() instanceof Sweep sweep)) {
                throw new InputException("a NanoVNA measures sweeps; use a scene whose radar has kind = \"sweep\"");
            }
            if (trace.stamp().channel() == 0) {
                unit.face(sweep);
                playing = true;
            }
        }
    }

    @Override
    public void inject(Fault fault) {
        unit.inject(fault);
    }

    @Override
    public EmulatorCounters tally() {
        return unit.tally();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try {
            for (Thread pump : pumps) {
                pump.join(10 * DeviceLink.WAIT_MS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        port.close();
    }
}
