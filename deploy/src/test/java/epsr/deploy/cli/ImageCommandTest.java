package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's two commands: the simulator's own solver writes a table, and {@code image} finds what is in it. */
final class ImageCommandTest {
    private static final String SQUARE = "--region=-0.1:0.1,-0.1:0.1";

    @TempDir
    Path folder;

    @Test
    void aTubeARodWithinItAndABarAreThreeInclusions() throws IOException {
        Console run = Console.run("image", simulate("image-2d", SQUARE), SQUARE, "--json");
        assertThat(run.out()).hasLineCount(1);
        JsonNode image = new ObjectMapper().readTree(run.out());
        assertThat(image.get("status").asText()).isEqualTo("converged");
        assertThat(image.get("method").asText()).isEqualTo("contraction");
        List<Double> found = new ArrayList<>();
        image.get("inclusions").forEach(body -> found.add(body.get("eps").asDouble()));
        assertThat(found.stream().sorted())
                .zipSatisfy(
                        List.of(1.6, 2.0, 2.5), (eps, truth) -> assertThat(eps).isCloseTo(truth, withinPercentage(5)));
        // The bar is at (0.06, -0.04), and the last axis runs fastest.
        int side = image.get("axes_m").get(1).size();
        assertThat(image.get("eps").get(side * (side * 8 / 10) + side * 3 / 10).asDouble())
                .isCloseTo(2, withinPercentage(5));
    }

    @Test
    @Tag("external")
    void aSolidIsListedAndDrawn() {
        String cube = SQUARE + ",-0.1:0.1";
        Path plot = folder.resolve("slices.png");
        Console run = Console.run("image", simulate("image-phaseless", cube), cube, "--plot", plot);
        assertThat(run.out()).startsWith("converged: method phaseless").hasLineCount(3);
        assertThat(plot).isNotEmptyFile();
    }

    @Test
    void badOptionsAreRefusedBeforeTheFileIsRead() {
        Console.run("image", "none.csv", "--region=0:1").assertRefused("two or three ranges");
        Console.run("image", "none.csv", "--region=0:1,1:0").assertRefused("the lower first");
        Console.run("image", "none.csv", SQUARE, "--deadline", "0").assertRefused("deadline");
        Console.run("simulate", "image-2d", "--traces", "3").assertRefused("--traces does not apply");
    }

    @Test
    void theProgressBarOverwritesItselfAndLeavesNothing() {
        assertThat(ImageCommand.progressBar("fitting cells", 0.5))
                .contains("#-", "50% fitting cells")
                .endsWith("\r");
        assertThat(ImageCommand.progressBar("done", 1)).isBlank().hasSameSizeAs(ImageCommand.progressBar("x", 0));
    }

    @Test
    void onlyASolidWithOneShortSideIsAThinPlate() {
        assertThat(ImageCommand.isThinPlate(List.of(0.04, 0.004, 0.05))).isTrue();
        assertThat(ImageCommand.isThinPlate(List.of(0.01, 0.01, 0.2))).isFalse();
        assertThat(ImageCommand.isThinPlate(List.of(0.004, 0.05))).isFalse();
    }

    private Path simulate(String scene, String region) {
        Path table = folder.resolve("fields.csv");
        assertThat(Console.run("simulate", scene, "--out", table).out()).contains("Next: epsr image", region);
        return table;
    }
}
