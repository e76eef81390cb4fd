package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    @TempDir
    Path folder;

    @Test
    void aSoundBenchPassesAndNothingIsLeftBehind() throws IOException {
        Path config = Files.writeString(folder.resolve("epsr.toml"), """
                source = "sim:buried"
                rate_per_s = 0.01
                state_dir = "state"
                [broker]
                listen_port = 0
                """);
        Console doctor = Console.run("doctor", "--config", config);
        assertThat(doctor.out())
                .hasLineCount(7)
                .containsPattern("ok +device +sim:buried gives 1 channel")
                .containsPattern("ok +calibration")
                .containsPattern("ok +speed .* times the rate");
        assertThat(doctor.status()).isZero();
        assertThat(folder.toFile().list()).containsExactly("epsr.toml");
    }

    @Test
    void aChannelWithNoTracesAndTracesWithNoPlaceAreNamed() throws IOException {
        Path lane = Files.writeString(folder.resolve("lane.csv"), "time_ns,a@channel=0,b@channel=2\n0,1,1\n1,2,0\n");
        Console doctor = Console.run(
                "doctor",
                "--source",
                "file:" + lane,
                "--state-dir",
                folder,
                "--config",
                Files.writeString(folder.resolve("epsr.toml"), "[broker]\nlisten_port = 0"));
        assertThat(doctor.out())
                .containsPattern("FAIL +channels +channel 1 sent nothing")
                .containsPattern("WARN +distance");
    }

    @Test
    void everyFaultIsNamedThoughThereAreSeveral() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path config = Files.writeString(folder.resolve("epsr.toml"), """
                    source = "file:lane.csv"
                    state_dir = "epsr.toml/state"
                    [inversion]
                    plate = "plate.csv"
                    plate_distance_m = 0.4
                    [broker]
                    listen_port = %d
                    """.formatted(taken.getLocalPort()));
            Console doctor = Console.run("doctor", "--config", config);
            assertThat(doctor.out())
                    .containsPattern("FAIL +disk .*cannot be written")
                    .containsPattern("FAIL +broker .*cannot listen")
                    .containsPattern("FAIL +device .*lane.csv")
                    .containsPattern("FAIL +calibration .*plate.csv");
            assertThat(doctor.status()).isEqualTo(1);
        }
    }
}
