package epsr.deploy.service;

import epsr.device.Lamps;
import epsr.inversion.Estimate;
import epsr.inversion.Status;
import epsr.inversion.coverage.CoverageTracker;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides what the driver's lamps show, and when the buzzer sounds. Any thread may report; one thread shows. */
final class LampPolicy {
    /** Longer than a network analyser's sweep. */
    static final long FRESH_NS = TimeUnit.SECONDS.toNanos(5);
    /** Long enough for a driver to see. */
    static final long HOLD_NS = TimeUnit.SECONDS.toNanos(2);

    private final Lamps lamps;
    private volatile long examinedNs;
    private volatile long missedNs;
    private volatile long contactNs;
    private boolean healthLit;
    private boolean contactLit;

    LampPolicy(Lamps lamps, long nowNs) {
        this.lamps = lamps;
        examinedNs = missedNs = contactNs = nowNs - 2 * FRESH_NS;
    }

    void record(Estimate estimate, long nowNs) {
        Status status = estimate.status();
        if (CoverageTracker.examines(estimate) || status == Status.FOCUSED) {
            examinedNs = nowNs;
        } else if (status != Status.POOR_FIT) {
            // A poor fit is common at an object's edge, so it counts neither way.
            missedNs = nowNs;
        }
    }

    @Nullable
    String fault() {
        return lamps.fault();
    }

    void object(long nowNs) {
        contactNs = nowNs;
    }

    /** A radar that a wheel triggers sends nothing at a halt, which is no fault. */
    void show(boolean radarWorks, boolean halted, long nowNs) {
        boolean health = radarWorks
                && (nowNs - examinedNs < FRESH_NS || (halted && healthLit))
                && examinedNs - missedNs >= 0
                && nowNs - missedNs >= HOLD_NS;
        if (health != healthLit) {
            healthLit = health;
            lamps.health(health);
        }
        boolean contact = nowNs - contactNs < HOLD_NS;
        if (contact != contactLit) {
            contactLit = contact;
            lamps.contact(contact);
            lamps.buzzer(contact);
        }
    }
}
