package epsr.transport.message;

import epsr.inversion.Method;
import epsr.inversion.Position;
import epsr.inversion.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the appliance says of itself. The publisher adds the health of its outbox and link.
 *
 * @param interval how soon the next status is due, by which a subscriber tells that this one is stale
 * @param fault what is wrong now, in one line
 * @param deadlineMs the budget for one trace, if there is one
 * @param contacts found in this run
 * @param ratePerS traces received a second, lately
 * @param latency null if no trace was finished lately
 * @param drive null if the unit says nothing of it
 */
public record UnitStatus(
        State state,
        Instant time,
        Duration interval,
        Duration uptime,
        @Nullable String fault,
        Method method,
        @Nullable Double deadlineMs,
        Traces traces,
        long contacts,
        Source source,
        double ratePerS,
        @Nullable Latency latency,
        @Nullable Duration calibrationAge,
        @Nullable Double temperatureC,
        @Nullable Drive drive) {

    /** A status that says nothing of the drive. */
    public UnitStatus(
            State state,
            Instant time,
            Duration interval,
            Duration uptime,
            @Nullable String fault,
            Method method,
            @Nullable Double deadlineMs,
            Traces traces,
            long contacts,
            Source source,
            double ratePerS,
            @Nullable Latency latency,
            @Nullable Duration calibrationAge,
            @Nullable Double temperatureC) {
        this(
                state,
                time,
                interval,
                uptime,
                fault,
                method,
                deadlineMs,
                traces,
                contacts,
                source,
                ratePerS,
                latency,
                calibrationAge,
                temperatureC,
                null);
    }

    public UnitStatus withDrive(Drive known) {
        return with(state, known);
    }

    /** The same status of a unit that has stopped. */
    public UnitStatus stopped() {
        return with(State.STOPPED, drive);
    }

    private UnitStatus with(State newState, @Nullable Drive newDrive) {
        return new UnitStatus(
                newState,
                time,
                interval,
                uptime,
                fault,
                method,
                deadlineMs,
                traces,
                contacts,
                source,
                ratePerS,
                latency,
                calibrationAge,
                temperatureC,
                newDrive);
    }

    /**
     * Where the vehicle is, and which of its channels work.
     *
     * @param distanceM along the track, on the axis of the run's records
     * @param halted whether the vehicle is known to stand still, so that a radar triggered by distance is rightly silent
     * @param odometry what measures the distance, such as {@code wheel}; null if nothing usable does
     * @param channels how many the radar should have
     * @param silentChannels those that give no traces while the vehicle drives
     */
    public record Drive(
            @Nullable Double distanceM,
            @Nullable Position position,
            @Nullable Double speedMPerS,
            boolean halted,
            @Nullable String odometry,
            int channels,
            List<Integer> silentChannels) {
        public Drive {
            silentChannels = List.copyOf(silentChannels);
        }
    }

    /** What the appliance is doing. The broker says {@code offline} for one that has vanished. */
    public enum State {
        STARTING,
        RUNNING,
        PAUSED,
        STOPPED
    }

    /**
     * Accounts for every trace of this run: each one received has a record with some status, or is still pending.
     *
     * @param finished the records made, by status; an absent status counts zero
     */
    public record Traces(long received, Map<Status, Long> finished) {
        public Traces {
            finished = Map.copyOf(finished);
        }

        public long pending() {
            return received
                    - finished.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    /**
     * The radar's state and its counts in this run.
     *
     * @param lost traces that the radar numbered and that never arrived whole
     * @param corrupt frames that were torn or failed their checksum
     */
    public record Source(
            boolean connected,
            long lost,
            long corrupt,
            long duplicates,
            long reconnects,
            long restarts,
            @Nullable String fault) {}

    /** The time from a trace's arrival to its record, lately. */
    public record Latency(double p50Ms, double p95Ms, double p99Ms, double maxMs) {}
}
