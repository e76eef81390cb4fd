package epsr.deploy.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * An XChart chart in the project's style, which draws a panel's axes, ticks, grid, series and legend. It is
 * transparent and its data area is placed to the pixel, so that an image can lie under it and panels line up.
 */
final class ChartFrame {
    private static final Color CLEAR = new Color(255, 255, 255, 0);
    private static final Color INK = new Color(Colours.INK);

    /** XChart leaves out a tick that lies exactly on an axis's end. This is far less than a pixel. */
    private static final double END_PAD = 1e-5;

    private final XYChart chart = new XYChart(1, 1);
    private final Axis across;
    private final Axis up;

    ChartFrame(Axis across, Axis up) {
        this.across = across;
        this.up = up;
        chart.setXAxisTitle(across.label());
        chart.setYAxisTitle(up.label());
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderColor(INK);
        style.setChartTitleVisible(false).setChartFontColor(INK).setPlotContentSize(1);
        style.setLegendVisible(false).setLegendPosition(Styler.LegendPosition.InsideNE);
        style.setLegendFont(Drawing.PLAIN).setLegendPadding(5).setLegendSeriesLineLength(16);
        style.setLegendBorderColor(CLEAR).setLegendBackgroundColor(new Color(255, 255, 255, 215));
        style.setAxisTitleFont(Drawing.PLAIN)
                .setAxisTickLabelsFont(Drawing.PLAIN)
                .setAxisTickLabelsColor(INK);
        style.setAxisTicksLineVisible(false).setAxisTickMarksColor(INK).setAxisTickMarkLength(4);
        style.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        style.setPlotMargin(0).setPlotTicksMarksVisible(false).setMarkerSize(7);
        style.setPlotGridLinesColor(new Color(0xE4E7EB)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setXAxisTickMarkSpacingHint(70).setYAxisTickMarkSpacingHint(40);
        style.setXAxisMin(across.toChart(across.from()) - END_PAD).setXAxisMax(across.toChart(across.to()) + END_PAD);
        style.setYAxisMin(up.toChart(up.from()) - END_PAD).setYAxisMax(up.toChart(up.to()) + END_PAD);
        style.setxAxisTickLabelsFormattingFunction(across::tickLabel);
        style.setyAxisTickLabelsFormattingFunction(up::tickLabel);
        // XChart needs a series, and puts its ticks on the data if they are evenly spaced. These points are not.
        double[] shares = {0.1, 0.137, 0.9};
        series(
                        "",
                        Arrays.stream(shares).map(across::valueAt).toArray(),
                        Arrays.stream(shares).map(up::valueAt).toArray())
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    }

    XYStyler style() {
        return chart.getStyler();
    }

    /** Adds a series without markers. It is in the legend if it has a name that no earlier one has. */
    XYSeries series(String name, double[] x, double[] y) {
        boolean listed = !name.isBlank() && !chart.getSeriesMap().containsKey(name);
        double[] chartX = new double[x.length];
        double[] chartY = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            boolean finite = Double.isFinite(across.toChart(x[i]) + up.toChart(y[i]));
            chartX[i] = across.toChart(finite ? x[i] : across.from());
            chartY[i] = finite ? up.toChart(y[i]) : Double.NaN;
        }
        XYSeries series =
                chart.addSeries(listed ? name : "#" + chart.getSeriesMap().size(), chartX, chartY);
        series.setMarker(SeriesMarkers.NONE).setShowInLegend(listed);
        if (listed) {
            style().setLegendVisible(true);
        }
        return series;
    }

    /** Draws with the data in {@code area} and the axes around it. XChart tells its margins only after drawing. */
    void draw(Graphics2D graphics, Rectangle area) {
        Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        int width = area.width + 80;
        int height = area.height + 60;
        double left = 0;
        double top = 0;
        for (int pass = 0; pass < 2; pass++) {
            chart.paint(trial, width, height);
            left = chart.getScreenXFromChart(style().getXAxisMin());
            top = chart.getScreenYFromChart(style().getYAxisMax());
            width += (int) Math.round(area.width - chart.getScreenXFromChart(style().getXAxisMax()) + left);
            height += (int) Math.round(area.height - chart.getScreenYFromChart(style().getYAxisMin()) + top);
        }
        trial.dispose();
        Graphics2D placed = (Graphics2D) graphics.create();
        placed.translate(area.x - left, area.y - top);
        chart.paint(placed, width, height);
        placed.dispose();
    }
}
