package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import epsr.device.HostClock;
import epsr.device.OfflineSource;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.Fault;
import epsr.simulator.emulator.FaultSchedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The serial devices through jSerialComm and a pair of pseudo-terminals from socat. */
@Tag("external")
class PseudoTerminalTest {
    @TempDir
    Path folder;

    private final class Cable implements AutoCloseable {
        private final Process socat;

        /** The host's end is left as a new terminal is, so that the driver has to make it raw. */
        Cable() throws IOException {
            socat = new ProcessBuilder(
                            "socat", "PTY,raw,echo=0,link=" + end("device"), "PTY,echo=0,link=" + end("host"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Patience.until(() -> Files.exists(end("device")) && Files.exists(end("host")));
        }

        @Override
        public void close() {
            socat.destroy();
            try {
                Patience.until(() -> !socat.isAlive());
            } finally {
                socat.destroyForcibly();
            }
        }
    }

    private Path end(String name) {
        return folder.resolve(name);
    }

    private static TraceSource echoes() {
        TraceSource endless = new OfflineSource() {
            @Override
            public Trace next() {
                return new Trace(Stamp.of(0, 0), NanoVnaTest.ECHO);
            }

            @Override
            public void close() {}
        };
        return new PacedSource(endless, 20, HostClock.SYSTEM);
    }

    @Test
    void aNanoVnaIsFoundAgainAfterItsCableIsPulled() throws Exception {
        SourceOptions options = NanoVnaTest.options(NanoVnaTest.SWEEP);
        try (Bench bench = new Bench(Sources.open("nanovna:" + end("host"), null, options))) {
            for (int plugging = 0; plugging < 2; plugging++) {
                Patience.until(() -> String.valueOf(bench.health().fault()).contains("no such device"));
                try (Cable cable = new Cable();
                        Emulator unit = Emulator.open("nanovna:" + end("device"), FaultSchedule.NONE)) {
                    Bench.play(unit, echoes());
                    bench.traces(bench.traces().size() + 2L);
                    long corrupt = bench.health().corrupt();
                    unit.inject(Fault.TORN);
                    Patience.until(() -> bench.health().corrupt() > corrupt);
                    bench.traces(bench.traces().size() + 2L);
                }
            }
            assertThat(bench.health().reconnects()).isPositive();
            bench.traces().forEach(trace -> NanoVnaTest.assertEcho(trace.signal(), NanoVnaTest.SWEEP));
        }
    }

    @Test
    void anNmeaReceiverGivesTheTracesTheirPositions() throws Exception {
        try (Cable cable = new Cable();
                Emulator receiver = Emulator.open("nmea:" + end("device"), PositionsTest.BRIEF)) {
            PositionsTest.follow(receiver, "nmea:" + end("host"));
        }
    }
}
