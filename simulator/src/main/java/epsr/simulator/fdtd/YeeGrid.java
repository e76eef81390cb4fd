package epsr.simulator.fdtd;

import epsr.inversion.Signal;

/**
 * The size of a grid of cubic cells, with z upward. Node (i, j, k) lies at (i, j, k) cells from the corner, and each
 * component of the electric field lies half a cell from a node along its own axis. A horizontal plane of values is one
 * array, indexed by {@code i + nx * j}.
 *
 * @param absorbingCells the thickness of the absorbing layer inside each face; {@code ny} is a multiple of it
 * @param groundIndex the refractive index at the bottom face, to which the absorbing layers are matched
 */
public record YeeGrid(int nx, int ny, int nz, double cellM, int absorbingCells, double groundIndex) {
    /** c dt / dx: just under the limit of stability in three dimensions. */
    public static final float COURANT = (float) (0.99 / Math.sqrt(3));

    public YeeGrid {
        if (Math.min(nx, Math.min(ny, nz)) <= 2 * absorbingCells || ny % absorbingCells != 0) {
            throw new IllegalArgumentException(
                    nx + " x " + ny + " x " + nz + " cells do not fit absorbing layers of " + absorbingCells);
        }
    }

    public double stepNs() {
        return COURANT * cellM / Signal.LIGHT_M_PER_NS;
    }

    /**
     * The permittivity at which a wave of this frequency, travelling along an axis of the grid, has the speed that it
     * should have in {@code eps}. It inverts the grid's dispersion, n' sin(S k dx / 2) = S sin(n k dx / 2).
     */
    public double dispersionCorrected(double eps, double frequencyGhz) {
        double halfPhase = Math.PI * frequencyGhz * cellM / Signal.LIGHT_M_PER_NS;
        // With under four cells a wavelength no correction helps, so it grows no further.
        double phase = Math.min(Math.PI / 4, Math.sqrt(eps) * halfPhase);
        double inTime = COURANT * halfPhase;
        return Math.max(1, eps * Math.pow(Math.sin(phase) / phase * inTime / Math.sin(inTime), 2));
    }

    public int planeSize() {
        return nx * ny;
    }

    public long cells() {
        return (long) nx * ny * nz;
    }
}
