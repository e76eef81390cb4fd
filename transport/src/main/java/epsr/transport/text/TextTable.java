package epsr.transport.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows set in columns as wide as their widest cell. A heading that starts with {@code >} aligns right. */
public final class TextTable {
    /** A line with no control characters; an alarm should catch the eye. */
    public record Line(String text, boolean alarm) {
        public Line {
            text = text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?").stripTrailing();
        }
    }

    private record Row(List<String> cells, boolean alarm) {}

    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(String... headings) {
        this.headings = List.of(headings);
        widths = new int[headings.length];
        add(false, Arrays.stream(headings).map(text -> text.replace(">", "")).toArray());
    }

    public void add(boolean alarm, Object... cells) {
        List<String> texts = Arrays.stream(cells).map(String::valueOf).toList();
        for (int k = 0; k < widths.length; k++) {
            widths[k] = Math.max(widths[k], texts.get(k).length());
        }
        rows.add(new Row(texts, alarm));
    }

    /** The headings and rows; nothing if there are no rows. */
    public List<Line> lines() {
        return rows.size() == 1 ? List.of() : rows.stream().map(this::line).toList();
    }

    private Line line(Row row) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            String cell = row.cells().get(k);
            String gap = " ".repeat(widths[k] - cell.length());
            text.append(headings.get(k).startsWith(">") ? gap + cell : cell + gap)
                    .append("  ");
        }
        return new Line(text.toString(), row.alarm());
    }
}
