package epsr.device.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.sun.jna.Platform;
import epsr.inversion.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The header of the Pi that this process runs on: SPI through Pi4J's spidev provider, and GPIO through the kernel. */
final class LinuxBoard implements PiBoard {
    private static final Path TRANSFER_LIMIT = Path.of("/sys/module/spidev/parameters/bufsiz");
    private static final int USUAL_LIMIT_BYTES = 4096;

    private @Nullable Context pi4j;

    @Override
    public void require(String user, String remedy) {
        if (PiModel.read() == null) {
            throw new InputException(user + " needs a Raspberry Pi, and this machine is not one; " + remedy);
        }
    }

    @Override
    public GpioInputs inputs(String job, Pull pull, List<Integer> pins) throws IOException {
        return KernelGpioLines.inputs(job, pull, pins);
    }

    @Override
    public GpioOutput output(String job, int pin) throws IOException {
        return KernelGpioLines.output(job, pin);
    }

    @Override
    public SpiBus spi(SpiAddress address, int clockHz) throws IOException {
        if (!Platform.is64Bit()) {
            return new DirectSpiBus(address, clockHz, transferLimitBytes());
        }
        DirectSpiBus.openInModeZero(address).close();
        Context context = pi4j();
        SpiConfig config = Spi.newConfigBuilder(context)
                .id(address.device())
                .bus(address.bus())
                .chipSelect(SpiChipSelect.getByNumber(address.chipSelect()))
                .mode(SpiMode.MODE_0)
                .baud(clockHz)
                .build();
        try {
            return new Pi4jBus(context, context.create(config), new byte[transferLimitBytes()]);
        } catch (RuntimeException error) {
            throw new IOException(
                    address.device() + " cannot be set up (" + error.getMessage() + "); see the kernel's log", error);
        }
    }

    private synchronized Context pi4j() {
        if (pi4j == null) {
            pi4j = Pi4J.newContextBuilder()
                    .add(LinuxFsSpiProvider.newInstance())
                    .build();
        }
        return pi4j;
    }

    /** The kernel refuses a longer transfer, and Pi4J does not split one. */
    private static int transferLimitBytes() {
        try {
            int limit = Integer.parseInt(Files.readString(TRANSFER_LIMIT).strip());
            return Math.max(1, Math.min(limit, USUAL_LIMIT_BYTES));
        } catch (IOException | NumberFormatException unknown) {
            return USUAL_LIMIT_BYTES;
        }
    }

    private static final class Pi4jBus implements SpiBus {
        private final Context pi4j;
        private final Spi spi;
        private final byte[] zeros;
        private boolean closed;

        Pi4jBus(Context pi4j, Spi spi, byte[] zeros) {
            this.pi4j = pi4j;
            this.spi = spi;
            this.zeros = zeros;
        }

        /** Pi4J reports a failed transfer by its result alone. */
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = Math.min(length, zeros.length);
            if (spi.transfer(zeros, 0, into, offset, count) != count) {
                throw new IOException("an SPI transfer failed; see the kernel's log, and try a slower clock");
            }
            return count;
        }

        /** Pi4J would close the descriptor twice. */
        @Override
        public synchronized void close() {
            if (!closed) {
                closed = true;
                spi.close();
                pi4j.shutdown(spi.id());
            }
        }
    }
}
