package epsr.transport.monitor.export;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of export: what each starts and ends with, and what it says of a message. */
public enum ExportFormat {
    ESTIMATES_CSV(
            "unit,run,channel,seq,time,lat,lon,distance_m,status,method,reach_m,misfit,"
                    + "apparent,layers,surface_top_m,surface_thickness_m,surface_eps,surface_eps_low,surface_eps_high,"
                    + "surface_metal,target_top_m,target_thickness_m,target_eps,target_eps_low,target_eps_high,target_metal,"
                    + "target_contrast\n",
            ""),
    CONTACTS_CSV(
            "unit,run,id,time,lat,lon,distance_m,across_m,depth_m,thickness_m,diameter_m,length_m,width_m,"
                    + "nature,eps,eps_low,eps_high,apparent,contrast,materials,not_done,same_as\n",
            ""),
    COVERAGE_CSV("unit,run,channel,from_m,to_m,examined,reason,from_lat,from_lon,to_lat,to_lon\n", ""),
    /** Contacts as points and stretches as lines (RFC 7946). What has no fix is kept, with no geometry. */
    GEOJSON("{\"type\":\"FeatureCollection\",\"features\":[", "\n]}\n");

    private final String head;
    private final String tail;

    ExportFormat(String head, String tail) {
        this.head = head;
        this.tail = tail;
    }

    public String head() {
        return head;
    }

    public String tail() {
        return tail;
    }

    /** Returns a message's text, which is empty if this format leaves such messages out. */
    public String entry(ReceivedMessage message, boolean first) {
        if (message instanceof ReceivedMessage.EstimateMessage estimate) {
            return this == ESTIMATES_CSV ? row(estimate) : "";
        }
        if (message instanceof ReceivedMessage.ContactMessage contact) {
            return this == GEOJSON
                    ? separated(GeoJsonFeatures.point(contact), first)
                    : this == CONTACTS_CSV ? row(contact) : "";
        }
        if (message instanceof ReceivedMessage.CoverageMessage coverage) {
            Stretch stretch = coverage.stretch();
            List<Position> ends =
                    stretch.from() == null || stretch.to() == null ? List.of() : List.of(stretch.from(), stretch.to());
            return entry(coverage.unit(), coverage.run(), stretch, ends, first);
        }
        return "";
    }

    /** Returns the text of a stretch that follows this path, which is empty if its positions are unknown. */
    public String entry(String unit, String run, Stretch stretch, List<Position> path, boolean first) {
        return switch (this) {
            case GEOJSON -> separated(GeoJsonFeatures.line(unit, run, stretch, path), first);
            case COVERAGE_CSV ->
                new CsvRow()
                        .text(unit)
                        .text(run)
                        .plain(stretch.channel())
                        .number(stretch.fromM())
                        .number(stretch.toM())
                        .plain(stretch.examined())
                        .text(stretch.reason())
                        .position(path.isEmpty() ? stretch.from() : path.get(0))
                        .position(path.isEmpty() ? stretch.to() : path.get(path.size() - 1))
                        .line();
            default -> "";
        };
    }

    private static @Nullable Double number(JsonNode fields, String name) {
        return fields.path(name).isNumber() ? fields.path(name).doubleValue() : null;
    }

    private static String separated(JsonNode feature, boolean first) {
        return (first ? "\n" : ",\n") + MonitorJson.line(feature);
    }

    private static String row(ReceivedMessage.EstimateMessage estimate) {
        ReceivedMessage.ReportedLayer target = estimate.target();
        CsvRow row = new CsvRow()
                .text(estimate.unit())
                .text(estimate.run())
                .plain(estimate.channel())
                .plain(estimate.seq())
                .text(estimate.time())
                .position(estimate.position())
                .number(estimate.distanceM())
                .text(estimate.status())
                .text(estimate.method())
                .number(estimate.reachM())
                .number(estimate.misfit())
                .plain(estimate.apparent())
                .plain(estimate.layers().size());
        layer(row, estimate.layers().isEmpty() ? null : estimate.layers().get(0));
        layer(row, target);
        return row.number(target == null ? null : target.contrast()).line();
    }

    private static void layer(CsvRow row, ReceivedMessage.@Nullable ReportedLayer layer) {
        if (layer == null) {
            row.plain(",,,,,");
        } else {
            row.number(layer.topM())
                    .number(layer.thicknessM())
                    .interval(layer.eps())
                    .plain(layer.metal());
        }
    }

    private static String row(ReceivedMessage.ContactMessage contact) {
        JsonNode fields = MonitorJson.tree(contact.json());
        CsvRow row = new CsvRow()
                .text(contact.unit())
                .text(contact.run())
                .plain(contact.id())
                .text(fields.path("time").textValue())
                .position(contact.position());
        for (String name :
                List.of("distance_m", "across_m", "depth_m", "thickness_m", "diameter_m", "length_m", "width_m")) {
            row.number(number(fields, name));
        }
        return row.text(contact.nature())
                .interval(contact.eps())
                .plain(contact.apparent())
                .number(number(fields, "contrast"))
                .text(String.join(" | ", contact.materials()))
                .text(fields.path("not_done").textValue())
                .number(number(fields, "same_as"))
                .line();
    }
}
