package epsr.simulator.ahead;

import epsr.simulator.ahead.ForwardScene.RoughSoil;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A rough surface as point scatterers, fixed to the ground. To first order in the height h, each piece of the surface
 * is a thin slab of soil that scatters by itself:
 *
 * <pre>amplitude = k^2 (eps - 1) h dA / (4 pi)</pre>
 *
 * The points are uncorrelated. The surface's spectrum, at the wavenumber that echoes, enters as a filter in frequency.
 */
final class SurfaceScatterers {
    /** Points along each side of a square metre: some three in each cell that an array resolves. */
    private static final int POINTS_A_SIDE = 12;

    /** Rough and smooth ground alternate in patches of this side, with sharp edges. */
    private static final int PATCH_M = 3;

    /** The sine of the angle of incidence at which the spectrum is taken. From 4 m to 12 m ahead it is 0.89 to 0.99. */
    private static final double TYPICAL_SINE = 0.94;

    /** Several times what the radar sees at once. */
    private static final int MAX_TILES = 2000;

    /** Takes a point's place in the vehicle's frame, and its size: the root of its area, with a random sign. */
    interface PointVisitor {
        void point(double rightM, double aheadM, double sizeM);
    }

    private final RoughSoil ground;
    private final long seed;
    private final Map<Long, double[]> tiles = new LinkedHashMap<>();

    SurfaceScatterers(RoughSoil ground, long seed) {
        this.ground = ground;
        this.seed = seed;
    }

    /** A point's scattering amplitude over its size, at a wavenumber in air. */
    double amplitude(double perM) {
        // An exponential correlation has the spectrum 2 pi s^2 l^2 / (1 + K^2 l^2)^1.5, and K = 2 k sin echoes.
        double braggLength = 2 * perM * TYPICAL_SINE * ground.correlationM();
        double rootSpectrum = ground.roughnessM()
                * ground.correlationM()
                * Math.sqrt(2 * Math.PI / Math.pow(1 + braggLength * braggLength, 1.5));
        return perM * perM * (ground.soil().eps - 1) / (4 * Math.PI) * rootSpectrum;
    }

    /** Visits the points up to a distance ahead of the vehicle and to each side. */
    void visit(RoutePose vehicle, double aheadM, double sideM, PointVisitor visitor) {
        double cos = Math.cos(vehicle.headingRad());
        double sin = Math.sin(vehicle.headingRad());
        RoutePose inverse = vehicle.inverse();
        int reach = (int) Math.hypot(aheadM, sideM) + 2;
        for (int x = (int) vehicle.xM() - reach; x <= (int) vehicle.xM() + reach; x++) {
            for (int y = (int) vehicle.yM() - reach; y <= (int) vehicle.yM() + reach; y++) {
                RoutePose middle = inverse.offset(x + 0.5, y + 0.5);
                if (middle.yM() > 0 && middle.yM() < aheadM + 1 && Math.abs(middle.xM()) < sideM) {
                    double[] tile = tile(x, y);
                    for (int i = 0; i < tile.length; i += 3) {
                        double east = tile[i] - vehicle.xM();
                        double north = tile[i + 1] - vehicle.yM();
                        visitor.point(east * cos - north * sin, east * sin + north * cos, tile[i + 2]);
                    }
                }
            }
        }
    }

    /** The points of a square metre: x, y and size in turn. */
    private double[] tile(int x, int y) {
        if (tiles.size() > MAX_TILES) {
            tiles.remove(tiles.keySet().iterator().next());
        }
        return tiles.computeIfAbsent(key(x, y), key -> {
            SplittableRandom patch =
                    new SplittableRandom(~seed ^ key(Math.floorDiv(x, PATCH_M), Math.floorDiv(y, PATCH_M)));
            double sizeM = Math.pow(ground.patchiness(), patch.nextDouble(-1, 1)) / POINTS_A_SIDE;
            SplittableRandom random = new SplittableRandom(seed ^ key);
            double[] tile = new double[3 * POINTS_A_SIDE * POINTS_A_SIDE];
            int at = 0;
            for (int i = 0; i < POINTS_A_SIDE; i++) {
                for (int j = 0; j < POINTS_A_SIDE; j++) {
                    tile[at++] = x + (i + random.nextDouble()) / POINTS_A_SIDE;
                    tile[at++] = y + (j + random.nextDouble()) / POINTS_A_SIDE;
                    tile[at++] = random.nextBoolean() ? sizeM : -sizeM;
                }
            }
            return tile;
        });
    }

    private static long key(int x, int y) {
        return ((long) x << 32) + y;
    }
}
