package epsr.device.link;

import java.io.Closeable;
import java.io.IOException;

/** An open stream of bytes to a device. The message of a failure is one line for the operator. */
public interface DeviceLink extends Closeable {
    /** How long a read waits, and so how soon a reader notices that it should stop. */
    int WAIT_MS = 100;

    /** Opens a link, again after each failure. */
    interface Opener {
        DeviceLink open() throws IOException;
    }

    /**
     * Waits up to {@link #WAIT_MS} for bytes.
     *
     * @return how many came, which may be none
     * @throws IOException also when the other end has gone
     */
    int read(byte[] into, int offset, int length) throws IOException, InterruptedException;

    /** Sends the bytes. Not all links lead both ways. */
    default void write(byte[] bytes) throws IOException {
        throw new IOException("this link only receives");
    }

    /** Whether every byte asked for is clocked in, sent or not, so that a reader should ask for no more than it needs. */
    default boolean clocked() {
        return false;
    }
}
