package epsr.device.pi;

import epsr.device.pi.DeviceNode.ErrnoException;
import epsr.device.pi.PiBoard.GpioEdge;
import epsr.device.pi.PiBoard.GpioInputs;
import epsr.device.pi.PiBoard.GpioOutput;
import epsr.device.pi.PiBoard.Pull;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * GPIO lines by version 2 of Linux's character device (linux/gpio.h, from Linux 5.10), whose structures are the same on
 * 32 and 64 bits. Pi4J 2.8 uses version 1, which queues only 16 edges a line and does not number them, so a wheel's
 * edges are lost unnoticed in any pause of the JVM. It also offers no GPIO on a board revision that it does not know.
 */
final class KernelGpioLines implements GpioInputs, GpioOutput {
    private static final int GET_CHIP_INFO = 0x8044B401;
    private static final int GET_LINE = 0xC250B407;
    private static final int GET_VALUES = 0xC010B40E;
    private static final int SET_VALUES = 0xC010B40F;

    private static final int CHIP_INFO_BYTES = 68;
    private static final int CHIP_LABEL = 32;

    private static final int REQUEST_BYTES = 592;
    private static final int REQUEST_CONSUMER = 256;
    private static final int REQUEST_FLAGS = 288;
    private static final int REQUEST_LINES = 560;
    private static final int REQUEST_QUEUE = 564;
    private static final int REQUEST_DESCRIPTOR = 588;

    private static final int EVENT_BYTES = 48;
    private static final int EVENT_KIND = 8;
    private static final int EVENT_PIN = 12;
    private static final int EVENT_NUMBER = 16;
    private static final int EVENT_LINE_NUMBER = 20;
    private static final int RISING_EDGE = 1;

    private static final long INPUT = 1 << 2;
    private static final long OUTPUT = 1 << 3;
    private static final long BOTH_EDGES = 1 << 4 | 1 << 5;
    private static final long PULL_UP = 1 << 8;
    private static final long PULL_DOWN = 1 << 9;

    /** The most that the kernel grants: a fifth of a second at 5,000 edges a second. */
    private static final int QUEUED_EDGES = 1024;
    /** Each read copies its whole buffer to and from native memory, so it is kept small. */
    private static final int EDGES_A_READ = 64;
    /** The header's chip is number 0 on most systems, 4 on an early Pi 5, and any number after a HAT's. */
    private static final int MAX_CHIPS = 32;
    /** The header's chip is pinctrl-bcm2835, pinctrl-bcm2711 or pinctrl-rp1. */
    private static final String HEADER_LABEL = "pinctrl-";

    private final DeviceNode node;
    private final List<Integer> pins;
    private final String name;
    private final ByteBuffer events = DeviceNode.struct(EDGES_A_READ * EVENT_BYTES);

    private KernelGpioLines(String job, List<Integer> pins, long flags) throws IOException {
        this.pins = List.copyOf(pins);
        name = "GPIO " + String.join(" and ", pins.stream().map(String::valueOf).toList()) + ", for the " + job;
        ByteBuffer request = DeviceNode.struct(REQUEST_BYTES);
        pins.forEach(request::putInt);
        request.put(REQUEST_CONSUMER, "epsr".getBytes(StandardCharsets.US_ASCII))
                .putLong(REQUEST_FLAGS, flags)
                .putInt(REQUEST_LINES, pins.size())
                .putInt(REQUEST_QUEUE, (flags & BOTH_EDGES) == 0 ? 0 : QUEUED_EDGES);
        try (DeviceNode chip = headerChip()) {
            chip.ioctl(GET_LINE, request);
            node = chip.adopt(request.getInt(REQUEST_DESCRIPTOR));
        } catch (ErrnoException error) {
            String remedy = switch (error.errno) {
                case DeviceNode.ENOENT -> "the header's GPIO chip is not there; see the kernel's log";
                case DeviceNode.EACCES, DeviceNode.EPERM -> "permission denied; add this user to the group gpio";
                case DeviceNode.EBUSY -> "in use by another program or an overlay; stop that, or use another line";
                default -> error.getMessage() + "; epsr needs Linux 5.10 or later";
            };
            throw new IOException(name + ": " + remedy, error);
        }
    }

    static GpioInputs inputs(String job, Pull pull, List<Integer> pins) throws IOException {
        return new KernelGpioLines(job, pins, INPUT | BOTH_EDGES | (pull == Pull.UP ? PULL_UP : PULL_DOWN));
    }

    static GpioOutput output(String job, int pin) throws IOException {
        return new KernelGpioLines(job, List.of(pin), OUTPUT);
    }

    /** By its label, whatever the board's revision. */
    private static DeviceNode headerChip() throws IOException {
        ErrnoException failure = new ErrnoException(DeviceNode.ENOENT, "no chip");
        for (int number = 0; number < MAX_CHIPS; number++) {
            try {
                DeviceNode chip = DeviceNode.open("/dev/gpiochip" + number);
                if (isHeader(chip)) {
                    return chip;
                }
                chip.close();
            } catch (ErrnoException error) {
                failure = error.errno == DeviceNode.ENOENT ? failure : error;
            }
        }
        throw failure;
    }

    private static boolean isHeader(DeviceNode chip) {
        ByteBuffer info = DeviceNode.struct(CHIP_INFO_BYTES);
        try {
            chip.ioctl(GET_CHIP_INFO, info);
        } catch (ErrnoException gone) {
            return false;
        }
        return new String(DeviceNode.bytes(info), CHIP_LABEL, HEADER_LABEL.length(), StandardCharsets.US_ASCII)
                .equals(HEADER_LABEL);
    }

    @Override
    public int levels() throws IOException {
        return (int) values(GET_VALUES, 0);
    }

    @Override
    public void set(boolean high) throws IOException {
        values(SET_VALUES, high ? 1 : 0);
    }

    private long values(int request, long bits) throws IOException {
        ByteBuffer values = DeviceNode.struct(2 * Long.BYTES).putLong(bits).putLong((1L << pins.size()) - 1);
        try {
            node.ioctl(request, values);
        } catch (ErrnoException error) {
            throw failed(error);
        }
        return values.getLong(0);
    }

    @Override
    public List<GpioEdge> edges(int waitMs) throws IOException {
        List<GpioEdge> edges = new ArrayList<>();
        try {
            int bytes;
            do {
                bytes = node.read(events, edges.isEmpty() ? waitMs : 0);
                for (int at = 0; at < bytes; at += EVENT_BYTES) {
                    edges.add(new GpioEdge(
                            pins.indexOf(events.getInt(at + EVENT_PIN)),
                            events.getInt(at + EVENT_KIND) == RISING_EDGE,
                            events.getLong(at),
                            events.getInt(at + EVENT_NUMBER),
                            events.getInt(at + EVENT_LINE_NUMBER)));
                }
            } while (bytes == events.capacity() && edges.size() <= QUEUED_EDGES);
        } catch (ErrnoException error) {
            throw failed(error);
        }
        return edges;
    }

    private IOException failed(ErrnoException error) {
        return new IOException(name + ": " + error.getMessage() + "; see the kernel's log", error);
    }

    @Override
    public void close() {
        node.close();
    }
}
