package epsr.simulator.wave;

import epsr.inversion.Signal;

/**
 * The echo of a flat disc by physical optics, as delayed copies of the echo of a wide layer.
 *
 * <p>With w(r) the part of the circle of radius r about the beam's axis that lies on the disc, g(r) the antenna's
 * two-way gain there and L the radius of the wavefront, the layer's echo is multiplied by
 *
 * <pre>F(s) = w(0) + integral of g(r) exp(-s r^2 / L) dw(r)</pre>
 *
 * for the Laplace variable s per metre. On the axis that is 1 - g(a) exp(-s a^2 / L); off it, the copies trace the
 * disc's hyperbola.
 */
public record DiscEcho(double radiusM, double wavefrontM, double beamWidthDeg) {
    /** Beyond this many half-widths of the beam the gain is under 0.2%. */
    private static final double REACH = 3;

    /** Two rings to this much delay: a small part of any period that a ground radar uses. */
    private static final double RING_NS = 0.03;

    /** Receives the copies. */
    public interface Copies {
        void add(double delayNs, double weight);
    }

    /** The offset of the disc's centre from the beam's axis beyond which it gives no echo. */
    public double reachM() {
        return radiusM + REACH * halfWidthM();
    }

    /** Lists the copies for a disc whose centre is this far from the beam's axis. */
    public void scatter(double offsetM, Copies copies) {
        double covered = offsetM < radiusM ? 1 : 0;
        if (covered > 0) {
            copies.add(0, 1);
        }
        double nearM = Math.abs(offsetM - radiusM);
        double farM = Math.min(offsetM + radiusM, REACH * halfWidthM());
        if (farM < nearM) {
            return;
        }
        int rings = 4 + 2 * (int) ((delayNs(farM) - delayNs(nearM)) / RING_NS);
        double innerM = nearM;
        for (int k = 1; k <= rings; k++) {
            // The cover changes fastest at the near and far edges, so the rings are closest there.
            double outerM = nearM + (farM - nearM) * (1 - Math.cos(Math.PI * k / rings)) / 2;
            double next = k == rings && farM >= offsetM + radiusM ? 0 : cover(offsetM, outerM);
            double middleM = (innerM + outerM) / 2;
            copies.add(delayNs(middleM), (next - covered) * Math.pow(2, -Math.pow(middleM / halfWidthM(), 2)));
            covered = next;
            innerM = outerM;
        }
    }

    private double cover(double offsetM, double ringM) {
        double cosine = (ringM * ringM + offsetM * offsetM - radiusM * radiusM) / (2 * ringM * offsetM);
        return Double.isFinite(cosine) ? Math.acos(Math.max(-1, Math.min(1, cosine))) / Math.PI : 0;
    }

    private double delayNs(double ringM) {
        return ringM * ringM / wavefrontM / Signal.LIGHT_M_PER_NS;
    }

    private double halfWidthM() {
        return wavefrontM * Math.tan(Math.toRadians(beamWidthDeg / 2));
    }
}
