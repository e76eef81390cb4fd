package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.device.TraceSource;
import epsr.inversion.Signal;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.AntennaView;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ViewKeyboardTest {
    private final StringWriter out = new StringWriter();
    private final ViewKeyboard keyboard = new ViewKeyboard(AntennaView.SKY);

    @Test
    void theRadarShowsWhatIsTypedAndStandsStillUntilItDrives() throws Exception {
        Simulation simulation = new Simulation(Scenes.parse("layer = [{eps = 9}]"));
        try (TraceSource radar = simulation.source(1e6, 100, keyboard)) {
            assertThat(samples(radar.next().signal())).containsOnly(0);
            type(" Plate \r\n");
            double[] plate = samples(simulation.plate());
            assertThat(samples(radar.next().signal())).containsExactly(plate);
            type("ground\n\nmoon\n");
            double[] fresnel = Arrays.stream(plate).map(value -> value / 2).toArray();
            assertThat(samples(radar.next().signal())).containsExactly(fresnel, within(0.002));
            type("drive\n");
            assertThat(radar.next().stamp().distanceM()).isZero();
            Trace moved = radar.next();
            assertThat(moved.stamp().seq()).isEqualTo(4);
            assertThat(moved.stamp().distanceM()).isEqualTo(0.05);
            assertThat(moved.signal()).isEqualTo(simulation.trace(1).signal());
        }
        assertThat(out.toString()).contains("Showing plate", "give sky, plate, ground or drive");
    }

    private void type(String text) throws InterruptedException {
        keyboard.listen(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), new PrintWriter(out, true))
                .join(60_000);
    }

    private static double[] samples(Signal signal) {
        return ((Waveform) signal).samples();
    }
}
