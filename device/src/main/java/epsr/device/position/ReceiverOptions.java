package epsr.device.position;

import epsr.device.link.Endpoint;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;

/**
 * A satellite receiver and where the radar's antenna sits relative to the receiver's.
 *
 * @param receiver {@code nmea:DEVICE} or {@code gpsd://HOST:PORT}
 * @param baud of an NMEA receiver's serial port
 * @param delayMs from the moment of a fix to the arrival of its first report
 */
public record ReceiverOptions(String receiver, int baud, double aheadM, double rightM, double delayMs) {
    public static final int DEFAULT_BAUD = 9600;
    static final String NMEA = "nmea:";
    private static final String GPSD = "gpsd://";

    public ReceiverOptions {
        if (receiver.startsWith(GPSD)) {
            Endpoint.parse(receiver);
        } else if (!receiver.startsWith(NMEA) || receiver.equals(NMEA)) {
            throw new InputException("the position receiver is " + MessageText.quote(receiver)
                    + "; give nmea:DEVICE, such as nmea:/dev/ttyACM0, or gpsd://127.0.0.1:2947");
        }
        if (baud < 300 || baud > 4_000_000) {
            throw new InputException("the receiver's baud rate is " + baud + "; give one from 300 to 4000000");
        }
        if (!(Math.hypot(aheadM, rightM) <= 100)) {
            throw new InputException("the antenna's offset is " + aheadM + " ahead and " + rightM
                    + " to the right; give it in metres, within 100");
        }
        if (!(delayMs >= 0 && delayMs <= 900)) {
            throw new InputException("the receiver's delay is " + delayMs + " ms; give 0 to 900");
        }
    }

    boolean gpsd() {
        return receiver.startsWith(GPSD);
    }
}
