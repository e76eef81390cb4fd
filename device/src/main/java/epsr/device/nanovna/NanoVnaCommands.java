package epsr.device.nanovna;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The requests that a NanoVNA V2 takes. Writes have no reply. */
final class NanoVnaCommands {
    static final int IDENTITY_BYTES = 6;
    static final byte IDENTITY_MARK = '2';

    private static final byte IDENTIFY = 0x0D;
    private static final byte READ_1 = 0x10;
    private static final byte READ_FIFO = 0x18;
    private static final byte WRITE_1 = 0x20;
    private static final byte WRITE_2 = 0x21;
    private static final byte WRITE_8 = 0x23;

    private static final byte FIRST_HZ = 0x00;
    private static final byte STEP_HZ = 0x10;
    private static final byte POINTS = 0x20;
    private static final byte REPEATS = 0x22;
    private static final byte MODE = 0x26;
    private static final byte FIFO = 0x30;
    private static final int VARIANT = 0xF0;

    private static final byte NORMAL_MODE = 0;
    private static final byte SCREEN_MODE = 2;
    private static final int LONGEST_COMMAND = 10;

    private NanoVnaCommands() {}

    /** Enough empty commands to finish one that was cut short, and then an end to any stream of raw samples. */
    static byte[] reset() {
        return ByteBuffer.allocate(LONGEST_COMMAND + 3)
                .put(LONGEST_COMMAND, new byte[] {WRITE_1, MODE, NORMAL_MODE})
                .array();
    }

    /** Is answered by the mark and registers F0 to F4. */
    static byte[] identify() {
        ByteBuffer out = ByteBuffer.allocate(2 * IDENTITY_BYTES - 1).put(IDENTIFY);
        for (int register = VARIANT; out.hasRemaining(); register++) {
            out.put(READ_1).put((byte) register);
        }
        return out.array();
    }

    /** Sets the sweep, and then empties the queue of records from the old one. */
    static byte[] sweep(long firstHz, long stepHz, int points) {
        ByteBuffer out = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        out.put(WRITE_8).put(FIRST_HZ).putLong(firstHz);
        out.put(WRITE_8).put(STEP_HZ).putLong(stepHz);
        out.put(WRITE_2).put(POINTS).putShort((short) points);
        out.put(WRITE_2).put(REPEATS).putShort((short) 1);
        out.put(WRITE_1).put(FIFO).put((byte) 0);
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] take(int records) {
        return new byte[] {READ_FIFO, FIFO, (byte) records};
    }

    static byte[] returnScreen() {
        return new byte[] {WRITE_1, MODE, SCREEN_MODE};
    }
}
