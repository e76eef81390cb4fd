package epsr.deploy.cli;

import static epsr.deploy.cli.Answers.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.deploy.velocity.FullWaveSurvey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code velocity} and {@code info --plot}, on surveys from the 3D solver. */
class VelocityCommandTest {
    @TempDir
    Path folder;

    private Path gather() throws IOException {
        return FullWaveSurvey.read("gather.txt").writeCsv(folder.resolve("gather.csv"));
    }

    private static List<JsonNode> velocity(Object... words) throws IOException {
        Console console = run("velocity", "--json", List.of(words));
        assertThat(console.status()).as(console.err()).isZero();
        List<JsonNode> records = new ArrayList<>();
        for (String line : console.out().lines().toList()) {
            records.add(new ObjectMapper().readTree(line));
        }
        return records;
    }

    private static boolean holds(JsonNode record, double eps) {
        return record.get("eps_low").asDouble() <= eps
                && eps <= record.get("eps_high").asDouble();
    }

    /** None of these surveys was used in choosing the method or its constants. */
    @Test
    void pipesAndBarsGiveTheSoilsPermittivity() throws IOException {
        List<Double> errors = new ArrayList<>();
        List<Double> depthErrors = new ArrayList<>();
        int held = 0;
        for (String name : FullWaveSurvey.PIPES) {
            FullWaveSurvey survey = FullWaveSurvey.read(name).mirrored().withNoise(0.03);
            Path file = survey.writeCsv(folder.resolve("pipe.csv"));

            List<JsonNode> found =
                    velocity(file, "--scan-spacing", survey.truth("spacing_m"), "--offset", survey.truth("offset_m"));

            assertThat(found).as(name).hasSize(1);
            JsonNode pipe = found.get(0);
            assertThat(pipe.get("kind").asText()).isEqualTo("hyperbola");
            assertThat(pipe.get("distance_m").asDouble()).isCloseTo(survey.middleM(), within(0.01));
            errors.add(Math.abs(pipe.get("eps").asDouble() / survey.truth("eps") - 1));
            depthErrors.add(Math.abs(pipe.get("depth_m").asDouble() / survey.truth("depth_m") - 1));
            held += holds(pipe, survey.truth("eps")) ? 1 : 0;
        }
        errors.sort(null);
        depthErrors.sort(null);
        int count = errors.size();
        System.out.printf(
                "%d pipes: eps %.3f off (median), %.3f at worst; depth %.3f off; %d intervals hold%n",
                count, errors.get(count / 2), errors.get(count - 1), depthErrors.get(count / 2), held);
        assertThat(errors.get(count / 2)).isLessThan(0.08);
        assertThat(depthErrors.get(count / 2)).isLessThan(0.1);
        assertThat((double) held).isGreaterThanOrEqualTo(0.9 * count);
    }

    @Test
    void aGatherGivesEachLayerAndNoMultiple() throws IOException {
        List<JsonNode> found = velocity(gather(), "--gather", "warr", "--scan-spacing", 0.04);

        System.out.println(found);
        assertThat(found.stream().map(record -> record.get("kind").asText()))
                .containsExactly("air_wave", "ground_wave", "reflection", "layer", "reflection", "layer");
        assertThat(found.get(0).get("velocity_m_per_ns").asDouble()).isCloseTo(0.2998, withinPercentage(3));
        assertThat(found.get(0).has("water_content")).isFalse();
        assertThat(found.get(1).get("eps").asDouble()).isCloseTo(5, withinPercentage(5));
        assertThat(found.get(1).get("water_content").asDouble()).isCloseTo(0.08, within(0.01));
        assertThat(holds(found.get(3), 5) && holds(found.get(5), 10)).isTrue();
        assertThat(found.get(5).get("depth_m").asDouble()).isCloseTo(0.7, withinPercentage(10));
    }

    @Test
    void aKnownThicknessGivesItsLayer() throws IOException {
        List<Object> words = List.of(gather(), "--traces", "0:0", "--thickness", 0.35, "--offset", 0.12);

        JsonNode layer = velocity(words).get(0);

        System.out.println(layer);
        assertThat(layer.get("eps").asDouble()).isCloseTo(5, withinPercentage(8));
        assertThat(holds(layer, 5)).isTrue();
        assertThat(run("velocity", words).out()).contains("layer", "water content", "mineral soils");
    }

    @Test
    void whereNothingCanBePickedThereIsAReasonAndNoNumber() throws IOException {
        Console console = run("velocity", gather(), "--json", "--scan-spacing", 0.04);

        assertThat(console.status()).isZero();
        assertThat(console.out()).isEmpty();
        assertThat(console.err()).hasLineCount(1).contains("no hyperbola", "--gather");
    }

    @Test
    void badInputIsRefusedWithItsRemedy() throws IOException {
        Path file = gather();
        Path sweep =
                Files.writeString(folder.resolve("a.s1p"), "# GHz S RI R 50\n1 0.1 0\n2 0.2 0\n3 0.1 0\n4 0 0.1\n");

        run("velocity", file).assertRefused("--scan-spacing");
        run("velocity", file, "--gather", "cmp").assertRefused("--scan-spacing");
        run("velocity", file, "--gather", "cmp", "--scan-spacing", 1, "--traces", "0:3")
                .assertRefused("at least 8");
        run("velocity", file, "--gather", "cmp", "--thickness", 1).assertRefused("one of them");
        run("velocity", file, "--thickness", "NaN").assertRefused("--thickness", "metres");
        run("velocity", file, "--thickness", 1, "--time-zero-ns", 500).assertRefused("far from the traces");
        run("velocity", file, "--channel", 3).assertRefused("--channel");
        run("velocity", sweep).assertRefused("sweeps", "invert");
        run("info", file, "--no-gain").assertRefused("--plot");
    }

    @Test
    void invertPointsHereWhenItHasNoPlate() throws IOException {
        run("invert", gather()).assertRefused("epsr velocity");
    }

    @Test
    @Tag("external")
    void plotsSayWhatWasDone() throws IOException {
        Path file = FullWaveSurvey.read(FullWaveSurvey.PIPES.get(0)).mirrored().writeCsv(folder.resolve("pipe.csv"));
        Path plot = folder.resolve("plot.svg");

        assertThat(run("info", file, "--plot", plot).out()).contains("traces");
        assertThat(plot).content().contains("With dewow, time zero, background removal, gain");
        run("velocity", file, "--scan-spacing", 0.03, "--plot", plot).assertRefused("--force");
        run("info", file, "--plot", plot, "--force", "--no-dewow", "--no-time-zero", "--no-background", "--no-gain");
        assertThat(plot).content().contains("As recorded");
        run("velocity", file, "--scan-spacing", 0.03, "--plot", plot, "--force");
        assertThat(plot).content().contains("Picks", "Migrated");
    }
}
