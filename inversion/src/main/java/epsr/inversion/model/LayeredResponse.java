package epsr.inversion.model;

import epsr.inversion.optim.ParameterList;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;

/**
 * The forward model of layered ground: the data that a {@link LayeredModel} would give, with an analytic Jacobian. Ground
 * with no sharp interface reflects only the lower part of the band, and is computed only there.
 */
public final class LayeredResponse implements ForwardModel {
    /** The most interfaces times frequencies in one evaluation: a few milliseconds' work. */
    private static final int MAX_WORK = 1 << 17;

    /** The part of a budget that each of those stands for, so that one evaluation takes a small share of it. */
    private static final long BUDGET_NS_PER_WORK = 250;

    /** Each shorter grid has this share of the points of the one before, down to the least size. */
    private static final double GRID_RATIO = 0.7;

    private static final int MIN_GRID_SIZE = 16;

    private final Sensor sensor;
    private final ObliqueIncidence incidence;
    private final double discRadiusM;
    private final LayeredParameters parameters;
    private final LayeredModel current = new LayeredModel();

    /** On the sensor's grid, and then on ever shorter ones, which are made when first needed. */
    private final List<LayeredSpectra> bands = new ArrayList<>();

    private LayeredSpectra lastUsed;
    private double shiftM;
    private int maxInterfaces = LayeredReflectivity.MAX_INTERFACES;

    public LayeredResponse(Sensor sensor, ObliqueIncidence incidence, double discRadiusM) {
        this.sensor = sensor;
        this.incidence = incidence;
        this.discRadiusM = discRadiusM;
        parameters = new LayeredParameters(sensor.range(), incidence);
        lastUsed = new LayeredSpectra(sensor.grid(), sensor.range(), incidence, discRadiusM);
        bands.add(lastUsed);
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
        lastUsed = shortestUpTo(ground.topPerM());
        sensor.render(lastUsed.reflect(ground, maxInterfaces, shiftM), data);
    }

    private LayeredSpectra shortestUpTo(double topPerM) {
        for (int level = 0; ; level++) {
            LaplaceGrid grid = bands.get(level).grid;
            int shorter = (int) (GRID_RATIO * grid.size());
            if (shorter < MIN_GRID_SIZE || grid.omegaPerM[shorter - 1] < topPerM) {
                return bands.get(level);
            }
            if (level + 1 == bands.size()) {
                bands.add(new LayeredSpectra(grid.lowest(shorter), sensor.range(), incidence, discRadiusM));
            }
        }
    }

    @Override
    public boolean differentiate(double[] values, double[][] rows) {
        ComplexSpectrum[] columns = lastUsed.differentiate(current);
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
        sensor.render(bands.get(0).discFace(timeM, twoWayPathM), data);
    }
}
