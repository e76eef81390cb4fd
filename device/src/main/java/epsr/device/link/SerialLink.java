package epsr.device.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A serial port in raw mode: 8 bits, no parity, one stop bit, no flow control. */
public final class SerialLink implements DeviceLink {
    /** For a USB device that only poses as a serial port, and ignores the rate. */
    public static final int USB_BAUD = 115_200;

    private static final int GRACE_MS = 3000;
    private static final AtomicInteger OPEN = new AtomicInteger();

    private final SerialPort port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private SerialLink(SerialPort port) {
        this.port = port;
        OPEN.incrementAndGet();
    }

    public static DeviceLink open(String device, int baud) throws IOException {
        // The library would go on to try other devices of a like name.
        File file = new File(device);
        if (!file.exists()) {
            throw new IOException("there is no such device; plug it in, or look for its name in /dev/serial/by-id");
        }
        if (!file.canRead() || !file.canWrite()) {
            throw new IOException("permission denied; add this user to the group dialout");
        }
        try {
            SerialLibrary.load(SerialLink::awaitOwners);
            SerialPort port = SerialPort.getCommPort(file.getCanonicalPath());
            port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, WAIT_MS, 0);
            if (!port.openPort(0)) {
                throw new IOException("cannot open it as a serial port (error " + port.getLastErrorCode()
                        + "); check its name, and stop any other program that uses it");
            }
            return new SerialLink(port);
        } catch (SerialPortInvalidPortException error) {
            throw new IOException("it is not a serial port; look for the name in /dev/serial/by-id", error);
        } catch (LinkageError error) {
            throw new IOException(
                    "the serial driver did not load; make java.io.tmpdir a folder that allows execution", error);
        }
    }

    /** The library shuts every port when the process is told to end. Their owners get time to take leave first. */
    private static void awaitOwners() {
        try {
            for (int waitedMs = 0; OPEN.get() > 0 && waitedMs < GRACE_MS; waitedMs += WAIT_MS) {
                Thread.sleep(WAIT_MS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        int count = port.readBytes(into, length, offset);
        if (count < 0) {
            throw gone();
        }
        if (count == 0) {
            // A port that has hung up answers at once.
            TimeUnit.NANOSECONDS.sleep(startNs + TimeUnit.MILLISECONDS.toNanos(WAIT_MS / 2) - System.nanoTime());
            if (port.bytesAvailable() < 0) {
                throw gone();
            }
        }
        return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        int sent = 0;
        while (sent < bytes.length) {
            int count = port.writeBytes(bytes, bytes.length - sent, sent);
            if (count <= 0) {
                throw gone();
            }
            sent += count;
        }
    }

    private static IOException gone() {
        return new IOException("the device has gone; check its cable");
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            port.closePort();
            OPEN.decrementAndGet();
        }
    }
}
