package epsr.deploy.plot;

import java.awt.Rectangle;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Draws sections on one depth axis and one colour scale, so that they can be compared. */
final class SectionPanels {
    private static final int METAL_PIXELS = 4;

    private final Pen pen;
    private final Axis depth;
    private final Axis scale;

    SectionPanels(Pen pen, List<DepthSection> sections) {
        DoubleSummaryStatistics eps = new DoubleSummaryStatistics();
        double deepestM = 0;
        for (DepthSection section : sections) {
            for (SectionColumn column : section.columns()) {
                eps.combine(column.epsRange());
                deepestM = Math.max(deepestM, column.reachM());
            }
        }
        this.pen = pen;
        this.depth = new Axis("range (m)", deepestM > 0 ? 1.06 * deepestM : 1, 0, Axis.Kind.LINEAR);
        this.scale = new Axis(
                "relative permittivity", Math.min(1, eps.getMin()), Math.max(2, eps.getMax()), Axis.Kind.LOGARITHMIC);
    }

    void draw(Rectangle cell, String name, DepthSection section) {
        Rectangle area = Panel.areaIn(cell);
        List<SectionColumn> columns = IntStream.range(0, area.width)
                .mapToObj(pixel -> section.at(pixel, area.width))
                .toList();
        double pixelM = depth.from() / area.height;
        pen.image(Shades.image(area.width, area.height, (x, y) -> rgb(columns.get(x), x, y, pixelM)), area.x, area.y);
        double start = section.firstSeq() - 0.5;
        Axis traces = new Axis("trace", start, start + section.length(), Axis.Kind.WHOLE_NUMBERS);
        new Panel(pen, area, traces, depth)
                .frame(name + ": " + section.converged() + " of " + section.length() + " converged");
    }

    private int rgb(SectionColumn column, int x, int y, double pixelM) {
        double depthM = (y + 0.5) * pixelM;
        if (depthM >= column.metalM()) {
            return depthM < column.metalM() + METAL_PIXELS * pixelM ? Shades.METAL : Shades.unexamined(x, y);
        }
        double eps = column.epsAt(depthM);
        if (Double.isNaN(eps)) {
            return Shades.unexamined(x, y);
        }
        int rgb = Shades.scale(scale.share(eps));
        return depthM < column.sureM() ? rgb : Shades.doubtful(rgb, x, y);
    }

    /** Draws the colour scale and the meaning of each pattern in one line. */
    void key(int left, int top) {
        int width = 300;
        int start = left + pen.text(scale.label(), left, top + 12, Pen.LEFT) + 10;
        pen.image(Shades.image(width, 14, (x, y) -> Shades.scale(x / (width - 1.0))), start, top);
        for (double tick : scale.ticks(7)) {
            double x = start + width * scale.share(tick);
            pen.line(x, top + 14, x, top + 18, Pen.INK);
            pen.text(Axis.text(tick), x, top + 30, Pen.CENTRE);
        }
        int next = swatch(start + width + 36, top, "metal", (x, y) -> Shades.METAL);
        next = swatch(next, top, "NOT EXAMINED", Shades::unexamined);
        swatch(
                next,
                top,
                "doubtful: not converged, or some traces here not examined",
                (x, y) -> Shades.doubtful(Shades.scale(0.5), x, y));
    }

    private int swatch(int left, int top, String meaning, IntBinaryOperator rgbAt) {
        pen.image(Shades.image(28, 14, rgbAt), left, top);
        return left + 58 + pen.text(meaning, left + 34, top + 12, Pen.LEFT);
    }
}
