package epsr.transport.monitor.terminal;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.ROVER;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.monitor.Messages;
import epsr.transport.monitor.fleet.Fleet;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class TerminalScreenTest {
    private final Fleet fleet = new Fleet(() -> 0);
    private final StringWriter out = new StringWriter();

    private String drawnAt(TerminalScreen screen, double seconds) {
        out.getBuffer().setLength(0);
        fleet.acknowledge(screen.acknowledged());
        screen.update(fleet.overview(CONNECTED, 0), (long) (seconds * 1e9));
        return out.toString();
    }

    @Test
    void theAlarmShowsAtOnceAndRingsEachSecondUntilEnter() throws IOException {
        try (var keys = new PipedOutputStream();
                var screen = new TerminalScreen(
                        new PrintWriter(out), new PipedInputStream(keys), "title", () -> OptionalInt.of(24))) {
            fleet.add(Messages.read(ROVER.driving(0, false, 1)));
            assertThat(drawnAt(screen, 0)).contains("rover-1").doesNotContain("\007");

            keys.write('\n');
            fleet.add(Messages.read(ROVER.alert(7, 0, 4, 0.5)));
            assertThat(drawnAt(screen, 0.1))
                    .as("Enter before it was shown")
                    .contains("ALARM  rover-1 #7  4.0 m ahead, 0.5 m right", "\007");
            assertThat(drawnAt(screen, 0.2)).isEmpty();
            assertThat(drawnAt(screen, 1)).contains("Press Enter", "\007");

            keys.write('\n');
            assertThat(drawnAt(screen, 1.1)).contains("rover-1").doesNotContain("ALARM", "\007");
        }
    }

    @Test
    void aLogGetsTheAlarmAtOnceWithNoControlCharacters() {
        try (var screen =
                new TerminalScreen(new PrintWriter(out), InputStream.nullInputStream(), "title", OptionalInt::empty)) {
            assertThat(drawnAt(screen, 0)).isEmpty();
            fleet.add(Messages.read(ROVER.contact(7, 0)));
            assertThat(drawnAt(screen, 0.1)).matches("ALARM  rover-1 #7[ -~]*\n");
        }
    }
}
