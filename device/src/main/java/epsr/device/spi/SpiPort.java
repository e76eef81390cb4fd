package epsr.device.spi;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import epsr.device.link.DeviceLink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A digitiser's SPI bus and ready line. They stay open until the port is closed, whatever befalls a link. */
public final class SpiPort implements DeviceLink.Opener, AutoCloseable {
    private static final Path KERNEL_LIMIT = Path.of("/sys/module/spidev/parameters/bufsiz");
    private static final String OFF_A_PI = "use a source such as sim:demo or tcp://HOST:PORT";
    private static final int USUAL_LIMIT_BYTES = 4096;
    /** Pi4J can lose edges, and a race at its start can lose them all, so the level is looked at this often too. */
    private static final int POLL_MS = 5;

    private final PiBoard.Lease lease;
    private final Spi spi;
    private final DigitalInput ready;
    private final Semaphore edges = new Semaphore(0);
    private final byte[] zeros = new byte[transferLimitBytes()];

    private SpiPort(PiBoard.Lease lease, SpiAddress address, SpiOptions options) {
        this.lease = lease;
        spi = lease.spi(address, options.clockHz());
        ready = lease.input("data-ready line", options.readyPin(), PullResistance.PULL_DOWN);
        ready.addListener(event -> {
            if (event.state().isHigh() && edges.availablePermits() == 0) {
                edges.release();
            }
        });
    }

    public static SpiPort on(PiBoard board, SpiAddress address, SpiOptions options) {
        return board.build("spi:", OFF_A_PI, lease -> new SpiPort(lease, address, options));
    }

    /** Refuses a machine that is no Pi. Opens nothing. */
    public static void checkMachine() {
        if (!PiBoard.onAPi()) {
            throw PiBoard.notAPi("spi:", OFF_A_PI);
        }
    }

    /** The kernel refuses a longer transfer, and Pi4J does not split one. */
    private static int transferLimitBytes() {
        try {
            int limit = Integer.parseInt(Files.readString(KERNEL_LIMIT).strip());
            return Math.max(1, Math.min(limit, USUAL_LIMIT_BYTES));
        } catch (IOException | NumberFormatException unknown) {
            return USUAL_LIMIT_BYTES;
        }
    }

    @Override
    public DeviceLink open() {
        return new DeviceLink() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException, InterruptedException {
                try {
                    return awaitReady() ? transfer(into, offset, Math.min(length, zeros.length)) : 0;
                } catch (RuntimeException error) {
                    throw new IOException("the SPI or GPIO driver failed (" + error.getMessage() + ")", error);
                }
            }

            @Override
            public boolean clocked() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    private boolean awaitReady() throws InterruptedException {
        int waitedMs = 0;
        while (!ready.isHigh()) {
            if (waitedMs >= DeviceLink.WAIT_MS) {
                return false;
            }
            waitedMs += edges.tryAcquire(POLL_MS, TimeUnit.MILLISECONDS) ? 1 : POLL_MS;
        }
        return true;
    }

    /** Pi4J reports a failed transfer by its result alone. */
    private int transfer(byte[] into, int offset, int length) throws IOException {
        if (spi.transfer(zeros, 0, into, offset, length) != length) {
            throw new IOException("an SPI transfer failed; see the kernel's log, and try a slower clock");
        }
        return length;
    }

    @Override
    public void close() {
        lease.close();
    }
}
