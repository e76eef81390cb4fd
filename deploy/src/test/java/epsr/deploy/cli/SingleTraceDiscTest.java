package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** One gprMax trace over a buried disc gives its contact, with no diameter given. */
class SingleTraceDiscTest {
    private static final Path SCENES = Path.of("../scenes/objects");

    @Test
    void aDiscBelowItsSoil() throws IOException {
        assertFitted("disc-low-12cm.out", 2.8, 0.12, 0.06);
    }

    @Test
    void aDiscAboveItsSoil() throws IOException {
        assertFitted("disc-high-16cm.out", 14, 0.16, 0.08);
    }

    private static void assertFitted(String file, double eps, double diameterM, double depthM) throws IOException {
        Console run = Console.run(
                "invert",
                SCENES.resolve(file),
                "--plate=" + SCENES.resolve("plate.out"),
                "--air=" + SCENES.resolve("air.out"),
                "--plate-distance=0.32",
                "--spreading=point",
                "--contacts",
                "--json");
        assertThat(run.out().lines()).as(run.err()).hasSize(1);
        JsonNode contact = new ObjectMapper().readTree(run.out());
        assertThat(contact.get("eps").asDouble()).isCloseTo(eps, withinPercentage(10));
        assertThat(eps)
                .isBetween(
                        contact.get("eps_low").asDouble(),
                        contact.get("eps_high").asDouble());
        assertThat(contact.get("diameter_m").asDouble()).isCloseTo(diameterM, withinPercentage(10));
        assertThat(contact.get("depth_m").asDouble()).isCloseTo(depthM, withinPercentage(10));
    }
}
