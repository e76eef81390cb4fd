package epsr.transport.monitor.fleet;

import static epsr.transport.monitor.Messages.METAL;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.POOR;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static epsr.transport.monitor.Messages.examined;
import static epsr.transport.monitor.Messages.gap;
import static epsr.transport.monitor.track.ExaminedShare.FULL;
import static epsr.transport.monitor.track.ExaminedShare.NONE;
import static epsr.transport.monitor.track.ExaminedShare.PARTIAL;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.transport.link.Message;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.track.RunTrack;
import epsr.transport.monitor.track.SectionBins;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroundViewTest {
    private final Fleet fleet = new Fleet(() -> 0);

    private void add(Message... messages) {
        List.of(messages).forEach(message -> fleet.add(Messages.read(message)));
    }

    private GroundView view(Integer channel, double fromM, double spanM) {
        return fleet.view("rover-1", new ViewRequest(null, channel, fromM, spanM, true, null, 0), true)
                .ground();
    }

    private SectionBins.SectionSlice at(Integer channel, double placeM) {
        return view(channel, placeM, 20).section().slices().get(0);
    }

    @Test
    void convergedTracesAloneExamineNothing() {
        IntStream.range(0, 100).forEach(seq -> add(ROVER.estimate(0, seq, SOIL)));
        assertThat(view(null, 0, 20).section().slices())
                .extracting(SectionBins.SectionSlice::coverage)
                .containsOnly(NONE);
        assertThat(view(null, 0, 20).routes().get(0))
                .extracting(RunTrack.MapPoint::coverage)
                .containsOnly(NONE);
    }

    @Test
    void aJumpInDistanceWithNoGapInTheTraceNumbersIsNotExamined() {
        for (int seq = 0; seq < 80; seq++) {
            double distanceM = 0.05 * seq + (seq < 40 ? 0 : 3);
            add(edited(ROVER.estimate(0, seq, SOIL), json -> json.put("distance_m", distanceM)));
        }
        add(ROVER.survey(examined(0, 0, 1.95), gap(0, 1.95, 5, "the radar restarted"), examined(0, 5, 6.95)));

        assertThat(List.of(1.0, 2.05, 4.9, 6.0, 7.1))
                .map(placeM -> at(null, placeM).coverage())
                .containsExactly(FULL, NONE, NONE, FULL, NONE);
        assertThat(at(null, 2.05).trace())
                .as("no neighbour is painted over the gap")
                .isNull();
        assertThat(at(null, 3).reason()).isEqualTo("the radar restarted");
        assertThat(view(null, 0, 20).routes().get(0))
                .extracting(RunTrack.MapPoint::coverage)
                .containsSubsequence(FULL, NONE, FULL);
    }

    @Test
    void aChannelThatNeverSpokeLeavesTheGroundOnlyPartlyExamined() {
        add(ROVER.driving(0, false, 3), ROVER.estimate(0, 20, SOIL), ROVER.estimate(1, 20, PLASTIC));
        add(ROVER.survey(examined(0, 0, 2), examined(1, 0, 2)));

        assertThat(at(null, 1).coverage()).isEqualTo(PARTIAL);
        assertThat(at(null, 1).trace().target().eps()).isEqualTo(2.9f);
        assertThat(at(0, 1))
                .returns(FULL, SectionBins.SectionSlice::coverage)
                .returns(null, slice -> slice.trace().target());
        assertThat(view(null, 0, 20).section().plan().get(2).coverage()).matches("N+");
    }

    @Test
    void oneTargetAndOneShortGapSurviveAWideWindow() {
        IntStream.range(0, 4000).forEach(seq -> add(ROVER.estimate(0, seq, seq == 1001 ? METAL : SOIL)));
        add(ROVER.survey(examined(0, 0, 150.2), examined(0, 150.25, 250)));
        List<SectionBins.SectionSlice> slices = view(null, 0, 240).section().slices();

        assertThat(slices.get(100).trace().target().metal()).isTrue();
        assertThat(slices).filteredOn(slice -> slice.coverage() != FULL).containsExactly(slices.get(300));
    }

    @Test
    void anotherRunsGroundNeverStandsInForOneThatIsUnknown() {
        add(ROVER.estimate(0, 20, SOIL), ROVER.survey(examined(0, 0, 4)));
        GroundView view = fleet.view("rover-1", new ViewRequest("earlier", null, 0.0, 4.0, false, null, 0), true)
                .ground();
        assertThat(view.section().slices()).allMatch(slice -> slice.coverage() == NONE && slice.trace() == null);
    }

    @Test
    void theCoverageTopicCanOnlyTakeGroundAway() {
        add(ROVER.survey(examined(0, 0, 4)), ROVER.coverage(examined(0, 4, 8)), ROVER.coverage(gap(0, 3, 4, "killed")));
        assertThat(List.of(1.0, 3.5, 6.0))
                .map(placeM -> at(0, placeM).coverage())
                .containsExactly(FULL, NONE, NONE);
    }

    @Test
    void theMapDoesNotCallAStraightLineThroughLostFixesExamined() {
        add(
                ROVER.estimate(0, 0, SOIL),
                ROVER.estimate(0, 40, SOIL),
                ROVER.estimate(0, 2000, SOIL),
                ROVER.estimate(0, 2040, SOIL));
        add(ROVER.survey(examined(0, 0, 102)));

        assertThat(view(null, 0, 20).routes().get(0).stream().skip(1))
                .extracting(RunTrack.MapPoint::coverage)
                .containsOnlyOnce(NONE);
        assertThat(fleet.coverage("rover-1").get(0).stretches())
                .map(placed -> placed.path().isEmpty())
                .containsExactly(false, true, false);
    }

    @Test
    void withNoDistanceTheAxisCountsTraces() {
        List<Estimate> traces = List.of(SOIL, SKIPPED, SOIL, POOR, SOIL);
        for (int seq : List.of(0, 1, 3, 4)) {
            add(edited(ROVER.estimate(0, seq, traces.get(seq)), json -> json.putNull("distance_m")));
        }
        GroundView view = view(null, 0, 4);
        assertThat(view.metres()).isFalse();
        assertThat(view.section().slices())
                .extracting(SectionBins.SectionSlice::coverage)
                .startsWith(FULL, NONE, NONE, NONE, FULL, NONE);
        assertThat(view.routes().get(0)).extracting(RunTrack.MapPoint::coverage).containsOnly(NONE);
    }

    @Test
    void aLaterStripReplacesWhatItOverlapsAndTheRestStays() {
        add(ROVER.ground(0, 4, 1), ROVER.ground(2, 9, -1), ROVER.ground(4, 99, 0));
        List<String> bins = view(null, 0, 24).picture().bins();

        assertThat(bins.get(20)).as("never imaged").isEmpty();
        assertThat(bins.get(80).indexOf('0' + 24))
                .as("1 m right of centre in 64 pixels over 4.1 m")
                .isBetween(46, 48);
        assertThat(bins.get(180)).matches("[0-4]{64}");
    }
}
