package epsr.transport.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rows of text set in columns, for a terminal. A heading that starts with {@code >} aligns right. A table that is
 * built with {@link #add} fits its columns to its cells. One that is printed as it goes, with {@link #format}, keeps
 * the widths of its headings, which may be padded with spaces.
 */
public final class TextTable {
    private static final String GAP = "  ";
    /** Markdown needs three characters in the rule under a heading. */
    private static final int MIN_MARKDOWN_WIDTH = 3;

    /** A line with no control characters; an alarm should catch the eye. */
    public record Line(String text, boolean alarm) {
        public Line {
            text = text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?").stripTrailing();
        }
    }

    private record TableRow(List<String> cells, boolean alarm) {}

    private final List<String> headings;
    private final List<TableRow> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(String... headings) {
        this.headings = List.of(headings);
        widths = new int[headings.length];
        add(false, Arrays.stream(headings).map(text -> text.replace(">", "")).toArray());
    }

    /** Adds a row. If it has fewer cells than there are columns, its last cell runs on and widens no column. */
    public void add(boolean alarm, Object... cells) {
        List<String> texts = Arrays.stream(cells).map(String::valueOf).toList();
        for (int k = 0; k < (texts.size() < widths.length ? texts.size() - 1 : widths.length); k++) {
            widths[k] = Math.max(widths[k], texts.get(k).length());
        }
        rows.add(new TableRow(texts, alarm));
    }

    /** The headings and rows; nothing if there are no rows. */
    public List<Line> lines() {
        return rows.size() == 1
                ? List.of()
                : rows.stream()
                        .map(row -> new Line(format(row.cells()), row.alarm()))
                        .toList();
    }

    /** The same as whole lines of plain text. */
    public String text() {
        return lines().stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    }

    /** The same as a Markdown table that also reads well in a terminal. */
    public String markdown() {
        Arrays.setAll(widths, k -> Math.max(MIN_MARKDOWN_WIDTH, widths[k]));
        List<List<String>> lines =
                new ArrayList<>(rows.stream().map(TableRow::cells).toList());
        lines.add(
                1,
                IntStream.range(0, widths.length)
                        .mapToObj(k -> "-".repeat(widths[k] - 1) + (right(k) ? ":" : "-"))
                        .toList());
        return lines.stream().map(cells -> "| " + join(cells, " | ") + " |\n").collect(Collectors.joining());
    }

    public String heading() {
        return format(rows.get(0).cells());
    }

    /** One row, which is not kept. Any thread may call this while no row is added. */
    public String format(List<String> cells) {
        return join(cells, GAP).stripTrailing();
    }

    private String join(List<String> cells, String separator) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.size(); k++) {
            String cell = cells.get(k);
            String padding = " ".repeat(Math.max(0, widths[k] - cell.length()));
            line.append(k == 0 ? "" : separator).append(right(k) ? padding + cell : cell + padding);
        }
        return line.toString();
    }

    private boolean right(int column) {
        return headings.get(column).startsWith(">");
    }
}
