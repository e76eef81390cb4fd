package epsr.transport.monitor.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.monitor.LongDrive;
import epsr.transport.monitor.track.RunTrack;
import epsr.transport.monitor.track.SectionBins;
import epsr.transport.monitor.track.TrackPart;
import java.util.List;
import org.junit.jupiter.api.Test;

class LongDriveTest {
    @Test
    void fiftyKilometresStayWithinTheLimitsAndEveryContactKeepsItsRadargram() {
        Fleet fleet = new Fleet(() -> 0);
        LongDrive.feed(fleet);

        RunTrack track = fleet.tracks().get(0);
        for (TrackPart part : TrackPart.values()) {
            assertThat(track.size(part)).as("%s", part).isLessThanOrEqualTo(part.maxItems + 256);
        }
        assertThat(fleet.objects("rover-1", 0, Integer.MAX_VALUE)).hasSize(LongDrive.CONTACTS);
        for (int id = 0; id < LongDrive.CONTACTS; id += 97) {
            List<SectionBins.SectionSlice> slices =
                    track.section(LongDrive.contactM(id) - 2, 4, 0).slices();
            assertThat(slices)
                    .filteredOn(slice -> slice.trace() != null && slice.trace().target() != null)
                    .as("three traces of 20 cm in 480 bins over 4 m, at contact %d", id)
                    .hasSizeBetween(70, 74);
        }
        GroundView whole = fleet.view("rover-1", new ViewRequest(null, null, null, null, true, null, 0), true)
                .ground();
        assertThat(whole.section().plan().get(1).coverage()).matches("F+([PN]{1,3}F+){5}P?N+");
        assertThat(whole.section().slices().subList(0, 440)).allMatch(slice -> slice.trace() != null);
    }
}
