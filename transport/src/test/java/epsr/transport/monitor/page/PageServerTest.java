package epsr.transport.monitor.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.InputException;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.MonitorOptions;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.fleet.Fleet;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PageServerTest {
    private final Fleet fleet = new Fleet(() -> 0);
    private final PageServer server = PageServer.bind(MonitorOptions.page(0).page());

    @BeforeEach
    void serve() {
        server.serve(fleet, () -> fleet.overview(Messages.CONNECTED, 0));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String ask(String request, String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getByName(server.address().getHost()),
                server.address().getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private JsonNode state(String query) throws IOException {
        return MonitorJson.MAPPER.readTree(
                ask("GET /state" + query, "localhost").split("\r\n\r\n", 2)[1]);
    }

    @Test
    void servesItsOwnFilesOnLoopbackAndNothingElse() throws IOException {
        assertThat(server.address().getHost()).isEqualTo("127.0.0.1");
        assertThat(ask("GET /", "127.0.0.1:1")).startsWith("HTTP/1.1 200").contains("default-src 'self'", "<title>");
        assertThat(ask("GET /main.js", "rover-1.local"))
                .startsWith("HTTP/1.1 200")
                .contains("text/javascript");
        for (String path : new String[] {"/PageServer.class", "/../main.js", "/%2e%2e/main.js", "/absent.js"}) {
            assertThat(ask("GET " + path, "[::1]:1")).startsWith("HTTP/1.1 404");
        }
        assertThat(ask("DELETE /state", "localhost")).startsWith("HTTP/1.1 405");
        assertThat(ask("GET /state", "rebound.example")).startsWith("HTTP/1.1 403");
    }

    @Test
    void theStateIsOfTheUnitAskedForOrElseOfOneWithEstimates() throws IOException {
        assertThat(state("").get("unit").isNull()).isTrue();
        fleet.add(Messages.read(new Messages("\u00e9", "a").offline()));
        fleet.add(Messages.read(new Messages("alpha", "a").offline()));
        fleet.add(Messages.read(Messages.ROVER.estimate(0, 0, Messages.SOIL)));

        assertThat(state("?span=0&channel=x&from=1e999").at("/unit/name").asText())
                .isEqualTo("rover-1");
        assertThat(state("?unit=%C3%A9").at("/unit/status/state").asText()).isEqualTo("offline");
        assertThat(state("?unit=absent").get("unit").isNull()).isTrue();
    }

    @Test
    void onlyThePageOfThisMonitorCanAcknowledge() throws IOException {
        fleet.add(Messages.read(Messages.ROVER.contact(0, 0)));
        String request = "POST /acknowledge?alarm=" + state("").at("/alarm/newest");

        assertThat(ask(request, "localhost")).startsWith("HTTP/1.1 409");
        assertThat(state("").at("/alarm/count").asInt()).isOne();
        assertThat(ask(
                        request,
                        "localhost\r\nEpsr-Monitor: " + state("").get("monitor").asText()))
                .startsWith("HTTP/1.1 200");
        assertThat(state("").at("/alarm/count").asInt()).isZero();
    }

    private String download(String file) throws IOException {
        try (InputStream in =
                server.address().resolve(file + "?unit=rover-1").toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void downloadsHoldEveryContactAndEveryMetre() throws IOException {
        Messages rover = Messages.ROVER;
        Stream.of(
                        rover.driving(0, false, 2),
                        rover.estimate(0, 0, Messages.SOIL),
                        rover.estimate(0, 80, Messages.SOIL),
                        rover.contact(1, 40, "=cmd"),
                        rover.contact(0, 20),
                        rover.survey(Messages.examined(0, 0, 2), Messages.gap(0, 2, 3, "skipped")))
                .forEach(message -> fleet.add(Messages.read(message)));

        assertThat(download("contacts.csv").lines())
                .hasSize(3)
                .last()
                .asString()
                .contains(",1,", "\"'=cmd\"");
        assertThat(download("coverage.csv").lines().skip(1))
                .map(row -> row.replaceAll(".*b41f09\",|,47.*", ""))
                .containsExactly(
                        "0,0,2,true,",
                        "0,2,3,false,\"skipped\"",
                        "0,3,4,false,\"not reported\"",
                        "1,0,4,false,\"not reported\"");
        assertThat(MonitorJson.tree(download("contacts.geojson")).findValuesAsText("type"))
                .containsSequence("Feature", "Point", "Feature", "Point");
        JsonNode lines = MonitorJson.tree(download("coverage.geojson")).get("features");
        assertThat(lines).hasSize(4);
        assertThat(lines.at("/0/geometry/coordinates/1/1").asDouble())
                .isCloseTo(Messages.stamp(0, 40).position().latDeg(), within(1e-8));
    }

    @Test
    void aBusyPortIsBadInput() {
        assertThatThrownBy(() -> PageServer.bind(
                        MonitorOptions.page(server.address().getPort()).page()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("give a free port");
    }
}
