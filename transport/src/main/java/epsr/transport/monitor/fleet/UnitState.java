package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that is known of one unit. It may deliver the backlog of earlier runs while a new one is under way. */
final class UnitState {
    static final int MAX_RUNS = 4;

    private final String name;
    private final UnitLiveness pulse;

    /** The one heard longest ago comes first. */
    private final Map<String, RunState> runs = new LinkedHashMap<>(8, 0.75f, true);

    private @Nullable RunState shown;
    private long records;
    private long unexamined;
    private long duplicates;
    private long contacts;
    private long missingInForgottenRuns;

    UnitState(String name, long nowNs) {
        this.name = name;
        pulse = new UnitLiveness(nowNs);
    }

    /** Returns whether the message is new. */
    boolean add(ReceivedMessage message, long nowNs, int mostColumns) {
        RunState run = run(message.run());
        if (message instanceof ReceivedMessage.Estimate estimate) {
            if (!run.add(estimate, mostColumns)) {
                duplicates++;
                return false;
            }
            records++;
            unexamined += estimate.examined() ? 0 : 1;
            if (shown == null || !isPresent(shown)) {
                shown = run;
            }
        } else if (message instanceof ReceivedMessage.Contact contact) {
            if (!run.contacts.add(contact.id())) {
                duplicates++;
                return false;
            }
            contacts++;
        } else if (message instanceof ReceivedMessage.Status status) {
            run.contactsFound = Math.max(run.contactsFound, status.contacts());
        }
        pulse.add(message, nowNs);
        return true;
    }

    private RunState run(String runName) {
        RunState run = runs.computeIfAbsent(runName, RunState::new);
        Iterator<RunState> oldest = runs.values().iterator();
        while (runs.size() > MAX_RUNS) {
            RunState old = oldest.next();
            if (!isPresent(old) && !old.equals(shown)) {
                old.lanes.values().forEach(ChannelState::end);
                missingInForgottenRuns += old.missing();
                oldest.remove();
            }
        }
        return run;
    }

    private boolean isPresent(RunState run) {
        ReceivedMessage.Status status = pulse.status();
        return status != null && status.run().equals(run.name);
    }

    /** The run on show: the present one once it has estimates, and until then the one last heard. */
    @Nullable
    RunState shown() {
        return shown;
    }

    Collection<RunState> runs() {
        return runs.values();
    }

    int lanes() {
        int lanes = 0;
        for (RunState run : runs.values()) {
            lanes += run.lanes.size();
        }
        return lanes;
    }

    FleetOverview.UnitSummary summary(long nowNs, boolean connected) {
        ReceivedMessage.Status status = pulse.status();
        UnitLiveness.Verdict verdict = connected
                ? pulse.verdict(nowNs, status != null && shown != null && !isPresent(shown))
                : new UnitLiveness.Verdict(UnitCondition.NO_BROKER, "the monitor is cut off from the broker");
        long missingContacts =
                runs.values().stream().mapToLong(RunState::missingContacts).sum();
        return new FleetOverview.UnitSummary(
                name,
                verdict.condition(),
                verdict.reason(),
                warnings(status, missingContacts),
                records,
                unexamined,
                missingInForgottenRuns
                        + runs.values().stream().mapToLong(RunState::missing).sum(),
                duplicates,
                contacts,
                status,
                shown == null
                        ? List.of()
                        : shown.lanes.values().stream()
                                .map(lane -> SectionBins.Trace.of(lane.latest()))
                                .toList());
    }

    private List<String> warnings(ReceivedMessage.@Nullable Status status, long missingContacts) {
        List<String> warnings = new ArrayList<>();
        List<Integer> silent = shown == null ? List.of() : shown.silentChannels();
        if (!silent.isEmpty()) {
            warnings.add("channels that have fallen silent or behind: " + silent);
        }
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
