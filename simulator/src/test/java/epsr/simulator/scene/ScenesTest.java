package epsr.simulator.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenesTest {
    @Test
    void everyBuiltInSceneGivesTracesLikeItsPlate() {
        for (String name : Scenes.BUILT_IN) {
            Simulation simulation = Simulation.of(name);
            assertThat(simulation.trace(0).signal().size())
                    .isEqualTo(simulation.plate().size());
        }
    }

    @Test
    void theArrayGivesAThousandTracesASecond() {
        Simulation array = Simulation.of("array");
        assertThat(array.channels()).isEqualTo(16);
        assertThat(array.plate().size()).isEqualTo(80);
        assertThat(array.tracesPerS()).isEqualTo(1000);
    }

    @Test
    void theSeedLaysFiveKindsOfTargetAnew() {
        Scene lane = Scenes.load("lane", 7);
        assertThat(lane).isEqualTo(Scenes.load("lane", 7));
        assertThat(lane.objects())
                .isNotEqualTo(Scenes.load("lane", 8).objects())
                .extracting(SceneObject::name)
                .hasSize(25)
                .containsOnly("plastic cylinder", "metal box", "wood stake", "metal cylinder", "bush");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aSceneSavedOnWindowsIsTheSameScene(String charset, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("my lane.toml");
        Files.writeString(file, "\uFEFF" + Scenes.text("demo").replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(Scenes.load(file.toString(), null)).isEqualTo(Scenes.load("demo", null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        seed = 1                                              | at least one [[layer]]
        [[layer]];eps = 6,5                                   | decimal point
        [[layer]];esp = 6                                     | did you mean eps
        [[layer]];eps = 6;thickness_m = 1                     | has no bottom
        [[layer]];eps = 6;[[layer]];eps = 3                   | thickness_m is missing
        [[layer]];eps = 6;metal = true                        | given for metal
        [radar];height = 1;[[layer]];eps = 6                  | did you mean height_m
        [radar];kind = 'step';spreading = 'point'             | does not apply
        [radar];kind = 'sweep';start_ghz = 4                  | not above start_ghz
        [radar];samples = 8000;interval_ns = 1                | periods of the pulse
        [lane];bounce_m = 0.2                                 | down to the ground
        [lane];objects = 5                                    | more than one a metre
        [lane];lat = 47                                       | lon is missing
        [lane];length_m = 1e6;step_m = 0.001                  | drive more laps
        solver = 'fdtd';[radar];kind = 'sweep'                | use the layers solver
        solver = 'fdtd';[radar];look_angle_deg = 30           | use the layers solver
        solver = 'fdtd';[radar];samples = 4000                | too long for fdtd
        solver = 'fdtd';[lane];length_m = 1e5                 | too many for fdtd
        solver = 'fdt'                                        | did you mean fdtd
        [fdtd];cell = 0.01;[[layer]];eps = 6                  | did you mean cell_m
        [[object]];depth_m=0;diameter_m=1;along_m=0;thickness_m=1;eps=2;width_m=1   | which is round
        [[object]];depth_m=0;diameter_m=2;along_m=0;thickness_m=0.1;eps=2;tilt_deg=45 | as high as the antenna
        """)
    void aFaultySceneIsRefusedInOneLineWithItsRemedy(String lines, String remedy) {
        assertThatThrownBy(() -> Scenes.parse(lines.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("\n");
    }

    @Test
    void anUnknownSceneListsTheBuiltInOnes() {
        assertThatThrownBy(() -> Scenes.load("no-such-scene", null)).hasMessageContaining("demo, lane");
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.of("0", "-1", "1", "0.001", "0.2", "8", "100", "1e300", "nan", "inf", "true", "'x'", "[]");
    }

    @Property(tries = 120, seed = "5")
    void anyValueGivesAFiniteTraceOrARefusal(@ForAll @IntRange(max = 500) int place, @ForAll("values") String value) {
        List<String> lines = new ArrayList<>(Scenes.text("demo")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("solver"))
                .toList());
        int index = place % lines.size();
        lines.set(index, lines.get(index).replaceFirst("=.*", "= " + value));
        try {
            Waveform trace = (Waveform) new Simulation(Scenes.parse(String.join("\n", lines)))
                    .trace(0, 40)
                    .signal();
            assertThat(Arrays.stream(trace.samples())).allMatch(Double::isFinite);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).contains("; ").doesNotContain("\n");
        }
    }
}
