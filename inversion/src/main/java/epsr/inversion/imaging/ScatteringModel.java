package epsr.inversion.imaging;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Predicts one frequency's measurements from a contrast within a region, and how they change with it. */
final class ScatteringModel {
    /** The share of the incident fields that the source modes leave out, and of a field that a solve does. */
    private static final double FIELD_TOLERANCE = 1e-3;

    /** The same for what serves only as a derivative, which steers a fit and hardly moves its end. */
    private static final double DERIVATIVE_TOLERANCE = 1e-2;

    /** A circle of radius a radiates 2ka + 1 modes, and a few more reach receivers close by. */
    private static final int NEAR_FIELD_MODES = 8;

    /** In 3D the count goes as (ka)^2; beyond this many the solves cost more than they tell. */
    private static final int MAX_MODES_3D = 60;

    final FrequencyData data;
    final AntennaModes sourceModes;
    private final ImageRegion region;
    private final ImagingClock clock;
    private @Nullable AntennaModes receiverModes;

    ScatteringModel(FrequencyData data, ImageRegion region, ImagingClock clock) {
        this.data = data;
        this.region = region;
        this.clock = clock;
        sourceModes = new AntennaModes(data.sources, region, FIELD_TOLERANCE, Integer.MAX_VALUE, clock);
    }

    AntennaModes receiverModes() {
        if (receiverModes == null) {
            int most = region.dimensions() == 3
                    ? MAX_MODES_3D
                    : (int) (data.space.k() * Math.hypot(region.sizeM(0), region.sizeM(1))) + NEAR_FIELD_MODES;
            receiverModes = new AntennaModes(data.receivers, region, DERIVATIVE_TOLERANCE, most, clock);
        }
        return receiverModes;
    }

    WaveSolution solve(ContrastMap map) {
        return new WaveSolution(map);
    }

    /** The waves in one contrast. */
    final class WaveSolution {
        /** The scattered field at the receivers, for each source. */
        final ComplexVector[] scattered;

        private final ContrastMap map;
        private final LippmannSchwinger solver;
        private final ComplexVector[] fields;

        private WaveSolution(ContrastMap map) {
            this.map = map;
            solver = new LippmannSchwinger(data.space, map, clock);
            fields = solver.solve(sourceModes.fields(map.grid), FIELD_TOLERANCE);
            scattered = sourceModes.expand(data.receivers.receive(map.grid, times(fields, map.values), clock));
        }

        /** The derivative by every cell, and the residual, between source modes and receiver modes. */
        BornOperator linearised() {
            ComplexVector[] probes = solver.solve(receiverModes().fields(map.grid), DERIVATIVE_TOLERANCE);
            return new BornOperator(fields, probes, data.space.cellStrength(map.grid.stepM));
        }

        /** The residual in the terms of {@link #linearised}. */
        float[] modeResidual() {
            return BornOperator.pack(Arrays.stream(sourceModes.project(data.fieldResidual(scattered)))
                    .map(receiverModes()::coefficients)
                    .toArray(ComplexVector[]::new));
        }

        /**
         * The derivative of the scattered field along each of some changes of contrast. It costs a solve for each receiver
         * mode, by reciprocity, or one for each change and source mode: the first is fewer in 2D and the second in 3D.
         *
         * @param tolerance that of the solves in 3D
         */
        ComplexVector[][] derivatives(float[][] changes, double tolerance) {
            ComplexVector[][] derivatives = new ComplexVector[changes.length][];
            if (map.grid.dimensions == 2) {
                BornOperator born = linearised();
                Arrays.setAll(
                        derivatives,
                        c -> sourceModes.expand(Arrays.stream(born.unpack(born.apply(changes[c])))
                                .map(receiverModes()::values)
                                .toArray(ComplexVector[]::new)));
                return derivatives;
            }
            // d(c u) = dc u + c du, where du solves the same equation with G * (dc u) as its incident field.
            int modes = fields.length;
            ComplexVector[] sources = new ComplexVector[changes.length * modes];
            for (int c = 0; c < changes.length; c++) {
                ComplexVector[] direct = times(fields, changes[c]);
                ComplexVector[] induced = solver.contrastSources(
                        Arrays.stream(direct).map(solver::radiated).toArray(ComplexVector[]::new), tolerance);
                for (int m = 0; m < modes; m++) {
                    sources[c * modes + m] = direct[m].add(1, 0, induced[m]);
                }
            }
            ComplexVector[] received = data.receivers.receive(map.grid, sources, clock);
            Arrays.setAll(
                    derivatives, c -> sourceModes.expand(Arrays.copyOfRange(received, c * modes, (c + 1) * modes)));
            return derivatives;
        }

        private static ComplexVector[] times(ComplexVector[] fields, float[] contrast) {
            return Arrays.stream(fields).map(field -> field.times(contrast)).toArray(ComplexVector[]::new);
        }
    }
}
