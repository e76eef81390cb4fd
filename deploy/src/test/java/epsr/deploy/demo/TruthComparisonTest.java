package epsr.deploy.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.simulator.Simulation;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthComparisonTest {
    private static ReceivedMessage.ContactMessage metalAt(double alongM) {
        return new ReceivedMessage.ContactMessage(
                "demo", "a", "{}", 0, null, alongM, 0.1, "metal", null, false, List.of());
    }

    /** 360 traces are 4.5 m. The cylinder lies at 2 m, the box at 4.7 m and the stake at 7.4 m. */
    @Test
    void anObjectThatWasSeenFromTheEndOfTheDriveIsNoFalseContact() {
        StringWriter out = new StringWriter();
        TruthComparison board = new TruthComparison(Simulation.of("demo"), new PrintWriter(out, true), () -> {});
        board.accept(metalAt(4.45));
        board.accept(metalAt(3.3));

        assertThatThrownBy(() -> board.conclude(360)).hasMessageContaining("one record a trace");

        assertThat(out.toString())
                .containsPattern("plastic cylinder .* not found")
                .containsPattern("metal box +4.70 .* 4.45")
                .containsPattern("\\(none\\) .* 3.30")
                .doesNotContain("stake");
    }
}
