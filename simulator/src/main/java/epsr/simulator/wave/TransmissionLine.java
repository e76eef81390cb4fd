package epsr.simulator.wave;

import epsr.inversion.Look;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A column as a transmission line, cut into cells of nearly equal travel time so that every interface is a node. Time
 * is in metres of light travel. The line ends in a short circuit: at metal, or too deep to echo within the record.
 */
final class TransmissionLine {
    private static final double FREE_SPACE_OHM = 376.730313;
    /** Thinner pieces, as a fraction of a cell, echo next to nothing and would force a tiny time step. */
    private static final double MIN_PIECE = 0.02;

    /** Samples of a graded layer, from which its travel time is summed. */
    private static final int GRADING_POINTS = 512;

    /**
     * One cell: C dE/dt + G E = -(change of H), and L dH/dt + R H + P (H - M) = -(change of E), where M follows H at
     * the relaxation rate. P is the loss of the field's vertical part, which only vertical polarisation has.
     */
    record Cell(double c, double g, double l, double r, double p, double relaxation) {
        double travelM() {
            return Math.sqrt(c * l);
        }
    }

    private final BeamGeometry beam;
    private final List<Cell> cells = new ArrayList<>();
    private double radiusM;
    private double leftM;

    private TransmissionLine(BeamGeometry beam, double radiusM, double travelM) {
        this.beam = beam;
        this.radiusM = radiusM;
        this.leftM = travelM;
    }

    /**
     * Cuts a column into cells.
     *
     * @param cellM the travel time across a cell
     * @param travelM the one-way travel time to cover
     */
    static List<Cell> cells(GroundColumn column, BeamGeometry beam, double heightM, double cellM, double travelM) {
        TransmissionLine line = new TransmissionLine(beam, beam.slantM(heightM + column.topM()), travelM);
        for (GroundColumn.Piece piece : column.pieces()) {
            if (line.leftM <= 0 || !(piece.whole().medium() instanceof Medium.LossyDielectric medium)) {
                break;
            }
            line.add(piece, medium, cellM);
        }
        return line.cells;
    }

    private void add(GroundColumn.Piece piece, Medium.LossyDielectric medium, double cellM) {
        double sinSquared = beam.sinSquared();
        DoubleUnaryOperator slowness = depthM -> Math.sqrt(piece.eps(medium, depthM) - sinSquared);
        double thicknessM = Double.isFinite(piece.bottomM())
                ? piece.bottomM() - piece.topM()
                : (leftM + cellM) / slowness.applyAsDouble(piece.topM());
        int points = medium.graded() ? GRADING_POINTS : 1;
        double strideM = thicknessM / points;
        double[] travelM = new double[points + 1];
        for (int k = 0; k < points; k++) {
            travelM[k + 1] = travelM[k] + strideM * slowness.applyAsDouble(piece.topM() + (k + 0.5) * strideM);
        }
        if (travelM[points] < MIN_PIECE * cellM) {
            return;
        }
        long count = Math.max(1, (long) (travelM[points] / cellM));
        double topM = piece.topM();
        int k = 0;
        for (long i = 1; i <= count && leftM > 0; i++) {
            double wantedM = travelM[points] * i / count;
            while (k < points - 1 && travelM[k + 1] < wantedM) {
                k++;
            }
            double bottomM = piece.topM() + strideM * (k + (wantedM - travelM[k]) / (travelM[k + 1] - travelM[k]));
            addCell(bottomM - topM, piece.eps(medium, (topM + bottomM) / 2), medium.conductivitySPerM());
            topM = bottomM;
        }
    }

    // With Laplace variable s and e = eps + sigma / s, a metre of the line has
    //   horizontal: shunt s (e - sin^2), series s;      vertical: shunt s e, series s (1 - sin^2 / e).
    // Spreading is a loss of equal rate in both, which weakens the wave without reflecting or distorting it.
    private void addCell(double thicknessM, double eps, double conductivitySPerM) {
        double sinSquared = beam.sinSquared();
        double slowness = Math.sqrt(eps - sinSquared);
        double sigma = conductivitySPerM * FREE_SPACE_OHM;
        boolean vertical = beam.look().polarisation() == Look.Polarisation.VERTICAL;
        double c = thicknessM * (vertical ? eps : eps - sinSquared);
        double l = thicknessM * (vertical ? 1 - sinSquared / eps : 1);
        double p = vertical ? thicknessM * sinSquared * sigma / (eps * eps) : 0;
        double rate =
                beam.spreading().power() / 2 * Math.log1p(thicknessM / slowness / radiusM) / (thicknessM * slowness);
        cells.add(new Cell(c, thicknessM * sigma + rate * c, l, rate * l, p, sigma / eps));
        radiusM += thicknessM / slowness;
        leftM -= thicknessM * slowness;
    }
}
