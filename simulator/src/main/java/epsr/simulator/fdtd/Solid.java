package epsr.simulator.fdtd;

import java.util.SplittableRandom;

/** A body of any shape, centred on the origin, given by the signed distance to its surface. Lengths are in metres. */
public interface Solid {
    /** Negative inside. It need be accurate only within a cell of the surface. */
    double distance(double x, double y, double z);

    /** An upright circular cylinder. */
    static Solid disc(double diameter, double height) {
        return (x, y, z) -> Math.max(Math.sqrt(x * x + y * y) - diameter / 2, Math.abs(z) - height / 2);
    }

    static Solid box(double length, double width, double height) {
        return (x, y, z) ->
                Math.max(Math.max(Math.abs(x) - length / 2, Math.abs(y) - width / 2), Math.abs(z) - height / 2);
    }

    /** An ellipsoid with random dents, of up to a fifth of its radius. */
    static Solid stone(double length, double width, double height, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] lobe = random.doubles(8, -Math.PI, Math.PI).toArray();
        double deepestDent = 0.2;
        return (x, y, z) -> {
            double u = 2 * x / length;
            double v = 2 * y / width;
            double w = 2 * z / height;
            double radius = Math.sqrt(u * u + v * v + w * w);
            if (radius < 1e-6) {
                return -Math.min(length, Math.min(width, height)) / 2;
            }
            double dent = Math.sin((lobe[0] * u + lobe[1] * v + lobe[2] * w) / radius + lobe[3])
                    * Math.sin((lobe[4] * u + lobe[5] * v + lobe[6] * w) / radius + lobe[7]);
            double slope = 2 / radius * Math.sqrt(square(u / length) + square(v / width) + square(w / height));
            return (radius - 1 + deepestDent * dent * dent) / slope;
        };
    }

    /** This body with its x axis raised by {@code tiltDeg}, then turned about the vertical from x towards y. */
    default Solid rotated(double tiltDeg, double turnDeg) {
        double cosTilt = Math.cos(Math.toRadians(tiltDeg));
        double sinTilt = Math.sin(Math.toRadians(tiltDeg));
        double cosTurn = Math.cos(Math.toRadians(turnDeg));
        double sinTurn = Math.sin(Math.toRadians(turnDeg));
        return (x, y, z) -> {
            double forward = cosTurn * x + sinTurn * y;
            return distance(
                    cosTilt * forward + sinTilt * z, cosTurn * y - sinTurn * x, cosTilt * z - sinTilt * forward);
        };
    }

    private static double square(double value) {
        return value * value;
    }
}
