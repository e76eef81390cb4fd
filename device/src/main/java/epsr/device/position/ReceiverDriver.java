package epsr.device.position;

import epsr.device.link.DeviceLink;
import epsr.device.live.DeviceCounters;
import epsr.device.live.DeviceDriver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads fixes, one a line, from an NMEA receiver or from gpsd. */
final class ReceiverDriver implements DeviceDriver<GnssFix> {
    private static final int LONGEST_LINE = 4096;

    private final boolean gpsd;
    private final DeviceCounters counters;
    private final byte[] bytes = new byte[1024];
    private final StringBuilder line = new StringBuilder();
    private int start;
    private int end;

    ReceiverDriver(boolean gpsd, DeviceCounters counters) {
        this.gpsd = gpsd;
        this.counters = counters;
    }

    @Override
    public void start(DeviceLink link) throws IOException {
        line.setLength(0);
        start = end;
        if (gpsd) {
            link.write(GpsdReports.WATCH.getBytes(StandardCharsets.US_ASCII));
        }
    }

    @Override
    public @Nullable GnssFix poll(DeviceLink link) throws IOException, InterruptedException {
        if (start == end) {
            end = link.read(bytes, 0, bytes.length);
            start = 0;
        }
        while (start < end) {
            char next = (char) Byte.toUnsignedInt(bytes[start++]);
            GnssFix fix = next == '\n' ? parse(line.toString()) : null;
            if (next == '\n' || line.length() == LONGEST_LINE) {
                line.setLength(0);
            }
            if (next != '\n') {
                line.append(next);
            }
            if (fix != null) {
                counters.heard();
                return fix;
            }
        }
        return null;
    }

    /** On a wire, a sentence with no checksum is one that lost its end. */
    private @Nullable GnssFix parse(String text) {
        if (gpsd) {
            return GpsdReports.parse(text);
        }
        return text.lastIndexOf('*') > text.lastIndexOf('$') ? Nmea.parse(text) : null;
    }

    @Override
    public String silence() {
        return gpsd
                ? "gpsd reports no positions; check that it has a receiver"
                : "no GGA or RMC sentences come; check the baud rate and the cable";
    }
}
