package epsr.deploy.doctor;

import epsr.deploy.source.SourceOptions;
import epsr.device.Lamps;
import epsr.device.SourceHealth;
import epsr.device.pi.PiModel;
import java.util.Locale;

/** The checks of a Raspberry Pi and of what is wired to its header, which only the Pi itself can make. */
public final class PiChecks {
    private PiChecks() {}

    public static CheckResult board(PiModel model, SourceOptions hardware) {
        String text = model.name() + ", Linux " + System.getProperty("os.version");
        if (model.hasDebugUart()
                && hardware.position() != null
                && hardware.position().receiver().equals("nmea:/dev/serial0")) {
            return CheckResult.warn(
                    "board", text + ", where /dev/serial0 is the debug connector; the header's UART is /dev/ttyAMA0");
        }
        return CheckResult.ok("board", text);
    }

    /** From the source's health after it was listened to. */
    static CheckResult wheel(SourceHealth health) {
        Double distanceM = health.motion().distanceM();
        if (distanceM == null) {
            return CheckResult.fail("wheel", "its lines cannot be read: " + health.fault());
        }
        if (health.motion().droppedEdges() > 0) {
            return CheckResult.fail(
                    "wheel", health.motion().droppedEdges() + " edges were dropped; use an encoder with fewer pulses");
        }
        if (distanceM == 0) {
            return CheckResult.warn("wheel", "its lines are open, but it did not turn; run this again while driving");
        }
        String text = String.format(Locale.ROOT, "counted %.3f m", distanceM);
        return distanceM > 0
                ? CheckResult.ok("wheel", text)
                : CheckResult.warn("wheel", text + "; if you drove forward, swap pin and direction_pin");
    }

    static CheckResult lamps(Lamps lamps) {
        String fault = lamps.fault();
        return fault == null
                ? CheckResult.ok("lamps", "every line was switched on; check that each lamp lit and any buzzer sounded")
                : CheckResult.fail("lamps", fault);
    }
}
