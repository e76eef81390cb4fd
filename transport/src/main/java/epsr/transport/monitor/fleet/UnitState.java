package epsr.transport.monitor.fleet;

import epsr.inversion.Position;
import epsr.transport.message.UnitStatus;
import epsr.transport.monitor.alarm.VehiclePlace;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that is known of one unit but its objects. It may deliver the backlog of earlier runs while a new one is under way. */
final class UnitState {
    static final int MAX_RUNS = 8;

    private final String name;
    private final UnitLiveness liveness;

    /** The one heard longest ago comes first. */
    private final Map<String, RunState> runs = new LinkedHashMap<>();

    private @Nullable RunState shown;
    private VehiclePlace vehicle = new VehiclePlace("", null, null);
    private long records;
    private long unexamined;
    private long duplicates;
    private long missingInForgottenRuns;

    /** How many contacts the unit's retained lists hold; null if it has sent none. */
    private @Nullable Long contactsListed;

    UnitState(String name, long nowNs) {
        this.name = name;
        liveness = new UnitLiveness(nowNs);
    }

    /** Takes a message that is not of an object, and returns whether it is new. */
    boolean add(ReceivedMessage message, long nowNs) {
        RunState run = heard(message.run());
        if (message instanceof ReceivedMessage.EstimateMessage estimate) {
            if (!run.add(estimate)) {
                duplicates++;
                return false;
            }
            records++;
            unexamined += estimate.examined() || estimate.focused() ? 0 : 1;
            if (run.isNewest(estimate) && (liveness.status() == null || isPresent(run)) && !liveness.hasBacklog()) {
                moveTo(run, estimate.distanceM(), estimate.position());
            }
        } else if (message instanceof ReceivedMessage.StatusMessage status) {
            add(run, status);
        } else if (message instanceof ReceivedMessage.SurveyMessage survey) {
            run.track.add(survey);
        } else if (message instanceof ReceivedMessage.CoverageMessage coverage) {
            run.track.add(coverage.stretch());
        } else if (message instanceof ReceivedMessage.GroundMessage ground) {
            run.track.add(ground.strip());
        } else if (message instanceof ReceivedMessage.ContactList list) {
            contactsListed = Math.max(list.total(), Objects.requireNonNullElse(contactsListed, 0L));
        }
        liveness.add(message, nowNs);
        if (!run.track.isEmpty() && (shown == null || !isPresent(shown))) {
            shown = run;
        }
        return true;
    }

    private void add(RunState run, ReceivedMessage.StatusMessage status) {
        run.contactsFound = Math.max(run.contactsFound, status.contacts());
        UnitStatus.Drive drive = status.drive();
        if (drive != null) {
            run.track.add(drive);
        }
        moveTo(run, drive == null ? null : drive.distanceM(), drive == null ? null : drive.position());
    }

    private void moveTo(RunState run, @Nullable Double distanceM, @Nullable Position position) {
        if (distanceM != null || position != null || !vehicle.run().equals(run.name)) {
            vehicle = new VehiclePlace(run.name, distanceM, position);
        }
    }

    /** Notes a new contact. One of a run long past does not bring that run back. */
    void found(ReceivedMessage.ContactMessage contact) {
        RunState run = runs.get(contact.run());
        if (run != null) {
            run.contactsReceived++;
            if (contact.distanceM() != null) {
                run.track.keepSharp(
                        MonitorJson.tree(contact.json()).path("channel").asInt(), contact.distanceM());
            }
        }
    }

    void countDuplicate() {
        duplicates++;
    }

    private RunState heard(String runName) {
        RunState run = Objects.requireNonNullElseGet(runs.remove(runName), () -> new RunState(runName));
        runs.put(runName, run);
        Iterator<RunState> oldest = runs.values().iterator();
        while (runs.size() > MAX_RUNS) {
            RunState old = oldest.next();
            if (!isPresent(old) && !old.equals(shown)) {
                old.channels.values().forEach(ChannelState::end);
                missingInForgottenRuns += old.missing();
                oldest.remove();
            }
        }
        return run;
    }

    private boolean isPresent(RunState run) {
        ReceivedMessage.StatusMessage status = liveness.status();
        return status != null && status.run().equals(run.name);
    }

    /**
     * The run of that name, which is blank if nothing of its ground is known: another run's ground must not stand in for
     * it. With no name, the present run once it has ground, and until then the one last heard.
     */
    @Nullable
    RunState run(@Nullable String runName) {
        if (runName == null) {
            return shown;
        }
        RunState run = runs.get(runName);
        if (run == null || run.track.isEmpty()) {
            run = new RunState(runName);
            run.track.useMetres();
        }
        return run;
    }

    Collection<RunState> runs() {
        return runs.values();
    }

    int channels() {
        int channels = 0;
        for (RunState run : runs.values()) {
            channels += run.channels.size();
        }
        return channels;
    }

    VehiclePlace vehicle() {
        return vehicle;
    }

    UnitLiveness.Assessment assess(long nowNs, boolean connected) {
        return connected
                ? liveness.assess(nowNs, liveness.status() != null && shown != null && !isPresent(shown))
                : new UnitLiveness.Assessment(UnitCondition.NO_BROKER, "the monitor is cut off from the broker");
    }

    FleetOverview.UnitSummary summary(long nowNs, boolean connected, long contacts) {
        UnitLiveness.Assessment assessment = assess(nowNs, connected);
        return new FleetOverview.UnitSummary(
                name,
                assessment.condition(),
                assessment.reason(),
                warnings(contacts),
                records,
                unexamined,
                missingInForgottenRuns
                        + runs.values().stream().mapToLong(RunState::missing).sum(),
                duplicates,
                contacts,
                liveness.status(),
                shown == null
                        ? List.of()
                        : shown.channels.values().stream()
                                .map(ChannelState::latest)
                                .toList());
    }

    private List<String> warnings(long contacts) {
        ReceivedMessage.StatusMessage status = liveness.status();
        List<String> warnings = new ArrayList<>();
        // A unit that reports its drive names its silent channels itself.
        List<Integer> lagging =
                shown == null || (status != null && status.drive() != null) ? List.of() : shown.laggingChannels();
        if (!lagging.isEmpty()) {
            warnings.add("channels that have fallen silent or behind: " + lagging);
        }
        long missingContacts = contactsListed != null
                ? contactsListed - contacts
                : runs.values().stream()
                        .mapToLong(run -> Math.max(0, run.contactsFound - run.contactsReceived))
                        .sum();
        if (missingContacts > 0) {
            warnings.add("contacts that the unit found and this monitor has not received: " + missingContacts);
        }
        if (status != null) {
            warnings.addAll(status.faults());
            if (status.lostEstimates() > 0 || status.lostContacts() > 0) {
                warnings.add("lost from the unit's outbox: " + status.lostEstimates() + " estimates and "
                        + status.lostContacts() + " contacts");
            }
        }
        return warnings;
    }
}
