package epsr.transport.publish;

import static epsr.transport.fixture.Patience.await;
import static epsr.transport.fixture.Patience.awaitConnected;
import static epsr.transport.fixture.Patience.awaitDelivered;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.fixture.Archive;
import epsr.transport.fixture.Examples;
import epsr.transport.fixture.Inbox;
import epsr.transport.fixture.Mosquitto;
import epsr.transport.fixture.Programs;
import epsr.transport.fixture.Relay;
import epsr.transport.fixture.Schemas;
import epsr.transport.fixture.Stunnel;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands and files of docs/fleet.md, changing only hosts, ports, folders, users and waits. */
@Tag("external")
class FleetSetupTest {
    @TempDir
    Path folder;

    private Mosquitto base;
    private final List<Command> commands = new CopyOnWriteArrayList<>();

    /** The block of the manual that starts with this comment. */
    private static String block(String comment) throws IOException {
        String manual = Files.readString(Schemas.DOCS.resolve("fleet.md"));
        int start = manual.indexOf("# " + comment + "\n");
        return manual.substring(start, manual.indexOf("```", start))
                .replaceAll("/etc/(mosquitto|stunnel)/(certs/)?", "")
                .replace("DNS:base.example.org", "IP:127.0.0.1")
                .replace("checkHost", "checkIP")
                .replace("base.example.org", "127.0.0.1");
    }

    @BeforeEach
    void startTheBase() throws IOException {
        Files.writeString(folder.resolve("certificates.sh"), block("certificates.sh"));
        Programs.run(folder, "sh -e certificates.sh");
        Files.writeString(folder.resolve("epsr.acl"), block("/etc/mosquitto/epsr.acl"));
        base = new Mosquitto(
                folder, block("/etc/mosquitto/conf.d/base.conf").replace("listener 8883", "listener PORT 127.0.0.1"));
    }

    @AfterEach
    void stopTheBase() {
        base.close();
    }

    private BrokerOptions as(String name) {
        return new BrokerOptions(
                "mqtts://127.0.0.1:" + base.port,
                null,
                null,
                folder.resolve("ca.crt"),
                folder.resolve(name + ".crt"),
                folder.resolve(name + ".key"));
    }

    private static String login(String name) {
        return " --cafile ca.crt --cert " + name + ".crt --key " + name + ".key";
    }

    private void publishAs(String name, String topic, String message) throws IOException {
        Programs.run(
                folder,
                "mosquitto_pub -q 1 -h 127.0.0.1 -p " + base.port + login(name) + " -t " + topic + " -m " + message);
    }

    private Publisher unit(BrokerOptions broker, String name) {
        var publisher =
                Publisher.start(PublisherOptions.of(broker, name, folder.resolve("outbox")), name, commands::add);
        publisher.status(Examples.status());
        return publisher;
    }

    private static void deliver(Publisher publisher, String name, int from, int to) {
        for (int seq = from; seq < to; seq++) {
            publisher.estimate(Examples.report(name, name, seq, null));
        }
        awaitDelivered(publisher);
    }

    private static int attempts(Mosquitto vehicle) throws IOException {
        return vehicle.log().split("Connecting bridge \\(step 2", -1).length;
    }

    @Test
    void aUnitSpeaksOnlyForItselfAndOnlyTheOperatorCommands() throws IOException {
        try (var operator = new Inbox(as("operator"));
                var neighbour = new Inbox(as("rover-2"));
                Publisher rover = unit(as("rover-1"), "rover-1")) {
            awaitConnected(rover);
            publishAs("rover-2", "epsr/rover-1/estimate/0", "{}");
            publishAs("rover-2", "epsr/rover-1/command", "{\"command\":\"pause\"}");
            publishAs("archive", "epsr/rover-1/command", "{\"command\":\"pause\"}");
            publishAs("operator", "epsr/rover-1/contact", "{}");
            deliver(rover, "rover-1", 0, 10);
            rover.contact(Examples.contact(0));
            publishAs("operator", "epsr/rover-1/command", "{\"command\":\"resume\"}");
            publishAs("operator", "epsr/rover-2/command", "{}");

            operator.await("reply", 1);
            operator.awaitState("running");
            assertThat(commands).containsExactly(new Command.Resume());
            assertThat(operator.await("estimate", 10)).hasSize(10).allMatch(json -> json.has("layers"));
            assertThat(operator.await("contact", 1)).hasSize(1).allMatch(json -> json.has("materials"));
            neighbour.await("command", 1);
            assertThat(neighbour.all()).allMatch(message -> message.topic().equals("epsr/rover-2/command"));
        }
    }

    @Test
    void aBridgeHoldsRecordsWhileTheBaseIsOutOfReach() throws IOException {
        try (var archive = new Archive(folder, base.port, login("archive"));
                var radio = new Relay(base.port, false);
                var tunnel = new Stunnel(
                        folder,
                        block("/etc/stunnel/base.conf")
                                .replaceAll("set[ug]id = .*", "")
                                .replace(":1884", ":PORT")
                                .replace(":8883", ":" + radio.port()));
                var vehicle = new Mosquitto(
                        folder,
                        block("/etc/mosquitto/conf.d/vehicle.conf")
                                .replace("listener 1883", "listener PORT")
                                .replace(":1884", ":" + tunnel.port)
                                .replace("restart_timeout 2 10", "restart_timeout 1 2"));
                Publisher rover = unit(vehicle.options(), "rover-2")) {
            for (int outage = 1; outage <= 2; outage++) {
                int count = 1500 * outage;
                deliver(rover, "rover-2", count - 1500, count);
                assertThat(archive.estimates("rover-2")).hasSize(count - 1500);
                // The severed radio accepts a connection and cuts it within the TLS handshake.
                int attempts = attempts(vehicle);
                await().until(() -> attempts(vehicle) > attempts + 1);
                radio.restore();
                await().pollInterval(Duration.ofMillis(300))
                        .until(() -> archive.estimates("rover-2").size() == count);
                radio.sever();
            }
            try (var operator = new Inbox(as("operator"))) {
                assertThat(operator.awaitState("running").get("unit").asText()).isEqualTo("rover-2");
            }
        }
    }
}
