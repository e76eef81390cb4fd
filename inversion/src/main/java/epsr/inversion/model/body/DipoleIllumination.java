package epsr.inversion.model.body;

import epsr.inversion.Signal;
import epsr.inversion.model.body.AxialFdtd.FieldComponent;
import epsr.inversion.optim.VectorOps;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The field that a horizontal dipole lays on bare ground, recorded wherever a body might be. With it, {@link
 * BodyScattering} needs no grid between the antenna and the body. The echo of a metal plate comes from the same
 * grid, so that the dipole's pulse and gain cancel in a body's echo over it. Immutable.
 */
public final class DipoleIllumination {
    /** The widest body, which is wider than any mine. */
    public static final double MAX_RADIUS_M = 0.2;

    /** From 2 mS/m in dry sand to 30 in wet loam. The fit's free gain takes up the difference from the real soil. */
    private static final double S_PER_M_PER_EPS = 0.002;

    private static final double DRY_EPS = 3;
    private static final double MAX_WETTING = 15;

    /** A permittivity and a loss so great that a node conducts, yet small enough for its current to survive rounding. */
    static final double CONDUCTOR = 2000;

    /** Conductivity in S/m over the permittivity of vacuum, in 1/ns. */
    private static final double RATE_PER_S_PER_M = 112.94;

    /** At the centre frequency, where the grid then slows a wave in the soil by under one percent. */
    private static final double CELLS_PER_WAVELENGTH = 15;

    private static final double MIN_RESOLVED_EPS = 6;

    /** At low frequencies it is the body's shape that must be resolved. */
    private static final double MAX_CELL_M = 0.008;

    /** Finer cells would make the recorded field larger than about 120 MB. */
    private static final double MIN_CELL_M = 0.003;

    /** That leaves 11 cells a wavelength. */
    private static final double MAX_COARSENING = 1.35;

    private static final int ABSORBING_CELLS = 16;
    private static final int MARGIN_CELLS = 3;

    /** The grid is at least this share of the antenna's height wide, since its rim absorbs grazing waves poorly. */
    private static final double WIDTH_OVER_HEIGHT = 0.4;

    /** The source is a Ricker pulse of the radar's centre frequency, which lasts this many cycles. */
    private static final double PULSE_CYCLES = 2.6;

    final EchoBand band;
    final double cellM;
    final double stepNs;
    final double soilLoss;
    final int pulseSteps;

    /** The recorded rows, counted down from the surface. */
    final int firstRow;

    final int rows;
    private final int columns;
    private final double soilEps;
    private final int heightCells;
    private final int firstStep;
    private final float[][] frames;
    private final float[] dark;
    private final ComplexSpectrum plateTimesPulse;

    /** Records from one depth to another, which are negative above the ground. */
    public DipoleIllumination(EchoBand band, double cellM, double heightM, double soilEps, double fromM, double toM) {
        this(band, cellM, heightM, soilEps, fromM, toM, new FieldFrames());
    }

    /** As above, in room that must not be used again while this is. */
    public DipoleIllumination(
            EchoBand band, double cellM, double heightM, double soilEps, double fromM, double toM, FieldFrames room) {
        this.band = band;
        this.cellM = cellM;
        this.soilEps = soilEps;
        stepNs = AxialFdtd.COURANT * cellM / Signal.LIGHT_M_PER_NS;
        soilLoss = soilSPerM(soilEps) * RATE_PER_S_PER_M * stepNs / 2;
        pulseSteps = (int) (PULSE_CYCLES * band.cycleNs() / stepNs);
        heightCells = Math.max(2, (int) Math.round(heightM / cellM));
        firstRow = Math.max(1 - heightCells, (int) Math.floor(fromM / cellM) - 1);
        rows = (int) Math.ceil(toM / cellM) + 3 - firstRow;
        columns = (int) Math.ceil(MAX_RADIUS_M / cellM) + 2;
        firstStep = arrivalStep(firstRow);
        int rimSteps = (int) ((Math.hypot(heightCells, columns) - heightCells) / AxialFdtd.COURANT);
        // What stands on the ground is lit by the surface's echo too.
        int lastStep = Math.max(arrivalStep(firstRow + rows), arrivalStep(0) - (int) (firstRow / AxialFdtd.COURANT));
        frames = room.take(lastStep + rimSteps + 3 * pulseSteps / 2 - firstStep, 3 * columns * rows);
        dark = new float[3 * columns * rows];

        int echoSteps = 2 * arrivalStep(0) + 3 * pulseSteps / 2;
        double[] direct = run(ground(1, 0, 0), echoSteps, step -> {});
        double[] plate = run(plate(), echoSteps, step -> {});
        VectorOps.add(plate, -1, direct);
        plateTimesPulse = band.transform(plate, 0, stepNs);
        AxialFdtd bare = ground(soilEps, soilLoss, Math.max(0, firstRow + rows));
        run(bare, endStep(), step -> record(bare, step));
        double[] pulse = new double[pulseSteps];
        Arrays.setAll(pulse, this::pulse);
        plateTimesPulse.multiply(band.transform(pulse, 0, stepNs));
    }

