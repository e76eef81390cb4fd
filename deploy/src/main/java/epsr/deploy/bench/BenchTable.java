package epsr.deploy.bench;

import epsr.transport.monitor.feed.MonitorJson;
import epsr.transport.text.TextTable;
import java.util.List;
import java.util.Objects;

/** One part's figures: at least one row, all with the same columns. */
public final class BenchTable {
    private final String part;
    private final String title;
    private final List<BenchRow> rows;

    BenchTable(String part, String title, List<BenchRow> rows) {
        this.part = part;
        this.title = title;
        this.rows = List.copyOf(rows);
    }

    /** One object a line for each row, with the part's name in {@code part}. */
    public String json() {
        StringBuilder lines = new StringBuilder();
        for (BenchRow row : rows) {
            BenchRow named = new BenchRow().with("part", part);
            row.cells().forEach(named::with);
            lines.append(MonitorJson.line(named.cells())).append('\n');
        }
        return lines.toString();
    }

    /** Aligned for a terminal, and also Markdown. */
    public String text() {
        TextTable table = new TextTable(rows.get(0).cells().keySet().stream()
                .map(name -> ">" + heading(name))
                .toArray(String[]::new));
        rows.forEach(row -> table.add(
                false,
                row.cells().values().stream()
                        .map(cell -> Objects.toString(cell, "-"))
                        .toArray()));
        return title + " (" + part + ")\n\n" + table.markdown() + "\n";
    }

    private static String heading(String name) {
        return name.replace("_percent", " %").replace("_per_", "/").replace('_', ' ');
    }
}
