package epsr.deploy.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import epsr.deploy.fixture.Patience;
import epsr.device.TraceSource;
import epsr.device.link.Endpoint;
import epsr.device.pi.PiModel;
import epsr.device.source.SourceSpec;
import epsr.device.source.TcpRadar;
import epsr.device.source.UdpRadar;
import epsr.inversion.InputException;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
    @ParameterizedTest
    @CsvSource({
        "'', is not a source",
        "traces.csv, file:PATH",
        "file:, is not a source",
        "tcp://127.0.0.1, a host and a port",
        "tcp:127.0.0.1:5600, a host and a port",
        "tcp://127.0.0.1:0, a host and a port",
        "udp://127.0.0.1:65536, a host and a port",
        "udp://:5600, a host and a port",
        "spi:0, spi:0.0",
        "spi:0.3, spi:0.0"
    })
    void aMalformedSpecGetsItsRemedy(String spec, String remedy) {
        assertThatThrownBy(() -> SourceSpec.parse(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void readsAddressesAsPeopleWriteThem() {
        assertThat(SourceSpec.parse("TCP://radar_1.local:5600/"))
                .isEqualTo(new TcpRadar(new Endpoint("radar_1.local", 5600)));
        assertThat(SourceSpec.parse("udp://[::1]:5600")).isEqualTo(new UdpRadar(new Endpoint("[::1]", 5600)));
    }

    @Test
    void offAPiSpiSaysSoBeforeAnythingIsOpened() {
        assumeTrue(PiModel.read() == null);
        Sources.checkMachine(SourceSpec.parse("sim:demo"));
        assertThatThrownBy(() -> Sources.checkMachine(SourceSpec.parse("spi:0.0")))
                .isInstanceOf(InputException.class)
                .hasMessage("spi: needs a Raspberry Pi, and this machine is not one;"
                        + " use a source such as sim:demo or tcp://HOST:PORT");
    }

    @Test
    void aRadarTakesNoRate() {
        assertThatThrownBy(() -> Sources.open("spi:0.0", 10.0, SourceOptions.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("own pace");
    }

    @Test
    void aRateMakesAFileLive(@TempDir Path folder) throws Exception {
        String rows = "time_ns,a,b\n0,1,2\n1,3,4\n2,5,6\n3,1,2\n4,3,4\n5,5,6\n6,1,2\n7,3,4\n";
        String spec = "file:" + Files.writeString(folder.resolve("two.csv"), rows);
        try (TraceSource waiting = Sources.open(spec, null, SourceOptions.DEFAULT);
                TraceSource paced = Sources.open(spec, 1000.0, SourceOptions.DEFAULT)) {
            assertThat(waiting.live()).isFalse();
            assertThat(paced.live()).isTrue();
            assertThat(paced.next().signal()).isEqualTo(waiting.next().signal());
            assertThat(paced.next().stamp().time()).isNotNull();
            assertThat(paced.next()).isNull();
        }
    }

    @Test
    void aFileThatIsNoSerialPortShowsInTheHealth(@TempDir Path folder) throws Exception {
        Path plain = Files.writeString(folder.resolve("plain"), "text");
        try (Bench bench = new Bench(Sources.open("nanovna:" + plain, null, SourceOptions.DEFAULT))) {
            Patience.until(() -> bench.health().fault().contains("serial port"));
        }
        assertThat(plain).hasContent("text");
        Path maps = Path.of("/proc/self/maps");
        assumeTrue(Files.exists(maps));
        assertThat(Files.readAllLines(maps))
                .filteredOn(line -> line.contains("libjSerialComm"))
                .as("the native library came from a private folder, and never from the shared one")
                .isNotEmpty()
                .noneMatch(line -> line.contains(Path.of(System.getProperty("java.io.tmpdir"), "jSerialComm")
                        .toString()));
    }

    @Test
    void anEmulatorRefusesABusyPortAndAnUnknownFault() throws Exception {
        try (Emulator first = Emulator.open("tcp://127.0.0.1:0", FaultSchedule.NONE)) {
            assertThatThrownBy(() -> Emulator.open(first.spec(), FaultSchedule.NONE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("a free port");
        }
        assertThatThrownBy(() -> FaultSchedule.parse("torn,silense", 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean silence?");
    }
}
