package epsr.device.pi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import epsr.device.pi.DeviceNode.ErrnoException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A spidev node without Pi4J, for a 32-bit Java. Pi4J 2.8 passes an ioctl's request as 64 bits, which on 32-bit ARM puts
 * it in the wrong registers, so that every request fails.
 */
public final class DirectSpiBus implements PiBoard.SpiBus {
    private static final int SPI_IOC_WR_MODE32 = 0x40046B05;
    private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
    private static final int TRANSFER_BYTES = 32;
    private static final int TRANSFER_RECEIVED = 8;
    private static final int TRANSFER_LENGTH = 16;
    private static final int TRANSFER_CLOCK = 20;
    private static final int TRANSFER_WORD_BITS = 26;

    private final DeviceNode node;
    private final int clockHz;
    private final Memory received;

    /** Opens the node and sets mode 0. No transfer is longer than the limit. */
    public DirectSpiBus(SpiAddress address, int clockHz, int limitBytes) throws IOException {
        this.clockHz = clockHz;
        node = openInModeZero(address);
        received = new Memory(limitBytes);
    }

    /** The mode outlasts the program that set it, and Pi4J only adds bits to it. */
    static DeviceNode openInModeZero(SpiAddress address) throws IOException {
        try {
            DeviceNode node = DeviceNode.open(address.device());
            try {
                node.ioctl(SPI_IOC_WR_MODE32, DeviceNode.struct(Integer.BYTES));
            } catch (ErrnoException error) {
                node.close();
                throw error;
            }
            return node;
        } catch (ErrnoException error) {
            String remedy = switch (error.errno) {
                case DeviceNode.ENOENT -> " is not there; turn SPI on with raspi-config";
                case DeviceNode.EACCES, DeviceNode.EPERM -> ": permission denied; add this user to the group spi";
                default -> ": " + error.getMessage() + "; see the kernel's log";
            };
            throw new IOException(address.device() + remedy, error);
        }
    }

    /** With no buffer to send, the kernel sends zeros. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = (int) Math.min(length, received.size());
        ByteBuffer transfer = DeviceNode.struct(TRANSFER_BYTES)
                .putLong(TRANSFER_RECEIVED, Pointer.nativeValue(received))
                .putInt(TRANSFER_LENGTH, count)
                .putInt(TRANSFER_CLOCK, clockHz)
                .put(TRANSFER_WORD_BITS, (byte) Byte.SIZE);
        try {
            node.ioctl(SPI_IOC_MESSAGE_1, transfer);
        } catch (ErrnoException error) {
            throw new IOException("an SPI transfer failed (" + error.getMessage() + "); see the kernel's log", error);
        }
        received.read(0, into, offset, count);
        return count;
    }

    @Override
    public void close() {
        node.close();
    }
}
