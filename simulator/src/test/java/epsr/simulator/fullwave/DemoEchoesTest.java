package epsr.simulator.fullwave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Waveform;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built-in echoes are complete and current. To make them again, delete demo-echoes.txt and run {@code epsr
 * simulate demo --out demo.csv --cache .../demo-echoes.txt}.
 */
class DemoEchoesTest {
    @Test
    void theDemoNeedsNoSolvingWhateverItsSeed() throws InterruptedException {
        new Simulation(Scenes.load("demo", 99)).solve(Long.MAX_VALUE, 1, (traces, total) -> {
            throw new AssertionError(total + " of the demo's echoes are not built in");
        });
    }

    @Test
    void theSolverStillGivesTheBuiltInEcho(@TempDir Path folder) {
        Simulation anew = new Simulation(Scenes.load("demo", null), () -> EchoCache.in(folder.resolve("empty")));
        Waveform solved = (Waveform) anew.trace(1, 40).signal();

        assertThat(folder.resolve("empty")).isNotEmptyFile();
        assertThat(((Waveform) Simulation.of("demo").trace(1, 40).signal()).samples())
                .containsExactly(solved.samples(), within(1.5));
    }
}
