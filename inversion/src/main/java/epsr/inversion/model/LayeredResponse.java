package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.Sensor;
import java.util.Arrays;

/**
 * The data that a ground would give, and their Jacobian. A small object changes the ground's reflection by a share F of
 * what a wide layer would, which {@link DiscPhysicalOptics} gives:
 *
 * <pre>R = R_without + F (R_with - R_without)</pre>
 */
public final class LayeredResponse {
    /** The most interfaces times frequencies in one evaluation, and the part of a budget that each stands for. */
    private static final int MAX_WORK = 1 << 17;

    private static final long BUDGET_NS_PER_WORK = 250;

    /** One row for each unknown; set by {@link #differentiate}. */
    public final double[][] jacobian;

    private final Sensor sensor;
    private final double radiusM;
    private final StaircaseApproximation whole;
    private final StaircaseApproximation beside;
    private final DiscPhysicalOptics rim;
    private final ComplexSpectrum inside;
    private final ComplexSpectrum outside;
    private final ComplexSpectrum change;
    private final ComplexSpectrum sum;
    private final ComplexSpectrum[] columns = new ComplexSpectrum[LayeredModel.MAX_UNKNOWNS];
    private double shiftM;
    private int mostInterfaces = LayeredReflectivity.MAX_INTERFACES;

    public LayeredResponse(Sensor sensor, ObliqueIncidence optics, double objectRadiusM) {
        this.sensor = sensor;
        this.radiusM = objectRadiusM;
        LaplaceGrid band = sensor.band();
        whole = new StaircaseApproximation(band, sensor.coverage(), optics);
        beside = new StaircaseApproximation(band, sensor.coverage(), optics);
        rim = new DiscPhysicalOptics(band);
        inside = new ComplexSpectrum(band.size());
        outside = new ComplexSpectrum(band.size());
        change = new ComplexSpectrum(band.size());
        sum = new ComplexSpectrum(band.size());
        Arrays.setAll(columns, p -> new ComplexSpectrum(band.size()));
        jacobian = new double[LayeredModel.MAX_UNKNOWNS][sensor.size()];
    }

    /** Starts on a trace. A short budget makes gradients coarser, so that no one evaluation can overrun it. */
    public void begin(double traceShiftM, long allowedNs) {
        shiftM = traceShiftM;
        long work = Math.min(MAX_WORK, allowedNs / BUDGET_NS_PER_WORK);
        mostInterfaces = (int) Math.min(
                LayeredReflectivity.MAX_INTERFACES, work / sensor.band().size());
    }

    public void predict(LayeredModel ground, double[] data) {
        whole.lay(ground, mostInterfaces, true);
        ComplexSpectrum reflection = whole.stack.reflect(ground.lossPerM, shiftM);
        if (ground.disc >= 0) {
            beside.lay(ground, mostInterfaces, false);
            ComplexSpectrum without = beside.stack.reflect(ground.lossPerM, shiftM);
            rim.share(ground.discScale * radiusM, ground.discOffset * radiusM, whole.pathM(ground.disc) / 2, inside);
            change.set(reflection);
            change.add(-1, without);
            sum.set(change);
            sum.multiply(inside);
            sum.add(1, without);
            reflection = sum;
        }
        sensor.render(reflection, data);
    }

    /** Fills the Jacobian at the ground that was last predicted. Call it once for each prediction at most. */
    public void differentiate(LayeredModel ground) {
        for (int p = 0; p < ground.unknowns; p++) {
            columns[p].fill(0);
        }
        outside.fill(1);
        if (ground.disc < 0) {
            whole.differentiate(ground, outside, columns);
        } else {
            outside.add(-1, inside);
            whole.differentiate(ground, inside, columns);
            beside.differentiate(ground, outside, columns);
        }
        if (ground.sized) {
            differentiateRim(ground, true, columns[ground.scaleAt]);
            differentiateRim(ground, false, columns[ground.offsetAt]);
        }
        for (int p = 0; p < ground.unknowns; p += 2) {
            if (p + 1 < ground.unknowns) {
                sensor.render(columns[p], jacobian[p], columns[p + 1], jacobian[p + 1]);
            } else {
                sensor.render(columns[p], jacobian[p]);
            }
        }
    }

    private void differentiateRim(LayeredModel ground, boolean byRadius, ComplexSpectrum column) {
        double pathM = whole.pathM(ground.disc) / 2;
        rim.slope(inside, ground.discScale * radiusM, ground.discOffset * radiusM, pathM, byRadius, column);
        column.multiply(change, radiusM);
    }

    /** The data of a small object's face that reflects +1 at a time, seen on the axis along a path. */
    public void face(double timeM, double twoWayPathM, double scale, double[] data) {
        rim.share(scale * radiusM, 0, twoWayPathM / 2, inside);
        sensor.band().delay(timeM, 1, sum);
        sum.multiply(inside);
        sensor.render(sum, data);
    }
}
