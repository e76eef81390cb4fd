package epsr.deploy.process;

import static epsr.deploy.process.Program.EPSR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.deploy.fixture.Ports;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/install.md, with its own configuration and commands, against a simulated radar. */
class InstallIT {
    private static final String INSTALLED = "/etc/epsr/epsr.toml";

    @TempDir
    Path folder;

    private static String find(String pattern, String text) {
        Matcher match = Pattern.compile(pattern).matcher(text);
        assertThat(match.find()).as("%s in %s", pattern, text).isTrue();
        return match.group(1);
    }

    private static void show(Program radar, String view) throws IOException {
        radar.type(view);
        radar.awaitRunning(() -> (radar.out() + radar.err()).contains("Showing " + view));
    }

    @Test
    void aUnitSetUpByTheManualIdentifiesAnObject() throws Exception {
        String manual = Files.readString(Path.of("../docs/install.md"));
        int port = Ports.freeTcp();
        try (Program radar =
                Program.start(folder, EPSR, "simulate", "demo", "--serve", "tcp://127.0.0.1:0", "--show", "sky")) {
            radar.awaitRunning(() -> (radar.out() + radar.err()).contains("Serving"));
            // Only what depends on the machine is changed. The long waits are for a loaded one.
            Files.writeString(
                    folder.resolve("epsr.toml"),
                    find("(?s)```toml\n(.*?)```", manual)
                                    .replace("spi:0.0", find("(tcp://[\\d.:]+\\d)", radar.out() + radar.err()))
                                    .replace("/var/lib/epsr", "state")
                            + "fit_deadline_ms = 100000\n[pipeline]\nmax_wait_ms = 60000\n[broker]\nlisten_port = "
                            + port);

            List<String> calibrate = List.of(find("sudo epsr (calibrate .*)", manual)
                    .replace(INSTALLED, "epsr.toml")
                    .split(" ", -1));
            try (Program wizard = Program.start(folder, EPSR, calibrate)) {
                List<String> views = List.of("sky", "plate", "ground");
                for (int step = 0; step < views.size(); step++) {
                    int prompts = step + 1;
                    wizard.awaitRunning(() -> wizard.err().split("Enter", -1).length > prompts);
                    show(radar, views.get(step));
                    wizard.type("");
                }
                wizard.assertExit(0);
            }

            try (Program doctor = Program.start(folder, EPSR, "doctor", "--config", "epsr.toml")) {
                doctor.awaitExit();
                assertThat(doctor.out()).containsPattern("(?i)ok +device").containsPattern("(?i)ok +calibration");
            }

            Queue<JsonNode> messages = new ConcurrentLinkedQueue<>();
            try (Program unit = Program.start(folder, EPSR, "run", "--config", "epsr.toml");
                    Subscriber subscriber = Subscriber.start(
                            BrokerOptions.of("mqtt://127.0.0.1:" + port),
                            "epsr/rover-1/+",
                            message -> messages.add(Fixtures.json(new String(message.payload(), UTF_8))))) {
                unit.awaitRunning(() -> messages.stream()
                        .anyMatch(status -> status.at("/traces/converged").asInt() > 0));
                show(radar, "drive");
                unit.awaitRunning(() -> messages.stream().anyMatch(message -> message.has("nature")));
            }
            // The demo's first object is a plastic cylinder of 2.8, at 2 m.
            JsonNode contact = messages.stream()
                    .filter(message -> message.has("nature"))
                    .findFirst()
                    .orElseThrow();
            assertThat(contact.get("distance_m").asDouble()).isBetween(1.9, 2.1);
            assertThat(contact.get("nature").asText()).isEqualTo("dielectric");
            assertThat(2.8)
                    .isBetween(
                            contact.get("eps_low").asDouble(),
                            contact.get("eps_high").asDouble());
            assertThat(contact.get("materials").toString()).contains("plastic");
        }
    }
}
