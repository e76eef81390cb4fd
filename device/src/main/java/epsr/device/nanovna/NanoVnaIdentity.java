package epsr.device.nanovna;

import epsr.device.text.MessageText;
import java.io.IOException;

/** What a unit says of itself in registers F0 to F4, and what follows from it. */
record NanoVnaIdentity(int variant, int protocol, int board, int major, int minor) {
    private static final int BOOTLOADER = 0xFF;
    private static final int PLUS4 = 4;

    private boolean lite() {
        return board == 2 && major == 2 && minor == 2;
    }

    /** Early firmware spoils the first S21 point, so one more is swept below the range and thrown away. */
    int sparePoints(SweepOptions sweep) {
        boolean early = major < 1 || (major == 1 && minor <= 1);
        return early && sweep.parameter() == SweepOptions.Parameter.S21 ? 1 : 0;
    }

    /** Refuses a sweep that the unit would silently change. */
    void check(SweepOptions sweep) throws IOException {
        if (major == BOOTLOADER) {
            throw new IOException("the unit is in its bootloader; switch it off and on again");
        }
        if (variant != 2 || protocol != 1) {
            throw new IOException("the unit is variant " + variant + " with protocol " + protocol
                    + "; use a NanoVNA V2 or a LiteVNA");
        }
        int maxPoints = (lite() || board >= PLUS4 ? 65_535 : 1024) - sparePoints(sweep);
        if (sweep.points() > maxPoints) {
            throw new IOException("this unit cannot sweep " + sweep.points() + " points; give up to " + maxPoints);
        }
        long highestHz = lite() ? 6_300_000_000L : board >= PLUS4 ? 4_400_000_000L : 3_000_000_000L;
        if (sweep.stopHz() > highestHz) {
            throw new IOException("this unit stops at " + MessageText.number((double) highestHz / 1e9)
                    + " GHz; end the sweep there or below");
        }
        if (sweep.startHz() - sparePoints(sweep) * sweep.stepHz() < SweepOptions.LOWEST_HZ) {
            throw new IOException(
                    "this firmware spoils the first S21 point; update it, or start the sweep one step higher");
        }
    }
}
