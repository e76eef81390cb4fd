package epsr.deploy.offline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressPrinterTest {
    @Test
    void progressIsDrawnAfterASecondAndErasedBeforeEachResult() {
        String first = "2 of 4 traces (50%), 2 s left";
        String erased = "\r" + " ".repeat(first.length()) + "\r";
        assertThat(screen(true, 900))
                .isEqualTo("0\n1\n" + first + erased + "2\n3 of 4 traces (75%), 1 s left" + erased);
    }

    @Test
    void noProgressIsDrawnOffATerminalOrForQuickWork() {
        assertThat(screen(false, 900)).isEqualTo("0\n1\n2\n");
        assertThat(screen(true, 300)).isEqualTo("0\n1\n2\n");
    }

    private static String screen(boolean terminal, long traceMs) {
        StringWriter screen = new StringWriter();
        AtomicLong clockNs = new AtomicLong();
        try (ProgressPrinter display =
                new ProgressPrinter(new PrintWriter(screen), new PrintWriter(screen), terminal, 4, clockNs::get)) {
            for (int trace = 0; trace < 3; trace++) {
                clockNs.addAndGet(traceMs * 1_000_000);
                display.print(trace + "\n");
                display.advance();
            }
        }
        return screen.toString();
    }
}
