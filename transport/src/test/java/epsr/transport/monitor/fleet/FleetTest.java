package epsr.transport.monitor.fleet;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SOIL;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetTest {
    private final Fleet fleet = new Fleet(() -> 0);

    private void add(int channel, long seq, Estimate estimate) {
        fleet.add(Messages.read(ROVER.estimate(channel, seq, estimate)));
    }

    private FleetOverview.UnitSummary summary() {
        return fleet.overview(CONNECTED, 0).units().get(0);
    }

    @Test
    void aHoleIsAGapOnlyIfItStaysAndABacklogFillsIt() {
        List.of(10, 12, 15).forEach(seq -> add(0, seq, SOIL));
        assertThat(fleet.settle()).isEmpty();
        assertThat(summary().missing()).isZero();
        add(0, 11, SOIL);
        assertThat(fleet.settle()).containsExactly(new ReceivedMessage.GapMessage("rover-1", "b41f09", 0, 13, 14));
        assertThat(fleet.settle()).isEmpty();
        assertThat(summary().missing()).isEqualTo(2);
        List.of(13, 14).forEach(seq -> add(0, seq, SOIL));
        assertThat(summary().missing()).isZero();
    }

    @Test
    void aNewRunOrAnotherChannelIsNoDuplicate() {
        add(0, 0, SOIL);
        add(1, 0, SOIL);
        assertThat(fleet.add(Messages.read(new Messages("rover-1", "next").estimate(0, 0, SOIL))))
                .hasSize(1);
        assertThat(summary().duplicates()).isZero();
    }

    @Test
    void warnsOfAChannelThatHasFallenSilent() {
        add(1, 0, SOIL);
        List.of(0, 1, 2).forEach(seq -> add(0, seq, SOIL));
        fleet.settle();
        assertThat(summary().warnings()).isEmpty();
        fleet.settle();
        assertThat(summary().warnings()).containsExactly("channels that have fallen silent or behind: [1]");
    }

    @Test
    void endlessUnitsAndMessagesStayWithinBounds() {
        for (int k = 0; k < 300; k++) {
            fleet.add(Messages.read(new Messages("unit-" + k, "a").running()));
        }
        assertThat(fleet.overview(CONNECTED, 0).units()).hasSize(Fleet.MAX_UNITS);
        assertThat(fleet.overview(CONNECTED, 0).warnings())
                .singleElement()
                .asString()
                .contains("forgotten");

        RecentMessages<ReceivedMessage> recent = new RecentMessages<>(10_000);
        for (int id = 0; id < 1000; id++) {
            recent.put(id, Messages.read(ROVER.contact(id, 0)));
        }
        assertThat(recent.newest(1000, contact -> true))
                .hasSizeBetween(10, 40)
                .first()
                .returns(999L, contact -> ((ReceivedMessage.ContactMessage) contact).id());
    }

    @Test
    void manyRestartsKeepThePresentRunAndTheCountOfWhatWasMissed() {
        UnitState unit = new UnitState("rover-1", 0);
        unit.add(Messages.read(ROVER.running()), 0);
        for (int k = 0; k < 20; k++) {
            Messages earlier = new Messages("rover-1", "run-" + k);
            List.of(0, 2).forEach(seq -> unit.add(Messages.read(earlier.estimate(0, seq, SOIL)), 0));
        }
        assertThat(unit.runs())
                .hasSize(UnitState.MAX_RUNS)
                .extracting(run -> run.name)
                .contains(ROVER.run());
        assertThat(unit.summary(0, true, 0).missing()).isEqualTo(20 - (UnitState.MAX_RUNS - 1));
    }
}
