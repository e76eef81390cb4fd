package epsr.simulator.emulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;

/** A digitiser's side of an SPI bus: a queue of bytes that the host clocks out, and a line that says it has some. */
public final class SpiWire implements DeviceWire {
    private static final int MAX_QUEUED_BYTES = 2 << 20;

    private final Consumer<Boolean> readyLine;
    private final Deque<byte[]> queue = new ArrayDeque<>();
    private int queuedBytes;
    private int sentOfFirst;

    /** The consumer is told the ready line's level. */
    public SpiWire(Consumer<Boolean> readyLine) {
        this.readyLine = readyLine;
    }

    /** One transfer by the host. Zeros follow the last queued byte. */
    public synchronized void clockOut(byte[] into, int offset, int length) {
        int done = 0;
        while (done < length && !queue.isEmpty()) {
            byte[] first = queue.element();
            int count = Math.min(length - done, first.length - sentOfFirst);
            System.arraycopy(first, sentOfFirst, into, offset + done, count);
            done += count;
            sentOfFirst += count;
            if (sentOfFirst == first.length) {
                queue.remove();
                sentOfFirst = 0;
            }
        }
        Arrays.fill(into, offset + done, offset + length, (byte) 0);
        queuedBytes -= done;
        readyLine.accept(queuedBytes > 0);
    }

    @Override
    public String spec() {
        return "spi:0.0";
    }

    @Override
    public synchronized boolean send(byte[] bytes) {
        if (queuedBytes + bytes.length > MAX_QUEUED_BYTES) {
            return false;
        }
        queue.add(bytes);
        queuedBytes += bytes.length;
        readyLine.accept(true);
        return true;
    }

    @Override
    public synchronized void close() {
        queue.clear();
        queuedBytes = 0;
        sentOfFirst = 0;
        readyLine.accept(false);
    }
}
