package epsr.deploy.source;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import epsr.device.pi.SpiOptions;
import epsr.simulator.emulator.SpiWire;
import java.util.Locale;
import java.util.Map;

/** The far side of the wires of src/test/c/emulated_pi.c, in a process that has it preloaded. */
final class EmulatedPi {
    static final int ENOENT = 2;
    static final int EACCES = 13;

    /** The library's pi_ functions, which its source describes. */
    interface Wires extends Library {
        void drive(int pin, int high, int overtake);

        void turn(int pinA, int pinB, int edges, int edgesPerS);

        void setAbsence(int errno);

        void holdEdges(int hold);

        int queuedEdges(int pin);

        int pull(int pin);

        int openFiles();

        int level(int pin);

        int strayCloses();

        int spiHz();

        void setSpiMode(int mode);

        void setSpiDevice(SpiTransfer device);

        void shiftClock(int seconds);
    }

    /** Fills the bytes of one transfer. */
    interface SpiTransfer extends Callback {
        void fill(Pointer bytes, int length);
    }

    static final Wires PI = Native.load(
            System.getenv("LD_PRELOAD"), Wires.class, Map.of(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper)
                    (library, method) ->
                            "pi_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)));

    private static volatile SpiWire wire;
    /** Held here, since native code's hold does not keep it from the garbage collector. */
    private static final SpiTransfer TRANSFER = (bytes, length) -> {
        byte[] out = new byte[length];
        wire.clockOut(out, 0, length);
        bytes.write(0, out, 0, length);
    };

    private EmulatedPi() {}

    /** Wires a fresh digitiser to the bus and the ready line. */
    static SpiWire digitiser() {
        wire = new SpiWire(high -> PI.drive(SpiOptions.DEFAULT.readyPin(), high ? 1 : 0, 0));
        PI.setSpiDevice(TRANSFER);
        return wire;
    }
}
