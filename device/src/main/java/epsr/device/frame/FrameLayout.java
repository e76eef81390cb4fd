package epsr.device.frame;

import java.util.zip.CRC32;

/** Where a frame's fields are. All are little-endian. */
final class FrameLayout {
    /** The letters EPSR. */
    static final int SYNC = 0x52535045;

    static final int VERSION = 1;
    static final int HEARTBEAT = 0;
    static final int FLAG_PLACE = 1;
    static final int FLAG_SWEEP = 2;

    static final int AT_VERSION = 4;
    static final int AT_FORMAT = 5;
    static final int AT_CHANNEL = 6;
    static final int AT_FLAGS = 7;
    static final int AT_BOOT = 8;
    static final int AT_SEQ = 12;
    static final int AT_CAPTURE = 16;
    static final int AT_START = 24;
    static final int AT_STEP = 32;
    static final int AT_COUNT = 40;
    static final int AT_HEADER_CRC = 44;

    static final int HEADER_BYTES = 48;
    static final int PLACE_BYTES = 32;
    static final int CRC_BYTES = 4;
    static final int MAX_SAMPLES = 65_536;
    static final int MAX_BYTES = frameBytes(FLAG_PLACE | FLAG_SWEEP, MAX_SAMPLES, Double.BYTES);

    private FrameLayout() {}

    static int frameBytes(int flags, int count, int valueBytes) {
        int values = (flags & FLAG_SWEEP) == 0 ? count : 2 * count;
        return HEADER_BYTES + ((flags & FLAG_PLACE) == 0 ? 0 : PLACE_BYTES) + values * valueBytes + CRC_BYTES;
    }

    static int headerCrc(byte[] bytes, int start) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, AT_HEADER_CRC);
        return (int) crc.getValue();
    }

    /**
     * Leaves out the header's CRC. Any header followed by its own CRC leaves the same remainder, so with it included
     * one frame's header would pass with another's samples.
     */
    static int frameCrc(byte[] bytes, int start, int frameBytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, AT_HEADER_CRC);
        crc.update(bytes, start + HEADER_BYTES, frameBytes - HEADER_BYTES - CRC_BYTES);
        return (int) crc.getValue();
    }
}
