package epsr.deploy.process;

import static epsr.deploy.process.Program.EPSR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.report.ResultRecord;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.publish.Publisher;
import epsr.transport.publish.PublisherOptions;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorIT {
    private static final Pattern PAGE = Pattern.compile("the page is at (\\S+)\n");

    @TempDir
    Path folder;

    private static boolean isSubscribed(Program monitor) throws IOException {
        Matcher page = PAGE.matcher(monitor.err());
        if (!page.find()) {
            return false;
        }
        try (InputStream state = URI.create(page.group(1) + "state").toURL().openStream()) {
            return Fixtures.json(new String(state.readAllBytes(), UTF_8))
                    .at("/link/connected")
                    .asBoolean();
        }
    }

    @Test
    void printsAndExportsEachRecordOnceAndEndsCleanlyOnSigterm() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0);
                Program monitor = Program.start(
                        folder,
                        EPSR,
                        List.of("monitor", "--broker", broker.url(), "--page", "0", "--json"),
                        List.of("--csv", "day.csv", "--geojson", "day.geojson"))) {
            monitor.awaitRunning(() -> isSubscribed(monitor));
            try (Publisher unit = Publisher.start(
                    PublisherOptions.of(broker.options(), "rover-1", folder.resolve("outbox")), "a1", null)) {
                Estimate skipped = Estimate.unexamined(Status.SKIPPED, Method.CONTRACTION, 0);
                List.of(0, 1, 1, 4)
                        .forEach(seq -> unit.estimate(new ResultRecord("rover-1", "a1", Stamp.of(0, seq), skipped)));
                monitor.awaitRunning(() -> monitor.out().contains("\"seq\":4"));
            }
            monitor.terminate();
            monitor.assertExit(0);

            List<JsonNode> lines = monitor.out().lines().map(Fixtures::json).toList();
            assertThat(lines)
                    .filteredOn(line -> line.has("seq"))
                    .map(line -> line.get("seq").asInt())
                    .containsExactly(0, 1, 4);
            assertThat(lines)
                    .filteredOn(line -> line.has("to_seq"))
                    .map(line -> line.get("to_seq").asInt())
                    .containsExactly(3);
            assertThat(monitor.err()).contains("MISSING", "rover-1");
        }
        assertThat(Files.readAllLines(folder.resolve("day.csv"))).hasSize(4);
        assertThat(Fixtures.json(Files.readString(folder.resolve("day.geojson")))
                        .get("features"))
                .isEmpty();
    }
}
