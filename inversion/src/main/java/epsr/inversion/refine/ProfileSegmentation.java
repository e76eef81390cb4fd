package epsr.inversion.refine;

import epsr.inversion.deconvolution.EchoDictionary;
import epsr.inversion.model.LayeredModel;
import epsr.inversion.sensor.SensorRange;
import epsr.inversion.solver.GlobalSolution;
import epsr.inversion.solver.StepResponse;

/** Reads a global solver's profile as transitions: each run of change in one direction, split where it slows. */
final class ProfileSegmentation {
    /** Leaves the search room to add transitions. */
    private static final int MAX_KEPT = LayeredModel.MAX_TRANSITIONS - 4;

    /** The least change of log admittance that counts as any: 0.1% of the permittivity. */
    private static final double FLAT = 5e-4;

    /** A run holds two transitions if its slope falls below this share of its peak and then rises by this factor. */
    private static final double VALLEY = 0.4;

    private static final double RISE = 1.05;

    /** A slope that falls at once to this share marks the end of a sharp step, and the start of a drift. */
    private static final double CLIFF = 0.04;

    /** The deconvolution and the solver spread a sharp step to about this width, in grid steps. */
    static final double SHARP_STEPS = 1.4;

    private final EchoDictionary dictionary;
    private final double stepM;
    private final double[] timeM = new double[StepResponse.MAX_SAMPLES];
    private final double[] jump = new double[StepResponse.MAX_SAMPLES];
    private final double[] slope = new double[StepResponse.MAX_SAMPLES];
    private final double[] energy = new double[LayeredModel.MAX_TRANSITIONS];

    /** The share of an echo that gets through the transitions so far, both ways. */
    private double transmission;

    ProfileSegmentation(EchoDictionary dictionary, SensorRange range) {
        this.dictionary = dictionary;
        stepM = range.stepM();
    }

    /** Keeps the transitions whose echoes would have at least some energy. */
    void read(GlobalSolution solution, double originM, double minEnergy, LayeredModel ground) {
        int count = solution.count;
        timeM[0] = originM;
        for (int j = 1; j < count; j++) {
            double durationM = 2 * (solution.depthM[j] - solution.depthM[j - 1]) * Math.sqrt(solution.eps[j - 1]);
            timeM[j] = timeM[j - 1] + durationM;
            jump[j] = 0.5 * Math.log(solution.eps[j] / solution.eps[j - 1]);
            slope[j] = Math.abs(jump[j]) / Math.max(1, durationM / stepM);
        }
        ground.clear();
        transmission = 1;
        for (int from = 1; from < count; ) {
            int to = end(from, count);
            add(from, to, minEnergy, ground);
            from = to;
        }
        ground.number();
    }

    private int end(int from, int count) {
        double peak = slope[from];
        int j = from + 1;
        for (; j < count && Math.abs(jump[j]) > FLAT && jump[j] * jump[from] > 0; j++) {
            boolean valley = slope[j - 1] < VALLEY * peak && slope[j] > RISE * slope[j - 1];
            if (valley || Math.abs(jump[from]) <= FLAT || slope[j] < CLIFF * slope[j - 1]) {
                break;
            }
            peak = Math.max(peak, slope[j]);
        }
        return j;
    }

    private void add(int from, int to, double minEnergy, LayeredModel ground) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int j = from; j < to; j++) {
            double afterM = timeM[j] - timeM[from];
            total += jump[j];
            first += jump[j] * afterM;
            second += jump[j] * afterM * afterM;
        }
        if (Math.abs(total) <= FLAT) {
            return;
        }
        double centreM = first / total;
        double widthM = Math.sqrt(Math.max(0, second / total - centreM * centreM));
        widthM = widthM < SHARP_STEPS * stepM ? 0 : widthM;
        double reflection = Math.tanh(total / 2);
        double echo = transmission * reflection * dictionary.normAt(timeM[from] + centreM, widthM);
        if (echo * echo < minEnergy) {
            return;
        }
        transmission *= 1 - reflection * reflection;
        energy[ground.count] = echo * echo;
        ground.insert(timeM[from] + centreM, total, widthM);
        if (ground.count > MAX_KEPT) {
            int weakest = 0;
            for (int i = 1; i < ground.count; i++) {
                weakest = energy[i] < energy[weakest] ? i : weakest;
            }
            ground.remove(weakest);
            System.arraycopy(energy, weakest + 1, energy, weakest, ground.count - weakest);
        }
    }
}
