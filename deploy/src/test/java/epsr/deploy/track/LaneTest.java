package epsr.deploy.track;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import org.junit.jupiter.api.Test;

/**
 * Detection under an array, with a drifting receiver. These lanes' echoes are by physical optics, which says nothing of
 * how well objects are classified: FullWaveLanesTest does that.
 */
class LaneTest {
    @Test
    void nineteenObjectsInTwentyGiveExactlyOneContactAndNoneIsFalse() {
        String toml =
                Scenes.text("lane").replace("length_m = 100", "length_m = 60").replace("objects = 25", "objects = 20");
        SearchedLane lane = SearchedLane.of(new Simulation(Scenes.parse(toml)));
        assertThat(lane.objects()).hasSize(20);
        assertThat(lane.objects())
                .filteredOn(outcome -> outcome.contacts().size() != 1)
                .hasSizeLessThanOrEqualTo(1);
        assertThat(lane.falseContacts()).isEmpty();
        assertThat(lane.objects()).filteredOn(outcome -> outcome.missM() < 0.06).hasSizeGreaterThanOrEqualTo(16);
    }

    @Test
    void aForwardLookPlacesTheContactWhereTheObjectIs() {
        SearchedLane lane = SearchedLane.of(Simulation.of("forward"));
        assertThat(lane.falseContacts()).isEmpty();
        assertThat(lane.objects().get(0).missM()).isLessThan(0.1);
    }
}
