package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;

/**
 * The share of a wide layer's echo that a flat disc on the beam's axis gives, by physical optics. For a radius a and a
 * one-way path L,
 *
 * <pre>F(s) = 1 - exp(-s a^2 / L) / (1 + a^2 / L^2)^2</pre>
 *
 * The second term is the wave from the rim, which is later than that from the centre, and lit and seen more weakly.
 */
final class DiscPhysicalOptics {
    private DiscPhysicalOptics() {}

    static void share(LaplaceGrid grid, double radiusM, double pathM, ComplexSpectrum out) {
        double dimming = 1 + radiusM * radiusM / (pathM * pathM);
        grid.delay(radiusM * radiusM / pathM, -1 / (dimming * dimming), out);
        for (int k = 0; k < grid.size(); k++) {
            out.re[k] += 1;
        }
    }
}
