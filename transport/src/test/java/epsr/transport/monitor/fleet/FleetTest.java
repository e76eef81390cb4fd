package epsr.transport.monitor.fleet;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.METAL;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.POOR;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.fleet.ExaminedShare.FULL;
import static epsr.transport.monitor.fleet.ExaminedShare.NONE;
import static epsr.transport.monitor.fleet.ExaminedShare.PARTIAL;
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

    private SectionBins section(Integer channel, int traces) {
        return fleet.ground("rover-1", channel, traces).section();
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
                .isTrue();
        assertThat(summary().duplicates()).isZero();
    }

    @Test
    void skippedMissingAndPoorTracesAreNeverExaminedGround() {
        add(0, 0, SOIL);
        add(0, 1, SKIPPED);
        add(0, 3, POOR);
        add(0, 4, SOIL);
        assertThat(section(null, 512).slices())
                .extracting(SectionBins.Slice::coverage)
                .containsExactly(FULL, NONE, NONE, PARTIAL, FULL);
        assertThat(fleet.ground("rover-1", null, 512).track())
                .extracting(RunRoute.Point::coverage)
                .containsExactly(NONE, FULL, NONE, NONE);
    }

    @Test
    void aSilentChannelShowsAndAnyChannelsTargetShowsInTheWhole() {
        add(0, 0, SOIL);
        add(1, 0, PLASTIC);
        add(0, 1, SOIL);
        assertThat(section(null, 512).slices())
                .extracting(SectionBins.Slice::coverage)
                .containsExactly(FULL, PARTIAL);
        assertThat(section(null, 512).slices().get(0).trace().target().eps()).isEqualTo(2.9f);
        assertThat(section(0, 512).slices().get(0).trace().target()).isNull();
        assertThat(section(1, 512).slices())
                .extracting(SectionBins.Slice::coverage)
                .containsExactly(FULL, NONE);
        assertThat(section(0, 512).plan().get(1).coverage()).containsExactly(FULL, NONE);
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
    void oneTargetOrOneSkippedTraceSurvivesBinning() {
        for (int seq = 0; seq < 4096; seq++) {
            add(0, seq, seq == 1001 ? METAL : seq == 3001 ? SKIPPED : SOIL);
        }
        List<SectionBins.Slice> slices = section(null, 4096).slices();
        assertThat(slices).hasSize(512);
        assertThat(slices.get(1001 / 8).trace().target().metal()).isTrue();
        assertThat(slices).filteredOn(slice -> slice.coverage() != FULL).containsExactly(slices.get(3001 / 8));
        assertThat(fleet.ground("rover-1", null, 1).track())
                .hasSize(RunRoute.MAX_LEGS)
                .filteredOn(point -> point.coverage() == PARTIAL)
                .hasSize(1);
    }

    @Test
    void aLongRunKeepsOnlyItsShareOfColumns() {
        RunState run = new RunState("long");
        for (int seq = 0; seq < 5000; seq++) {
            run.add((ReceivedMessage.Estimate) Messages.read(ROVER.estimate(0, seq, SOIL)), 100);
        }
        assertThat(run.lanes.get(0).from(0)).hasSize(100).last().returns(4999L, column -> column.seq);
        assertThat(run.route.points(1)).hasSizeBetween(RunRoute.MAX_LEGS / 2, RunRoute.MAX_LEGS);
    }

    @Test
    void endlessUnitsChannelsAndContactsStayWithinBounds() {
        for (int k = 0; k < 300; k++) {
            fleet.add(Messages.read(new Messages("unit-" + k, "a").running()));
        }
        assertThat(fleet.overview(CONNECTED, 0).units()).hasSize(Fleet.MAX_UNITS);
        assertThat(fleet.overview(CONNECTED, 0).warnings())
                .singleElement()
                .asString()
                .contains("forgotten");

        for (int channel = 0; channel < 1024; channel++) {
            add(channel, 0, SOIL);
        }
        assertThat(section(null, 4096).bins() * section(null, 4096).tracesPerBin() * 1024)
                .isEqualTo(Fleet.MAX_COLUMNS);

        RecentMessages<ReceivedMessage> recent = new RecentMessages<>(10_000);
        for (int id = 0; id < 1000; id++) {
            recent.put(id, Messages.read(ROVER.contact(id, 0)));
        }
        assertThat(recent.newest(1000, contact -> true))
                .hasSizeBetween(10, 40)
                .first()
                .returns(999L, contact -> ((ReceivedMessage.Contact) contact).id());
    }

    @Test
    void manyRestartsKeepThePresentRunAndTheCountOfWhatWasMissed() {
        UnitState unit = new UnitState("rover-1", 0);
        unit.add(Messages.read(ROVER.running()), 0, 100);
        for (int k = 0; k < 20; k++) {
            Messages earlier = new Messages("rover-1", "run-" + k);
            List.of(0, 2).forEach(seq -> unit.add(Messages.read(earlier.estimate(0, seq, SOIL)), 0, 100));
        }
        assertThat(unit.runs())
                .hasSize(UnitState.MAX_RUNS)
                .extracting(run -> run.name)
                .contains(ROVER.run());
        assertThat(unit.summary(0, true).missing()).isEqualTo(17);
    }
}
