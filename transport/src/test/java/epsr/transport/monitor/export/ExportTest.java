package epsr.transport.monitor.export;

import static epsr.transport.monitor.Messages.METAL;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static epsr.transport.monitor.Messages.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.InputException;
import epsr.inversion.report.ResultRecord;
import epsr.transport.fixture.Examples;
import epsr.transport.link.Message;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    @TempDir
    Path folder;

    private static void export(MessageSink sink, Message... messages) throws IOException {
        try (sink) {
            for (Message message : messages) {
                sink.accept(read(message));
            }
        }
    }

    private static Map<String, String> row(List<String> lines, int index) {
        String[] names = lines.get(0).split(",", -1);
        String[] cells = lines.get(index).split(",", -1);
        assertThat(cells).hasSameSizeAs(names);
        Map<String, String> row = new HashMap<>();
        for (int k = 0; k < names.length; k++) {
            row.put(names[k], cells[k]);
        }
        return row;
    }

    @Test
    void contactsThatTheRetainedListsBringAgainAreNotExportedTwice() throws IOException {
        Path file = folder.resolve("again.geojson");
        Messages odd = new Messages("rover-1", "a\"b\\\u00e9");
        export(new ContactGeoJson(file), odd.contact(0, 0), ROVER.contact(1, 9));
        export(new ContactGeoJson(file), odd.contact(0, 0), ROVER.contact(1, 9), ROVER.contact(2, 20));
        assertThat(MonitorJson.tree(Files.readString(file)).get("features")).hasSize(3);
    }

    @Test
    void anOfflineExportIsTheMonitorsAndReplacesOnlyAnEarlierExport() throws IOException {
        Path live = folder.resolve("live.csv");
        Path offline = folder.resolve("offline");
        export(new EstimateCsv(live), ROVER.estimate(1, 0, PLASTIC));
        try (OfflineExport export = OfflineExport.geoJson(offline)) {
            export.add("rover-1", "a", Examples.contact(0));
            export.add("rover-1", "a", Examples.unexamined());
        }
        assertThat(MonitorJson.tree(Files.readString(offline)).findValuesAsText("type"))
                .contains("Point", "LineString");
        try (OfflineExport export = OfflineExport.estimatesCsv(offline)) {
            export.add(new ResultRecord(ROVER.unit(), ROVER.run(), Messages.stamp(1, 0), PLASTIC));
            export.add("rover-1", "a", Examples.contact(0));
        }
        assertThat(offline).hasSameTextualContentAs(live);
        try (OfflineExport export = OfflineExport.contactsCsv(offline)) {
            export.add("rover-1", "a", Examples.contact(4));
        }
        assertThat(row(Files.readAllLines(offline), 1))
                .containsAllEntriesOf(Map.of("id", "4", "diameter_m", "0.18", "eps_high", "3.1", "same_as", ""));

        Path traces = Files.writeString(folder.resolve("traces.csv"), "time_ns,a\n0,1\n");
        assertThatThrownBy(() -> OfflineExport.coverageCsv(traces)).isInstanceOf(InputException.class);
        assertThat(traces).hasContent("time_ns,a\n0,1\n");
    }

    @Test
    void csvHasARowForEachEstimateAndCarriesOnAfterARestart() throws IOException {
        Path file = folder.resolve("estimates.csv");
        export(new EstimateCsv(file), ROVER.estimate(1, 0, PLASTIC), ROVER.running(), ROVER.estimate(1, 1, SKIPPED));
        Files.writeString(file, Files.readString(file).stripTrailing());
        export(new EstimateCsv(file), edited(ROVER.estimate(1, 2, METAL), json -> json.put("distance_m", -1e-5)));

        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(4);
        assertThat(row(lines, 1))
                .containsAllEntriesOf(Map.of(
                        "unit", "\"rover-1\"",
                        "lat", "47.1",
                        "surface_eps", "6",
                        "target_top_m", "0.5",
                        "target_eps_low", "2.7",
                        "target_contrast", "0.48"));
        assertThat(row(lines, 2)).containsEntry("status", "\"skipped\"").containsEntry("surface_eps", "");
        assertThat(row(lines, 3))
                .containsAllEntriesOf(Map.of("target_metal", "true", "target_eps", "", "distance_m", "-0.00001"));
    }

    @Test
    void textStaysTextInASpreadsheet() throws IOException {
        Map<String, String> cells = Map.of(
                "=1+1", "\"'=1+1\"",
                "\t@SUM(A1)", "\"' @SUM(A1)\"",
                "-2+3", "\"'-2+3\"",
                "a;+1", "\"a;'+1\"",
                "a\r\n=1", "\"a  =1\"",
                "a\",\"b", "\"a\"\",\"\"b\"");
        for (var cell : cells.entrySet()) {
            Path file = Files.createTempFile(folder, "", ".csv");
            export(new EstimateCsv(file), new Messages("rover-1", cell.getKey()).estimate(0, 0, SOIL));
            assertThat(Files.readAllLines(file))
                    .hasSize(2)
                    .last()
                    .asString()
                    .startsWith("\"rover-1\"," + cell.getValue() + ",0,0,");
        }
    }

    @Test
    void geoJsonIsWholeAfterEveryContactAndCarriesOnAfterARestart() throws IOException {
        Path file = folder.resolve("contacts.geojson");
        try (MessageSink sink = new ContactGeoJson(file)) {
            assertThat(MonitorJson.MAPPER.readTree(file.toFile()).get("features"))
                    .isEmpty();
            sink.accept(read(ROVER.contact(0, 0, "plastic", "\"]}")));
            assertThat(MonitorJson.MAPPER.readTree(file.toFile()).get("features"))
                    .hasSize(1);
        }
        export(
                new ContactGeoJson(file),
                ROVER.running(),
                edited(ROVER.contact(1, 9), json -> json.putNull("position")));

        JsonNode features = MonitorJson.MAPPER.readTree(file.toFile()).get("features");
        assertThat(features).hasSize(2);
        assertThat(features.at("/0/geometry")).hasToString("{\"type\":\"Point\",\"coordinates\":[8.5,47.1]}");
        assertThat(features.at("/0/properties/materials/1").asText()).isEqualTo("\"]}");
        assertThat(features.at("/0/properties/eps_high").asDouble()).isEqualTo(3.1);
        assertThat(features.at("/1/geometry").isNull()).isTrue();
        assertThat(features.at("/1/id").asText()).isEqualTo("rover-1/b41f09/1");
    }

    @Test
    void anotherFileIsRefusedAndLeftAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("survey.csv"), "time_ns,a\n0,1\n");
        assertThatThrownBy(() -> new EstimateCsv(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another name");
        assertThatThrownBy(() -> new ContactGeoJson(file)).isInstanceOf(InputException.class);
        assertThat(file).hasContent("time_ns,a\n0,1\n");
        assertThatThrownBy(() -> new EstimateCsv(folder)).hasMessageContaining("not a plain file");
        assertThatThrownBy(() -> new EstimateCsv(folder.resolve("no/such.csv"))).hasMessageContaining("no such folder");
        try (MessageSink first = new EstimateCsv(folder.resolve("shared.csv"))) {
            assertThatThrownBy(() -> new EstimateCsv(folder.resolve("shared.csv")))
                    .hasMessageContaining("in use");
        }
    }

    @Test
    void jsonLinesAreTheMessagesWithTheirType() throws IOException {
        StringWriter out = new StringWriter();
        MessageSink sink = new JsonLines(out);
        sink.accept(new ReceivedMessage.GapMessage("rover-1", "b41f09", 0, 3, 5));
        Message estimate = ROVER.estimate(0, 6, PLASTIC);
        export(sink, estimate, ROVER.profile(0, 6), ROVER.contact(0, 6), ROVER.offline());

        List<JsonNode> lines = MonitorJson.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.toString())
                .readAll();
        assertThat(out.toString()).hasLineCount(4);
        assertThat(lines)
                .extracting(line -> line.get("type").asText())
                .containsExactly("gap", "estimate", "contact", "status");
        assertThat(lines.get(0).get("to_seq").asInt()).isEqualTo(5);
        assertThat(lines.get(1))
                .isEqualTo(MonitorJson.MAPPER.readTree(
                        edited(estimate, json -> json.put("type", "estimate")).payload()));
    }
}
