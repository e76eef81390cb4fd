package epsr.deploy.plot;

import epsr.inversion.imaging.PermittivityImage;
import epsr.inversion.imaging.PermittivityImage.Inclusion;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The figure of {@code epsr image}: the picture in 2D, and in 3D three slices through the highest permittivity. */
public final class ImageFigure {
    /** The colours span at least this much, so that an empty picture has a scale. */
    private static final double MIN_TOP_EPS = 1.1;

    private static final int MAX_LABELS = 8;

    private final PermittivityImage image;
    private final List<List<Double>> axes;
    private final ColourScale colours;

    /** The indices of the cell that the slices pass through. */
    private final int[] through;

    private ImageFigure(PermittivityImage image) {
        this.image = image;
        axes = image.axesM();
        colours = ColourScale.viridis(Axis.linear("eps", 1, Math.max(MIN_TOP_EPS, Collections.max(image.eps()))));
        List<Double> centre = image.inclusions().stream()
                .max(Comparator.comparingDouble(Inclusion::eps))
                .map(Inclusion::centreM)
                .orElse(axes.stream().map(axis -> axis.get(axis.size() / 2)).toList());
        through = new int[axes.size()];
        Arrays.setAll(through, axis -> nearest(axis, centre.get(axis)));
    }

    public static Figure of(String name, PermittivityImage image) {
        ImageFigure figure = new ImageFigure(image);
        String title = name + ": " + image.status().label() + ", method "
                + image.method().label();
        return figure.axes.size() == 2
                ? new Figure(title, 720).row(620, figure.slice(0, 1))
                : new Figure(title, 1500).row(440, figure.slice(0, 1), figure.slice(0, 2), figure.slice(1, 2));
    }

    private Panel slice(int across, int up) {
        int normal = 3 - across - up;
        String title = axes.size() == 2
                ? "Permittivity"
                : String.format(
                        Locale.ROOT,
                        "%c = %.0f mm",
                        "xyz".charAt(normal),
                        1000 * axes.get(normal).get(through[normal]));
        Panel panel = new Panel(title, axis(across), axis(up)).equalScales().image(colours, (a, b) -> {
            int cell = 0;
            for (int axis = 0; axis < axes.size(); axis++) {
                cell = cell * axes.get(axis).size()
                        + (axis == across
                                ? nearest(axis, a / 1000)
                                : axis == up ? nearest(axis, b / 1000) : through[axis]);
            }
            return image.eps().get(cell);
        });
        image.inclusions().stream()
                .filter(body -> axes.size() == 2
                        || 2
                                        * Math.abs(body.centreM().get(normal)
                                                - axes.get(normal).get(through[normal]))
                                <= body.sizeM().get(normal) + stepM())
                .limit(MAX_LABELS)
                .forEach(body -> panel.label(
                        String.format(Locale.ROOT, "%.2f", body.eps()),
                        1000 * body.centreM().get(across),
                        1000 * (body.centreM().get(up) + body.sizeM().get(up) / 2),
                        12));
        return panel;
    }

    private Axis axis(int axis) {
        List<Double> centres = axes.get(axis);
        return Axis.linear(
                "xyz".charAt(axis) + " (mm)",
                1000 * (centres.get(0) - stepM() / 2),
                1000 * (centres.get(centres.size() - 1) + stepM() / 2));
    }

    private int nearest(int axis, double placeM) {
        return (int) Math.max(
                0,
                Math.min(
                        axes.get(axis).size() - 1,
                        Math.round((placeM - axes.get(axis).get(0)) / stepM())));
    }

    private double stepM() {
        return axes.get(0).get(1) - axes.get(0).get(0);
    }
}
