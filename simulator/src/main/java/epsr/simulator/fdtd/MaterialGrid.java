package epsr.simulator.fdtd;

import java.util.Arrays;

/**
 * The permittivity and conductivity that each component of the electric field sees. It starts as air.
 *
 * <p>Where a surface cuts a cell, the field along the surface sees the mean permittivity and the field across it the
 * harmonic mean, so that sizes and depths are not rounded to whole cells. Metal is a staircase.
 */
public final class MaterialGrid {
    /** The conductivity of a perfect conductor. */
    public static final double METAL = Double.POSITIVE_INFINITY;
    /** 1 S/m over the permittivity of free space. */
    public static final double PER_NS_PER_SIEMENS = 112.94;

    private final YeeGrid grid;
    private final float[][][] eps;
    private final float[][][] conductivity;

    public MaterialGrid(YeeGrid grid) {
        this.grid = grid;
        eps = new float[3][grid.nz()][grid.planeSize()];
        conductivity = new float[3][grid.nz()][grid.planeSize()];
        for (float[][] component : eps) {
            for (float[] plane : component) {
                Arrays.fill(plane, 1);
            }
        }
    }

    public YeeGrid grid() {
        return grid;
    }

    /**
     * Puts a material into part of the cell around one field component.
     *
     * @param at the index within plane k
     * @param fill the share of the cell that it takes
     * @param normalSquared the squared cosine between the component and the normal of the material's surface
     */
    public void mix(
            int component, int k, int at, double fill, double normalSquared, double newEps, double siemensPerM) {
        float[] epsPlane = eps[component][k];
        float[] lossPlane = conductivity[component][k];
        if (fill >= 1) {
            epsPlane[at] = (float) newEps;
            lossPlane[at] = (float) siemensPerM;
        } else if (siemensPerM == METAL || lossPlane[at] == METAL) {
            if (fill >= 0.5) {
                mix(component, k, at, 1, 0, newEps, siemensPerM);
            }
        } else if (fill > 0) {
            // 1 / eps = n^2 <1 / eps> + (1 - n^2) / <eps>
            double mean = fill * newEps + (1 - fill) * epsPlane[at];
            double meanInverse = fill / newEps + (1 - fill) / epsPlane[at];
            epsPlane[at] = (float) (1 / (normalSquared * meanInverse + (1 - normalSquared) / mean));
            lossPlane[at] = (float) (fill * siemensPerM + (1 - fill) * lossPlane[at]);
        }
    }

    /**
     * Puts a body into the grid, over what was there.
     *
     * @param centreM x, y and z from the grid's corner
     * @param reachM how far the body extends from its centre along each axis, at most
     */
    public void add(Solid solid, double[] centreM, double[] reachM, double newEps, double siemensPerM) {
        double cellM = grid.cellM();
        int[] size = {grid.nx(), grid.ny(), grid.nz()};
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = (int) Math.max(0, (centreM[axis] - reachM[axis]) / cellM - 1);
            to[axis] = (int) Math.min(size[axis], (centreM[axis] + reachM[axis]) / cellM + 2);
        }
        for (int c = 0; c < 3; c++) {
            for (int k = from[2]; k < to[2]; k++) {
                double z = (k + (c == 2 ? 0.5 : 0)) * cellM - centreM[2];
                for (int j = from[1]; j < to[1]; j++) {
                    double y = (j + (c == 1 ? 0.5 : 0)) * cellM - centreM[1];
                    for (int i = from[0]; i < to[0]; i++) {
                        double x = (i + (c == 0 ? 0.5 : 0)) * cellM - centreM[0];
                        // The rounding makes a face that lies on a plane of the grid fill exactly half a cell.
                        double fill = (float) (0.5 - solid.distance(x, y, z) / cellM);
                        if (fill > 0) {
                            double normalSquared = fill < 1 ? normalSquared(solid, c, x, y, z) : 0;
                            mix(c, k, i + grid.nx() * j, fill, normalSquared, newEps, siemensPerM);
                        }
                    }
                }
            }
        }
    }

    private double normalSquared(Solid solid, int component, double x, double y, double z) {
        double h = grid.cellM() / 4;
        double[] gradient = {
            solid.distance(x + h, y, z) - solid.distance(x - h, y, z),
            solid.distance(x, y + h, z) - solid.distance(x, y - h, z),
            solid.distance(x, y, z + h) - solid.distance(x, y, z - h)
        };
        double squared = gradient[0] * gradient[0] + gradient[1] * gradient[1] + gradient[2] * gradient[2];
        return squared == 0 ? 0 : gradient[component] * gradient[component] / squared;
    }

    /** The permittivity that a component sees, at an index within plane k. */
    public double eps(int component, int k, int at) {
        return eps[component][k][at];
    }

    /** In siemens per metre. */
    public double conductivity(int component, int k, int at) {
        return conductivity[component][k][at];
    }

    /** The least refractive index in a plane. */
    double lowestIndex(int k) {
        float lowest = Float.MAX_VALUE;
        for (float[][] component : eps) {
            for (float value : component[k]) {
                lowest = value < lowest ? value : lowest;
            }
        }
        return Math.sqrt(lowest);
    }

    /** With l = sigma dt / (2 eps0): keep = (eps - l) / (eps + l), gain = COURANT / (eps + l). Both are 0 in metal. */
    void updateWeights(int component, int k, int from, float[] keep, float[] gain) {
        float halfStep = (float) (PER_NS_PER_SIEMENS * grid.stepNs() / 2);
        float[] epsPlane = eps[component][k];
        float[] lossPlane = conductivity[component][k];
        for (int n = 0; n < keep.length; n++) {
            float loss = lossPlane[from + n] * halfStep;
            float inverse = 1 / (epsPlane[from + n] + loss);
            keep[n] = inverse == 0 ? 0 : (epsPlane[from + n] - loss) * inverse;
            gain[n] = YeeGrid.COURANT * inverse;
        }
    }
}
