package epsr.deploy.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class LineHandlerTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long nowS;

    private LineHandler handler(boolean journal) {
        return new LineHandler(
                new PrintStream(bytes, true, UTF_8), journal, false, () -> TimeUnit.SECONDS.toNanos(nowS));
    }

    private List<String> lines() {
        return bytes.toString(UTF_8).lines().toList();
    }

    @Test
    void aMessageIsOneLineWithItsPriority() {
        LogRecord record = new LogRecord(Level.WARNING, "two\n<0>lines \u001b[2J");
        record.setThrown(new IOException("no space"));
        handler(true).publish(record);
        handler(false).publish(new LogRecord(Level.SEVERE, "bad"));
        assertThat(lines()).containsExactly("<4>two <0>lines ?[2J: no space", "epsr: error: bad");
    }

    @Test
    void aFaultThatLastsADayTakesAFewLinesAndHidesNoOther() {
        LineHandler handler = handler(true);
        for (; nowS < 86_400; nowS++) {
            handler.publish(new LogRecord(Level.WARNING, nowS + " traces were skipped"));
        }
        handler.publish(new LogRecord(Level.WARNING, "the disk is full"));
        assertThat(lines()).hasSize(RepeatLimiter.BURST + 10 + 1).endsWith("<4>the disk is full");
        assertThat(lines().get(RepeatLimiter.BURST))
                .isEqualTo("<4>64 traces were skipped (and 59 like it since the last)");
    }

    @Test
    void aFaultThatComesBackLaterIsToldAtOnce() {
        LineHandler handler = handler(true);
        for (; nowS < 7200; nowS++) {
            handler.publish(new LogRecord(Level.WARNING, "no link"));
        }
        int before = lines().size();
        nowS += 601;
        handler.publish(new LogRecord(Level.WARNING, "no link"));
        assertThat(lines()).hasSize(before + 1);
    }
}
