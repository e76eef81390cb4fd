package epsr.inversion.model;

import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;

/**
 * The share of a wide layer's echo that a flat disc gives, by physical optics. For a radius a, an offset b from the
 * beam's axis and a one-way path L, it is a mean round the rim:
 *
 * <pre>
 * F(s) = mean over theta of (1 - g exp(-s r^2 / L)) (a^2 + a b cos theta) / r^2
 * r^2 = a^2 + b^2 + 2 a b cos theta,   g = 1 / (1 + r^2 / L^2)^2
 * </pre>
 *
 * where g is how much weaker the rim is lit and seen than the axis. On the axis, F = 1 - g exp(-s a^2 / L).
 */
final class DiscPhysicalOptics {
    /** Points on half of the rim. */
    private static final int POINTS = 6;

    private static final double NUDGE_M = 1e-6;

    private final LaplaceGrid band;
    private final ComplexSpectrum term;

    DiscPhysicalOptics(LaplaceGrid band) {
        this.band = band;
        term = new ComplexSpectrum(band.size());
    }

    void share(double radiusM, double offsetM, double pathM, ComplexSpectrum out) {
        int points = offsetM == 0 ? 1 : POINTS;
        double whole = 0;
        out.fill(0);
        for (int point = 0; point < points; point++) {
            double along = radiusM * offsetM * Math.cos(Math.PI * (point + 0.5) / points);
            double squared = radiusM * radiusM + offsetM * offsetM + 2 * along;
            double weight = (radiusM * radiusM + along) / (squared * points);
            double dimming = 1 + squared / (pathM * pathM);
            band.delay(squared / pathM, weight / (dimming * dimming), term);
            out.add(-1, term);
            whole += weight;
        }
        for (int k = 0; k < band.size(); k++) {
            out.re[k] += whole;
        }
    }

    /** The derivative of a share along a change of radius and offset, by a difference. */
    void slope(
            ComplexSpectrum share,
            double radiusM,
            double offsetM,
            double pathM,
            boolean byRadius,
            ComplexSpectrum out) {
        share(radiusM + (byRadius ? NUDGE_M : 0), offsetM + (byRadius ? 0 : NUDGE_M), pathM, out);
        out.add(-1, share);
        VectorOps.scale(out.re, 1 / NUDGE_M);
        VectorOps.scale(out.im, 1 / NUDGE_M);
    }
}
