package epsr.transport.publish;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Decides how many bytes may be on their way to the broker. What is already in the network cannot be overtaken, so
 * this is what lets a contact pass a backlog: the window grows while acknowledgements are prompt, and shrinks when they
 * take a quarter of a second longer than the quickest did. Safe for any thread.
 */
final class CongestionWindow {
    private static final int MIN_BYTES = 2 << 10;
    private static final int FIRST_BYTES = 16 << 10;
    private static final int MAX_BYTES = 512 << 10;
    /** For gentle publishing to a broker on this machine. A stock Mosquitto drops what a subscriber is too slow for. */
    private static final int MAX_LOCAL_BYTES = 24 << 10;
    /** A broker on loopback that is never this quick is at the end of a tunnel. */
    private static final long LOCAL_NS = Duration.ofMillis(10).toNanos();

    private static final long QUEUEING_NS = Duration.ofMillis(250).toNanos();

    /** A message that awaits its acknowledgement. */
    static final class InFlight {
        private final int bytes;
        private final long sentNs;
        /** Profiles get no acknowledgement, but those sent before this message have arrived once it has. */
        private final long profileBytesBefore;

        /** Whether it had next to nothing ahead of it, so that its time is the link's own. */
        private final boolean alone;

        private boolean acknowledged;

        private InFlight(int bytes, long sentNs, long profileBytesBefore, boolean alone) {
            this.alone = alone;
            this.bytes = bytes;
            this.sentNs = sentNs;
            this.profileBytesBefore = profileBytesBefore;
        }
    }

    private final boolean loopback;
    private final Deque<InFlight> inFlight = new ArrayDeque<>();
    private long sizeBytes = FIRST_BYTES;
    private long inFlightBytes;
    private long profileBytesSent;
    private long profileBytesArrived;
    private long quickestNs = Long.MAX_VALUE;

    CongestionWindow(boolean loopback) {
        this.loopback = loopback;
    }

    synchronized boolean hasRoomForEstimate() {
        return inFlightBytes < sizeBytes;
    }

    synchronized long sizeBytes() {
        return sizeBytes;
    }

    /** Alerts and contacts have room of their own, beyond what estimates can fill. */
    synchronized boolean hasRoomForContact() {
        return inFlightBytes < sizeBytes + MAX_BYTES;
    }

    /** Profiles have a window of the same size to themselves, and none while the link is too slow for the records. */
    synchronized boolean hasRoomForProfile(int bytes) {
        long unacknowledged = profileBytesSent - profileBytesArrived;
        return sizeBytes >= FIRST_BYTES && (unacknowledged == 0 || unacknowledged + bytes <= sizeBytes);
    }

    synchronized void sentProfile(int bytes) {
        profileBytesSent += bytes;
    }

    synchronized InFlight sent(int bytes, long nowNs) {
        boolean alone = inFlightBytes + profileBytesSent - profileBytesArrived < MIN_BYTES;
        var message = new InFlight(bytes, nowNs, profileBytesSent, alone);
        inFlight.add(message);
        inFlightBytes += bytes;
        return message;
    }

    /** Returns whether something may have been waiting for the room that this makes. */
    synchronized boolean acknowledged(InFlight message, long nowNs) {
        long profileBytes = Math.max(0, message.profileBytesBefore - profileBytesArrived);
        boolean wellUsed = 2 * (inFlightBytes + profileBytes) >= sizeBytes;
        long tookNs = nowNs - message.sentNs;
        // If the least window is still slow, the route has become longer, and shrinking cannot help.
        quickestNs = message.alone && sizeBytes == MIN_BYTES ? tookNs : Math.min(quickestNs, tookNs);
        double slack = 1 - (double) (tookNs - quickestNs) / QUEUEING_NS;
        if (slack < 0) {
            sizeBytes = Math.max(MIN_BYTES, sizeBytes - (message.bytes + profileBytes) / 4);
        } else if (wellUsed || sizeBytes < FIRST_BYTES) {
            int maxBytes = loopback && quickestNs < LOCAL_NS ? MAX_LOCAL_BYTES : MAX_BYTES;
            sizeBytes = Math.min(maxBytes, sizeBytes + Math.round(slack * (message.bytes + profileBytes)));
        }
        inFlightBytes -= message.bytes;
        profileBytesArrived += profileBytes;
        message.acknowledged = true;
        while (!inFlight.isEmpty() && inFlight.element().acknowledged) {
            inFlight.remove();
        }
        return wellUsed || profileBytes > 0;
    }

    /** How long the oldest message has waited for its acknowledgement. */
    synchronized Duration longestWait(long nowNs) {
        return Duration.ofNanos(inFlight.isEmpty() ? 0 : nowNs - inFlight.element().sentNs);
    }
}
