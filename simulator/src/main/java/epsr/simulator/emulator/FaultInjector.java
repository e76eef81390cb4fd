package epsr.simulator.emulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Decides when a fault strikes, does its damage to a message, and keeps the counts. Any thread may use it. */
final class FaultInjector {
    private static final int MAX_NOISE_BYTES = 31;

    private final FaultSchedule faults;
    private final Deque<Fault> injected = new ArrayDeque<>();
    private final Random random = new Random(1);
    private @Nullable Fault outage;
    private long outageEndNs;
    private long numbered;
    private long delivered;
    private long struck;
    private long sinceFault;
    private int turn;

    FaultInjector(FaultSchedule faults) {
        this.faults = faults;
    }

    synchronized void inject(Fault fault) {
        injected.add(fault);
    }

    /** The fault that strikes the next message, if any. None strikes during an outage. */
    synchronized @Nullable Fault strike() {
        if (outage() != null) {
            return null;
        }
        Fault fault = injected.poll();
        if (fault == null && !faults.kinds().isEmpty() && sinceFault >= faults.everyTraces()) {
            fault = faults.kinds().get(turn);
            turn = (turn + 1) % faults.kinds().size();
        }
        if (fault != null) {
            struck++;
            sinceFault = 0;
        }
        if (fault == Fault.UNPLUG || fault == Fault.SILENCE || fault == Fault.RESTART) {
            outage = fault;
            outageEndNs = System.nanoTime() + faults.outage().toNanos();
        }
        return fault;
    }

    /** The fault whose outage is going on, if any. */
    synchronized @Nullable Fault outage() {
        if (outage != null && System.nanoTime() - outageEndNs >= 0) {
            outage = null;
        }
        return outage;
    }

    /** Whether an outage is going on in which the link is gone, and not merely quiet. */
    boolean unplugged() {
        Fault fault = outage();
        return fault == Fault.UNPLUG || fault == Fault.RESTART;
    }

    /** What is left of a message that the fault struck. */
    synchronized byte[] damage(byte[] message, @Nullable Fault fault) {
        if (fault == null) {
            return message;
        }
        return switch (fault) {
            case UNPLUG, SILENCE, RESTART, DROP -> new byte[0];
            // Short of the last few bytes, which the next message might happen to supply.
            case TORN -> Arrays.copyOf(message, 1 + random.nextInt(message.length - 5));
            case DUPLICATE -> joined(message, message);
            case CHECKSUM -> {
                byte[] flipped = message.clone();
                flipped[random.nextInt(message.length - 2)] ^= (byte) 0x80;
                yield flipped;
            }
            case NOISE -> {
                byte[] noise = new byte[1 + random.nextInt(MAX_NOISE_BYTES)];
                random.nextBytes(noise);
                noise[0] |= 1;
                yield joined(noise, message);
            }
        };
    }

    private static byte[] joined(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Counts a trace that the device took. */
    synchronized void count(boolean gotThrough) {
        numbered++;
        if (gotThrough) {
            delivered++;
            sinceFault++;
        }
    }

    synchronized EmulatorCounters tally() {
        return new EmulatorCounters(numbered, delivered, struck);
    }
}
