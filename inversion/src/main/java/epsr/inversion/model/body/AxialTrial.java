package epsr.inversion.model.body;

import epsr.inversion.model.body.AxialFdtd.FieldComponent;

/** A dipole that radiates over lossy ground on an axial grid of any size, by which a bench times the kernel. */
public final class AxialTrial {
    private static final double SOIL_EPS = 6;
    private static final double SOIL_LOSS = 0.005;
    private static final double RADIANS_A_STEP = 0.1;

    private final AxialFdtd grid;
    private final int antenna;
    private int steps;

    /** Columns and rows include the absorbing cells. */
    public AxialTrial(int columns, int rows, int absorbing) {
        grid = new AxialFdtd(columns, rows, absorbing);
        grid.setGround(rows / 2, SOIL_EPS, SOIL_LOSS);
        antenna = grid.node(0, rows / 3);
    }

    /** Advances every cell by one step. */
    public void step() {
        grid.step();
        grid.field(FieldComponent.RADIAL, 0)[antenna] -= (float) Math.sin(RADIANS_A_STEP * steps++);
    }
}
