package epsr.deploy.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * One titled chart of a {@link Figure}: an optional image with its colour bar, and lines, markers and labels over it.
 * Places are in the axes' values. A series with an empty name stays out of the legend, and NaN breaks a line.
 */
public final class Panel {
    static final int LEFT_MARGIN = 72;

    private static final int COLOUR_BAR_ROOM = 76;

    /** XChart draws no ticks on a shorter side. */
    private static final int MIN_SIDE = 80;

    private final String title;
    private final Axis across;
    private final Axis up;
    private final ChartFrame frame;
    private final List<BiConsumer<Graphics2D, Rectangle>> overlays = new ArrayList<>();
    private BiConsumer<Graphics2D, Rectangle> underlay = (graphics, area) -> {};
    private @Nullable ColourScale scale;
    private boolean equalScales;

    public Panel(String title, Axis across, Axis up) {
        this.title = title;
        this.across = across;
        this.up = up;
        this.frame = new ChartFrame(across, up);
    }

    /** Fills the panel with a function of (across, up). Where that is NaN, it is hatched as not examined. */
    public Panel image(ColourScale colours, DoubleBinaryOperator valueAt) {
        return underlay(
                colours,
                (graphics, area) -> Drawing.pixels(graphics, area, (x, y) -> {
                    double value = valueAt.applyAsDouble(
                            across.valueAt((x + 0.5) / area.width), up.valueAt(1 - (y + 0.5) / area.height));
                    return Double.isNaN(value) ? Colours.unexamined(x, y) : colours.rgb(value);
                }));
    }

    /**
     * Fills the panel with a grid of cells, {@code values[column][row]}, from the left and the top. Of the cells that
     * share a pixel the largest in size is shown, so that a small object is not lost. NaN is hatched as not examined.
     */
    public Panel image(ColourScale colours, double[][] values) {
        return underlay(
                colours,
                (graphics, area) -> Drawing.pixels(graphics, area, (x, y) -> {
                    double value = largestAt(values, x, y, area);
                    return Double.isNaN(value) ? Colours.unexamined(x, y) : colours.rgb(value);
                }));
    }

    private static double largestAt(double[][] values, int x, int y, Rectangle area) {
        double largest = Double.NaN;
        int first = (int) ((long) x * values.length / area.width);
        int end = Math.max(first + 1, (int) ((x + 1L) * values.length / area.width));
        for (int i = first; i < Math.min(end, values.length); i++) {
            double[] column = values[i];
            int top = y * column.length / area.height;
            int bottom = Math.max(top + 1, (y + 1) * column.length / area.height);
            for (int j = top; j < Math.min(bottom, column.length); j++) {
                if (Double.isNaN(largest) || Math.abs(column[j]) > Math.abs(largest)) {
                    largest = column[j];
                }
            }
        }
        return largest;
    }

    public Panel line(String name, double[] x, double[] y, int rgb) {
        return line(name, x, y, rgb, 1.6f);
    }

    public Panel line(String name, double[] x, double[] y, int rgb, float widthPixels) {
        if (x.length > 0) {
            frame.series(name, x, y)
                    .setLineColor(new Color(rgb))
                    .setLineStyle(new BasicStroke(widthPixels, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        }
        return this;
    }

    public Panel markers(String name, double[] x, double[] y, int rgb) {
        if (x.length > 0) {
            frame.series(name, x, y)
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                    .setMarker(SeriesMarkers.CIRCLE)
                    .setMarkerColor(new Color(rgb));
        }
        return this;
    }

    /** Fills between two curves, as for an interval. Add it before the line that it surrounds. */
    public Panel band(double[] x, double[] low, double[] high, int rgb) {
        int n = x.length;
        double[] outlineX = new double[2 * n];
        double[] outlineY = new double[2 * n];
        for (int i = 0; i < n; i++) {
            outlineX[i] = x[i];
            outlineY[i] = up.valueAt(up.share(high[i]));
            outlineX[2 * n - 1 - i] = x[i];
            outlineY[2 * n - 1 - i] = up.valueAt(up.share(low[i]));
        }
        if (n > 0) {
            frame.series("", outlineX, outlineY)
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                    .setLineStyle(SeriesLines.NONE)
                    .setFillColor(new Color(rgb));
        }
        return this;
    }

    /** Writes on a white box, centred {@code risePixels} above a place. */
    public Panel label(String text, double x, double y, int risePixels) {
        return overlay((graphics, area) -> Drawing.boxedText(
                graphics,
                text,
                area.x + area.width * across.share(x),
                Math.max(area.y + 10, area.getMaxY() - area.height * up.share(y) - risePixels)));
    }

    /** Gives a metre the same length on both axes, as a map needs. */
    public Panel equalScales() {
        equalScales = true;
        return this;
    }

    /** Moves the legend from the top right to the bottom left. */
    public Panel legendBelow() {
        frame.style().setLegendPosition(Styler.LegendPosition.InsideSW);
        return this;
    }

    Panel withoutTicks() {
        frame.style().setAxisTicksVisible(false);
        return this;
    }

    /** Paints the data area, given in pixels, before the series are drawn. */
    Panel underlay(ColourScale colours, BiConsumer<Graphics2D, Rectangle> painter) {
        scale = colours;
        underlay = painter;
        frame.style().setPlotGridLinesVisible(false);
        return this;
    }

    /** Paints the data area, given in pixels, after the series are drawn. */
    Panel overlay(BiConsumer<Graphics2D, Rectangle> painter) {
        overlays.add(painter);
        return this;
    }

    void draw(Graphics2D graphics, Rectangle cell) {
        int width = cell.width - LEFT_MARGIN - 20 - (scale == null ? 0 : COLOUR_BAR_ROOM);
        int height = cell.height - 76;
        if (equalScales) {
            double aspect = Math.abs((across.to() - across.from()) / (up.to() - up.from()));
            width = (int) Math.min(width, height * aspect);
            height = (int) Math.min(height, width / aspect);
        }
        Rectangle area =
                new Rectangle(cell.x + LEFT_MARGIN, cell.y + 28, Math.max(width, MIN_SIDE), Math.max(height, MIN_SIDE));
        Drawing.text(graphics, title, area.x, area.y - 10, Drawing.BOLD, Colours.INK);
        underlay.accept(graphics, area);
        frame.draw(graphics, area);
        overlays.forEach(painter -> painter.accept(graphics, area));
        if (scale != null) {
            drawColourBar(graphics, new Rectangle(area.x + area.width + 12, area.y, 14, area.height), scale);
        }
    }

    private static void drawColourBar(Graphics2D graphics, Rectangle bar, ColourScale colours) {
        Drawing.pixels(graphics, bar, (x, y) -> colours.rgb(colours.axis().valueAt(1 - (y + 0.5) / bar.height)));
        ChartFrame ticks = new ChartFrame(Axis.linear("", 0, 1), colours.axis());
        ticks.style().setXAxisTicksVisible(false).setPlotGridLinesVisible(false);
        ticks.style().setXAxisTickMarkSpacingHint(1).setYAxisGroupPosition(0, Styler.YAxisPosition.Right);
        ticks.draw(graphics, bar);
    }
}
