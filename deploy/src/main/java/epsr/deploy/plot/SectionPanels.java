package epsr.deploy.plot;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Makes the panels of depth sections, on one depth axis and one colour scale so that they can be compared. */
final class SectionPanels {
    private static final int METAL_PIXELS = 4;

    private final Axis depth;
    private final ColourScale scale;

    SectionPanels(List<DepthSection> sections) {
        DoubleSummaryStatistics eps = new DoubleSummaryStatistics();
        double deepestM = 0;
        for (DepthSection section : sections) {
            for (SectionColumn column : section.columns()) {
                eps.combine(column.epsRange());
                deepestM = Math.max(deepestM, column.reachM());
            }
        }
        this.depth = Axis.linear("range (m)", deepestM > 0 ? 1.06 * deepestM : 1, 0);
        this.scale = ColourScale.viridis(
                Axis.logarithmic("relative permittivity", Math.min(1, eps.getMin()), Math.max(2, eps.getMax())));
    }

    Panel panel(String name, DepthSection section) {
        double start = section.firstSeq() - 0.5;
        Axis traces = new Axis("trace", start, start + section.length(), Axis.Spacing.WHOLE_NUMBERS);
        String title = name + ": " + section.converged() + " of " + section.length() + " converged";
        return new Panel(title, traces, depth).underlay(scale, (graphics, area) -> {
            List<SectionColumn> columns = IntStream.range(0, area.width)
                    .mapToObj(pixel -> section.at(pixel, area.width))
                    .toList();
            double pixelM = depth.from() / area.height;
            Drawing.pixels(graphics, area, (x, y) -> rgb(columns.get(x), x, y, pixelM));
        });
    }

    private int rgb(SectionColumn column, int x, int y, double pixelM) {
        double depthM = (y + 0.5) * pixelM;
        if (depthM >= column.metalM()) {
            return depthM < column.metalM() + METAL_PIXELS * pixelM ? Colours.METAL : Colours.unexamined(x, y);
        }
        double eps = column.epsAt(depthM);
        if (Double.isNaN(eps)) {
            return Colours.unexamined(x, y);
        }
        return depthM < column.sureM() ? scale.rgb(eps) : Colours.doubtful(scale.rgb(eps), x, y);
    }

    /** Draws the meaning of each pattern in one line. */
    void drawKey(Graphics2D graphics, Rectangle cell) {
        int middle = scale.rgb(scale.axis().valueAt(0.5));
        Rectangle swatch = new Rectangle(cell.x + Panel.LEFT_MARGIN, cell.y + 8, 28, 14);
        drawSwatch(graphics, swatch, "metal", (x, y) -> Colours.METAL);
        drawSwatch(graphics, swatch, "NOT EXAMINED", Colours::unexamined);
        drawSwatch(
                graphics,
                swatch,
                "doubtful: not converged, or some traces here not examined",
                (x, y) -> Colours.doubtful(middle, x, y));
    }

    /** Draws one entry of the key, and moves the swatch past it. */
    private static void drawSwatch(Graphics2D graphics, Rectangle swatch, String meaning, IntBinaryOperator rgbAt) {
        Drawing.pixels(graphics, swatch, rgbAt);
        swatch.x += 58 + Drawing.text(graphics, meaning, swatch.x + 34, swatch.y + 12, Drawing.PLAIN, Colours.INK);
    }
}
