package epsr.inversion.model;

import epsr.inversion.optim.ParameterList;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.Sensor;
import java.util.Arrays;

/**
 * The forward model of layered ground: the data that a {@link LayeredModel} would give, with an analytic Jacobian. A
 * disc changes the ground's reflection by the share F of what a wide layer would, which {@link DiscPhysicalOptics} gives:
 *
 * <pre>R = R_beside + F (R_through - R_beside)</pre>
 */
public final class LayeredResponse implements ForwardModel {
    /** The most interfaces times frequencies in one evaluation: a few milliseconds' work. */
    private static final int MAX_WORK = 1 << 17;

    /** The part of a budget that each of those stands for, so that one evaluation takes a small share of it. */
    private static final long BUDGET_NS_PER_WORK = 250;

    private final Sensor sensor;
    private final double discRadiusM;
    private final LayeredParameters parameters;
    private final LayeredModel current = new LayeredModel();
    private final StaircaseApproximation through;
    private final StaircaseApproximation beside;
    private final ComplexSpectrum discShare;
    private final ComplexSpectrum otherShare;
    private final ComplexSpectrum sum;
    private final ComplexSpectrum[] columns = new ComplexSpectrum[LayeredModel.MAX_UNKNOWNS];
    private double shiftM;
    private int maxInterfaces = LayeredReflectivity.MAX_INTERFACES;

    public LayeredResponse(Sensor sensor, ObliqueIncidence incidence, double discRadiusM) {
        this.sensor = sensor;
        this.discRadiusM = discRadiusM;
        LaplaceGrid grid = sensor.grid();
        parameters = new LayeredParameters(sensor.range(), incidence);
        through = new StaircaseApproximation(grid, sensor.range(), incidence);
        beside = new StaircaseApproximation(grid, sensor.range(), incidence);
        discShare = new ComplexSpectrum(grid.size());
        otherShare = new ComplexSpectrum(grid.size());
        sum = new ComplexSpectrum(grid.size());
        Arrays.setAll(columns, p -> new ComplexSpectrum(grid.size()));
    }

    /** Starts on a trace. A short budget makes gradients coarser, so that no one evaluation can overrun it. */
    public void begin(double traceShiftM, long allowedNs) {
        shiftM = traceShiftM;
        long work = Math.min(MAX_WORK, allowedNs / BUDGET_NS_PER_WORK);
        maxInterfaces = (int) Math.min(
                LayeredReflectivity.MAX_INTERFACES, work / sensor.grid().size());
    }

    /** Takes on a ground's structure, which decides what the unknowns are, and writes that ground's values of them. */
    public void use(LayeredModel ground, double[] values) {
        current.set(ground);
        parameters.list(current);
        LayeredParameters.pack(current, values);
    }

    /** Writes the ground that some values stand for. */
    public void describe(double[] values, LayeredModel ground) {
        LayeredParameters.unpack(values, current);
        ground.set(current);
    }

    @Override
    public ParameterList parameters() {
        return parameters.list;
    }

    @Override
    public void constrain(double[] from, double[] proposed) {
        parameters.constrain(current, from, proposed);
    }

    @Override
    public void predict(double[] values, double[] data) {
        LayeredParameters.unpack(values, current);
        predict(current, data);
    }

    /** Writes the data of any ground, within bounds or not. */
    public void predict(LayeredModel ground, double[] data) {
        through.lay(ground, maxInterfaces, true);
        ComplexSpectrum reflection = through.reflectivity.reflect(ground.lossPerM, shiftM);
        if (ground.discTop >= 0) {
            beside.lay(ground, maxInterfaces, false);
            ComplexSpectrum without = beside.reflectivity.reflect(ground.lossPerM, shiftM);
            DiscPhysicalOptics.share(sensor.grid(), discRadiusM, through.pathM(ground.discTop) / 2, discShare);
            sum.set(reflection);
            sum.add(-1, without);
            sum.multiply(discShare);
            sum.add(1, without);
            reflection = sum;
        }
        sensor.render(reflection, data);
    }

    @Override
    public boolean differentiate(double[] values, double[][] rows) {
        for (int p = 0; p < current.unknowns; p++) {
            columns[p].fill(0);
        }
        otherShare.fill(1);
        if (current.discTop < 0) {
            through.differentiate(current, otherShare, columns);
        } else {
            otherShare.add(-1, discShare);
            through.differentiate(current, discShare, columns);
            beside.differentiate(current, otherShare, columns);
        }
        for (int p = 0; p < current.unknowns; p += 2) {
            if (p + 1 < current.unknowns) {
                sensor.render(columns[p], rows[p], columns[p + 1], rows[p + 1]);
            } else {
                sensor.render(columns[p], rows[p]);
            }
        }
        return true;
    }

    /** Writes the data of one face of the disc that reflects +1 at a time, seen along a path. */
    public void discFace(double timeM, double twoWayPathM, double[] data) {
        DiscPhysicalOptics.share(sensor.grid(), discRadiusM, twoWayPathM / 2, discShare);
        sensor.grid().delay(timeM, 1, sum);
        sum.multiply(discShare);
        sensor.render(sum, data);
    }
}
