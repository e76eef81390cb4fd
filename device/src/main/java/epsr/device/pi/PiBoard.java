package epsr.device.pi;

import epsr.inversion.InputException;
import java.io.IOException;
import java.util.List;

/**
 * A Raspberry Pi's header: its SPI buses and GPIO lines. An {@link IOException} may mend, as when a device node appears
 * late in the boot, so its message is one line for the operator and the caller tries again.
 */
public interface PiBoard {
    /** The machine that this process runs on. */
    PiBoard THIS_PI = new LinuxBoard();

    /** Refuses a machine that is no Pi, with an {@link InputException} that names what needs one and the remedy. */
    void require(String user, String remedy);

    /** In mode 0, with 8 bits a word and the most significant first. */
    SpiBus spi(SpiAddress address, int clockHz) throws IOException;

    /** Watches lines for both edges, with no debouncing. The job is for messages. */
    GpioInputs inputs(String job, Pull pull, List<Integer> pins) throws IOException;

    /** Takes a line and holds it low. */
    GpioOutput output(String job, int pin) throws IOException;

    /** The level that an input rests at when nothing drives it. */
    enum Pull {
        UP,
        DOWN
    }

    /** An open SPI device. */
    interface SpiBus extends AutoCloseable {
        /** Clocks in up to this many bytes while sending zeros, and returns how many. */
        int read(byte[] into, int offset, int length) throws IOException;

        @Override
        void close();
    }

    /** Input lines whose edges share one queue. One thread at a time may use them. */
    interface GpioInputs extends AutoCloseable {
        /** Bit n is the level of the nth line. */
        int levels() throws IOException;

        /** Takes the queued edges, waiting this long for the first. */
        List<GpioEdge> edges(int waitMs) throws IOException;

        @Override
        void close();
    }

    /** An output line. */
    interface GpioOutput extends AutoCloseable {
        void set(boolean high) throws IOException;

        @Override
        void close();
    }

    /**
     * An edge as the kernel's interrupt handler saw it. A gap in the numbers means that its queue overflowed.
     *
     * @param line the index among the lines that were asked for
     * @param momentNs on the monotonic clock
     * @param number counts the edges of all these lines from 1, and wraps
     * @param lineNumber counts this line's edges likewise
     */
    record GpioEdge(int line, boolean rising, long momentNs, int number, int lineNumber) {}
}
