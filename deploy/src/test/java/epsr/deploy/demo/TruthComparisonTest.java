package epsr.deploy.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthComparisonTest {
    private static ReceivedMessage.ContactMessage metalAt(long id, double alongM) {
        return new ReceivedMessage.ContactMessage(
                "demo", "a", "{\"diameter_m\": 0.21}", id, null, alongM, 0.1, "metal", null, false, List.of());
    }

    /** 360 traces are 4.5 m. The cylinder lies at 2 m, the box at 4.7 m and the stake at 7.4 m. */
    @Test
    void anObjectThatWasSeenFromTheEndOfTheDriveIsNoFalseContact() {
        StringWriter out = new StringWriter();
        TruthComparison board = new TruthComparison(new DownwardDemoDrive(), new PrintWriter(out, true), () -> {});
        board.accept(metalAt(0, 4.45));
        board.accept(new ReceivedMessage.AlertMessage("demo", "a", "{}", 0, 0, null, 4.5, 0.0, 6.0));
        board.accept(metalAt(1, 3.3));

        assertThatThrownBy(() -> board.conclude(360)).hasMessageContaining("one record a trace");

        assertThat(out.toString())
                .containsPattern("plastic cylinder .* not found")
                .containsPattern("metal box +4.70 .* 4.45 .* 0.21 +metal, alert 6.0 m ahead")
                .containsPattern("\\(none\\) .* 3.30")
                .doesNotContain("stake");
    }
}
