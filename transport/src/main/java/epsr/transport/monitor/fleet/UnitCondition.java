package epsr.transport.monitor.fleet;

/** Whether what is shown of a unit is the ground under it now. Only {@link #LIVE} says so. The gravest comes first. */
public enum UnitCondition {
    /** The monitor itself has lost the broker. */
    NO_BROKER,
    OFFLINE,
    STALE,
    /** The unit is heard, but sends no estimates. */
    NO_DATA,
    /** Estimates come, but none has converged lately. */
    NOT_EXAMINING,
    /** Some channel gives no traces while the vehicle drives. */
    CHANNEL_SILENT,
    /** The estimates that come are from a backlog. */
    BEHIND,
    PAUSED,
    STOPPED,
    STARTING,
    /** Only the status that the broker had kept has come so far. */
    WAITING,
    /** The vehicle stands still, and a radar that is triggered by distance is rightly silent. */
    HALTED,
    LIVE;

    /** Whether the unit's last status is recent enough to be believed. */
    public boolean isHeard() {
        return switch (this) {
            case NO_BROKER, OFFLINE, STALE, STOPPED, WAITING -> false;
            default -> true;
        };
    }

    public boolean isWell() {
        return this == LIVE || this == HALTED;
    }

    public String label() {
        return name().replace('_', ' ');
    }
}
