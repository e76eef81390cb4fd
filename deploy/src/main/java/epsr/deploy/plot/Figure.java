package epsr.deploy.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** A page for a {@link PlotFile}: a title, then rows of panels and lines of text from the top down, in pixels. */
public final class Figure {
    static final int DEFAULT_WIDTH = 1380;

    private record PageCell(Rectangle bounds, BiConsumer<Graphics2D, Rectangle> painter) {}

    private final List<PageCell> cells = new ArrayList<>();
    private final int width;
    private int height;

    public Figure(String title) {
        this(title, DEFAULT_WIDTH);
    }

    public Figure(String title, int width) {
        this.width = width;
        cells(40, 1, List.of(text(title, Drawing.BOLD.deriveFont(18f), Colours.INK)));
    }

    /** Adds panels side by side, of equal width. Titles and axes take 76 pixels of the height. */
    public Figure row(int rowHeight, Panel... panels) {
        return grid(rowHeight, Math.max(1, panels.length), List.of(panels));
    }

    /** Adds panels in as many rows as they need. */
    public Figure grid(int rowHeight, int columns, List<Panel> panels) {
        return cells(
                rowHeight,
                columns,
                panels.stream()
                        .<BiConsumer<Graphics2D, Rectangle>>map(panel -> panel::draw)
                        .toList());
    }

    /** Adds a line of text. */
    public Figure note(String text) {
        return cells(22, 1, List.of(text(text, Drawing.PLAIN, Colours.INK)));
    }

    Figure cells(int rowHeight, int columns, List<BiConsumer<Graphics2D, Rectangle>> painters) {
        for (int i = 0; i < painters.size(); i++) {
            Rectangle bounds = new Rectangle(
                    i % columns * width / columns, height + i / columns * rowHeight, width / columns, rowHeight);
            cells.add(new PageCell(bounds, painters.get(i)));
        }
        height += (painters.size() + columns - 1) / columns * rowHeight;
        return this;
    }

    static BiConsumer<Graphics2D, Rectangle> text(String text, Font font, int rgb) {
        return (graphics, cell) ->
                Drawing.text(graphics, text, cell.x + Panel.LEFT_MARGIN, cell.getMaxY() - 7, font, rgb);
    }

    int width() {
        return width;
    }

    int height() {
        return height + 8;
    }

    void draw(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height());
        cells.forEach(cell -> cell.painter().accept(graphics, cell.bounds()));
    }
}
