package epsr.deploy.bench;

import epsr.transport.monitor.feed.MonitorJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        List<List<String>> lines = new ArrayList<>();
        lines.add(rows.get(0).cells().keySet().stream().map(BenchTable::heading).toList());
        for (BenchRow row : rows) {
            lines.add(row.cells().values().stream()
                    .map(cell -> Objects.toString(cell, "-"))
                    .toList());
        }
        List<Integer> widths = IntStream.range(0, lines.get(0).size())
                .mapToObj(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .reduce(3, Math::max))
                .toList();
        lines.add(1, widths.stream().map(width -> "-".repeat(width - 1) + ":").toList());
        return lines.stream()
                .map(line -> aligned(line, widths))
                .collect(Collectors.joining("", title + " (" + part + ")\n\n", "\n"));
    }

    private static String heading(String name) {
        return name.replace("_percent", " %").replace("_per_", "/").replace('_', ' ');
    }

    private static String aligned(List<String> cells, List<Integer> widths) {
        return IntStream.range(0, cells.size())
                .mapToObj(k -> " ".repeat(widths.get(k) - cells.get(k).length()) + cells.get(k))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
