package epsr.simulator.wave;

import epsr.inversion.Look;
import epsr.inversion.Signal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Maxwell's equations for a plane wave on flat layers, by finite differences in time (Yee's scheme). The error is of
 * second order in the step, and the Courant number is close to 1 in every layer, so that pulses keep their shape.
 */
public final class PlaneWaveFdtd {
    private PlaneWaveFdtd() {}

    /**
     * Returns the electric field along the ground that comes back from a column, at its first interface.
     *
     * @param heightM of the antenna above the ground, which sets how much a deeper echo weakens by spreading
     * @param incident the arriving field against time in ns; it must be negligible before {@code fromNs}
     * @param stepNs about a hundredth of the main period
     */
    public static EchoField reflect(
            GroundColumn column,
            BeamGeometry beam,
            double heightM,
            DoubleUnaryOperator incident,
            double fromNs,
            double toNs,
            double stepNs) {
        double cellM = stepNs * Signal.LIGHT_M_PER_NS;
        double spanM = (toNs - fromNs) * Signal.LIGHT_M_PER_NS;
        List<TransmissionLine.Cell> cells = TransmissionLine.cells(column, beam, heightM, cellM, spanM / 2 + 8 * cellM);
        double dt = cells.stream().mapToDouble(TransmissionLine.Cell::travelM).reduce(cellM, Math::min);
        double intervalNs = dt / Signal.LIGHT_M_PER_NS;
        double[] arriving = new double[(int) Math.ceil(spanM / dt) + 4];
        for (int n = 1; n < arriving.length; n++) {
            arriving[n] = incident.applyAsDouble(fromNs + n * intervalNs);
        }
        double air = beam.look().polarisation() == Look.Polarisation.VERTICAL ? 1 / beam.cos() : beam.cos();
        double[] field = cells.isEmpty() ? new double[arriving.length] : surfaceField(cells, air, arriving, dt);
        for (int n = 0; n < field.length; n++) {
            field[n] -= arriving[n];
        }
        return new EchoField(fromNs, intervalNs, field);
    }

    /** E lives on the nodes at whole steps, and H in the cells at half steps. Losses act on the mean of two steps. */
    private static double[] surfaceField(List<TransmissionLine.Cell> cells, double air, double[] arriving, double dt) {
        int count = cells.size();
        double[] keepE = new double[count];
        double[] driveE = new double[count];
        double[] keepH = new double[count];
        double[] driveH = new double[count];
        double[] restore = new double[count];
        double[] follow = new double[count];
        for (int i = 0; i < count; i++) {
            TransmissionLine.Cell cell = cells.get(i);
            // The air above is a matched load: H = Y (2 arriving - E) at the first node.
            double c = (cell.c() + (i == 0 ? 0 : cells.get(i - 1).c())) / 2;
            double g = cell.g() / 2 + (i == 0 ? air : cells.get(i - 1).g() / 2);
            driveE[i] = 1 / (c / dt + g / 2);
            keepE[i] = (c / dt - g / 2) * driveE[i];
            double r = cell.r() + cell.p();
            driveH[i] = 1 / (cell.l() / dt + r / 2);
            keepH[i] = (cell.l() / dt - r / 2) * driveH[i];
            restore[i] = cell.p();
            follow[i] = -Math.expm1(-cell.relaxation() * dt);
        }
        double[] e = new double[count + 1];
        double[] h = new double[count];
        double[] m = new double[count];
        double[] surface = new double[arriving.length];
        for (int n = 1; n < arriving.length; n++) {
            // Deeper cells have not been reached yet, or their echo would come after the record ends.
            int active = Math.min(count, Math.min(n, arriving.length - n) + 1);
            for (int i = 0; i < active; i++) {
                m[i] += follow[i] * (h[i] - m[i]);
                h[i] = keepH[i] * h[i] + driveH[i] * (e[i] - e[i + 1] + restore[i] * m[i]);
            }
            e[0] = keepE[0] * e[0] + driveE[0] * (air * (arriving[n - 1] + arriving[n]) - h[0]);
            for (int i = 1; i < active; i++) {
                e[i] = keepE[i] * e[i] + driveE[i] * (h[i - 1] - h[i]);
            }
            surface[n] = e[0];
        }
        return surface;
    }
}