    /** The cell that resolves the soil's wavelength, and that of a body which is denser than a light soil. */
    public static double cellM(EchoBand band, double soilEps) {
        return VectorOps.clamp(wantedCellM(band, soilEps), MIN_CELL_M, MAX_CELL_M);
    }

    /** Whether the finest grid will do for a radar and a soil. */
    public static boolean resolves(EchoBand band, double soilEps) {
        return MIN_CELL_M <= MAX_COARSENING * wantedCellM(band, soilEps);
    }

    private static double wantedCellM(EchoBand band, double soilEps) {
        return band.wavelengthM() / (CELLS_PER_WAVELENGTH * Math.sqrt(Math.max(MIN_RESOLVED_EPS, soilEps)));
    }

    /** The conductivity that is usual for a soil. Both it and the permittivity rise with the water in it. */
    public static double soilSPerM(double soilEps) {
        return S_PER_M_PER_EPS * VectorOps.clamp(soilEps - DRY_EPS, 0.5, MAX_WETTING);
    }

    public double cellM() {
        return cellM;
    }

    public double soilEps() {
        return soilEps;
    }

    /** The least depth at which a body may begin. */
    public double fromM() {
        return (firstRow + 1) * cellM;
    }

    /** The greatest depth at which a body may end. */
    public double toM() {
        return (firstRow + rows - 3) * cellM;
    }

    /** The step at which the pulse reaches a row, straight under the antenna. */
    int arrivalStep(int row) {
        return (int) ((heightCells + (row < 0 ? row : row * Math.sqrt(soilEps))) / AxialFdtd.COURANT);
    }

    /** The field after a step, to be read at {@link #slot}. */
    float[] frame(int step) {
        return step < firstStep || step >= firstStep + frames.length ? dark : frames[step - firstStep];
    }

    int endStep() {
        return firstStep + frames.length;
    }

    int slot(FieldComponent component, int column, int row) {
        int plane = switch (component) {
            case RADIAL -> 0;
            case AZIMUTHAL -> 1;
            case VERTICAL -> 2;
        };
        return (plane * columns + column) * rows + row - firstRow;
    }

    /** Divides an echo that was convolved with the pulse once more, as reciprocity gives it, by the plate's. */
    ComplexSpectrum overPlate(ComplexSpectrum echoTimesPulse) {
        return EchoBand.ratio(echoTimesPulse, plateTimesPulse);
    }

    private int surfaceRow() {
        return ABSORBING_CELLS + MARGIN_CELLS + heightCells;
    }

    private int width() {
        return Math.max(columns + MARGIN_CELLS, (int) (WIDTH_OVER_HEIGHT * heightCells)) + ABSORBING_CELLS;
    }

    private AxialFdtd ground(double eps, double loss, int rowsUnder) {
        AxialFdtd grid =
                new AxialFdtd(width(), surfaceRow() + rowsUnder + MARGIN_CELLS + ABSORBING_CELLS, ABSORBING_CELLS);
        grid.setGround(surfaceRow(), eps, loss);
        return grid;
    }

    private AxialFdtd plate() {
        AxialFdtd grid = ground(1, 0, 0);
        for (int i = 0; i < width(); i++) {
            grid.setMedium(FieldComponent.RADIAL, i, surfaceRow(), CONDUCTOR, CONDUCTOR);
            grid.setMedium(FieldComponent.AZIMUTHAL, i, surfaceRow(), CONDUCTOR, CONDUCTOR);
        }
        return grid;
    }

    /** Drives the dipole, and returns the field at it. */
    private double[] run(AxialFdtd grid, int steps, IntConsumer afterStep) {
        float[] radial = grid.field(FieldComponent.RADIAL, 0);
        int antenna = grid.node(0, surfaceRow() - heightCells);
        double[] received = new double[steps];
        for (int step = 0; step < steps; step++) {
            grid.step();
            radial[antenna] -= (float) pulse(step);
            received[step] = radial[antenna];
            afterStep.accept(step);
        }
        return received;
    }

    private void record(AxialFdtd grid, int step) {
        if (step < firstStep || step >= endStep()) {
            return;
        }
        for (FieldComponent component : FieldComponent.values()) {
            for (int i = 0; i < columns; i++) {
                int from = grid.node(i, surfaceRow() + firstRow);
                System.arraycopy(grid.field(component, i), from, frame(step), slot(component, i, firstRow), rows);
            }
        }
    }

    private double pulse(int step) {
        double phase = Math.PI * (step - pulseSteps / 2.0) * stepNs / band.cycleNs();
        return (1 - 2 * phase * phase) * Math.exp(-phase * phase);
    }
}
