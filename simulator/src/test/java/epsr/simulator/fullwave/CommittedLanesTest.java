package epsr.simulator.fullwave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lanes under scenes/ are still what the scenes beside them give. */
class CommittedLanesTest {
    private static final Path SCENES = Path.of("../scenes");

    @ParameterizedTest
    @CsvSource({"tuning,30", "fresh,64"})
    void theListedObjectsAreThoseOfTheScenes(String set, int count) throws IOException {
        int objects = 0;
        for (JsonNode lane :
                new ObjectMapper().readTree(SCENES.resolve(set + "/truth.json").toFile())) {
            Scene scene = scene(set + "/" + lane.get("file").asText().replace(".csv", ""));
            for (int n = 0; n < scene.objects().size(); n++, objects++) {
                JsonNode listed = lane.get("objects").get(n);
                assertThat(listed.get("distance_m").asDouble())
                        .isCloseTo(scene.objects().get(n).alongM(), within(1e-4));
                assertThat(listed.at("/size_m/0").asDouble())
                        .isCloseTo(scene.objects().get(n).diameterM(), within(1e-4));
            }
        }
        assertThat(objects).isEqualTo(count);
    }

    @Test
    void aTraceOverAnObjectAmongStonesIsSolvedAgainToOneCount() throws IOException {
        int scan = 19;
        Waveform solved =
                (Waveform) new Simulation(scene("tuning/gravel")).trace(scan).signal();
        try (RadarFile file = RadarFile.open(SCENES.resolve("tuning/gravel.csv"), FileOptions.DEFAULT)) {
            for (int skipped = 0; skipped < scan; skipped++) {
                file.next();
            }
            assertThat(((Waveform) file.next().signal()).samples()).containsExactly(solved.samples(), within(1.5));
        }
    }

    private static Scene scene(String name) {
        return Scenes.load(SCENES.resolve(name + ".toml").toString(), null);
    }
}
