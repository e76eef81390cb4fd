package epsr.deploy.source;

import epsr.device.pi.PiBoard;
import epsr.device.pi.SpiAddress;
import epsr.simulator.emulator.SpiWire;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * A board with nothing but an emulated digitiser's wire, for tests of the frames over SPI. Its ready line reports no
 * edges. The drivers beneath a real board are tested by {@link PreloadedPiTest}.
 */
final class WiredBoard implements PiBoard {
    private static final int KERNEL_LIMIT_BYTES = 4096;
    private static final int HEADER_BYTES = 48;

    private volatile boolean ready;

    final SpiWire wire = new SpiWire(level -> ready = level);
    /** Whether the next transfer of samples fails. */
    final AtomicBoolean failing = new AtomicBoolean();

    @Override
    public void require(String user, String remedy) {}

    @Override
    public SpiBus spi(SpiAddress address, int clockHz) {
        return new SpiBus() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (length > HEADER_BYTES && failing.getAndSet(false)) {
                    throw new IOException("an SPI transfer failed");
                }
                int count = Math.min(length, KERNEL_LIMIT_BYTES);
                wire.clockOut(into, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public GpioInputs inputs(String job, Pull pull, List<Integer> pins) {
        return new GpioInputs() {
            @Override
            public int levels() {
                return ready ? 1 : 0;
            }

            @Override
            public List<GpioEdge> edges(int waitMs) {
                LockSupport.parkNanos(2_000_000);
                return List.of();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public GpioOutput output(String job, int pin) throws IOException {
        throw new IOException("no output is wired");
    }
}
