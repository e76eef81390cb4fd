package epsr.simulator.emulator;

import epsr.inversion.Trace;
import org.jspecify.annotations.Nullable;

/** The wire format of a device that talks unasked. */
interface WireProtocol {
    /** Whether the device has something to say of this trace. */
    default boolean notices(Trace trace) {
        return true;
    }

    /** The message for a trace that it noticed. */
    byte[] message(Trace trace);

    /** What it says when it has long had nothing to say, if anything. */
    default byte @Nullable [] heartbeat() {
        return null;
    }

    default void restart() {}
}
