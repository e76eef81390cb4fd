package epsr.inversion.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.imaging.ScatteringData.FieldQuantity;
import epsr.inversion.imaging.ScatteringModel.WaveSolution;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Lippmann-Schwinger solver against exact series, and its shortcuts against the long way. */
final class ForwardSolverTest {
    private static final ImagingClock CLOCK = new ImagingClock(() -> 0, Long.MAX_VALUE, (stage, share) -> {});
    private static final double[] CENTRE = {0.013, -0.021, -0.05};
    private static final double STEP_M = 0.007;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void matchesTheExactSeriesWithinTwoPercent(int dimensions) {
        FrequencyData data = exact(dimensions);
        ComplexVector[] residual = data.residual(solve(data, drawn(dimensions, 3)).scattered);
        assertThat(Math.sqrt(ComplexVector.energy(residual) / data.signalEnergy()))
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void derivativesMatchDifferences(int dimensions) {
        FrequencyData data = exact(dimensions);
        ContrastMap unit = drawn(dimensions, 1);
        ComplexVector derivative =
                solve(data, drawn(dimensions, 2)).derivatives(new float[][] {unit.values}, 3e-3)[0][0];
        ComplexVector difference = solve(data, drawn(dimensions, 2.02))
                .scattered[0]
                .add(-1, 0, solve(data, drawn(dimensions, 1.98)).scattered[0]);
        assertThat(apart(derivative, difference.times(25, 0))).isLessThan(0.04);
    }

    @Test
    void oneScanGivesEveryContrast() {
        FrequencyData data = exact(3);
        ContrastMap unit = drawn(3, 1);
        ContrastScan scan = new ContrastScan(data, List.of(unit.grid), unit.values, 35, CLOCK);
        for (double contrast : new double[] {0.3, 2, 4}) {
            assertThat(apart(scan.at(contrast)[0], solve(data, drawn(3, contrast)).scattered[0]))
                    .isLessThan(0.01);
        }
    }

    @Test
    void aResonantBodysLaterSolvesReuseTheFirstOnesWork() {
        FrequencyData data = exact(3);
        ContrastMap map = drawn(3, 10);
        ImagingClock clock = new ImagingClock(() -> 0, Long.MAX_VALUE, (stage, share) -> {});
        LippmannSchwinger solver = new LippmannSchwinger(data.space, map, clock);
        long[] work = new long[8];
        for (int s = 0; s < work.length; s++) {
            AntennaSet source = new AntennaSet(data.space, new double[][] {{0.02 * s, 0, -0.5}}, false);
            ComplexVector incident = source.fieldOf(0, map.grid.centresM(), STEP_M);
            long before = clock.work();
            ComplexVector field = solver.solve(new ComplexVector[] {incident}, 1e-3)[0];
            work[s] = clock.work() - before;
            assertThat(apart(field, solver.radiated(field.times(map.values)).add(1, 0, incident)))
                    .isLessThan(0.01);
        }
        assertThat(work[7]).isLessThan(work[0] / 2);
    }

    @Test
    void vectorisedSphericalWavesMatchTheirFormula() {
        double[][] points = new Random(2)
                .doubles(200, 0.01, 3)
                .mapToObj(x -> new double[] {x, 0, 0})
                .toArray(double[][]::new);
        ComplexVector waves = new AntennaSet(new FreeSpace(3, 66), points, false).fieldsAt(new double[3], 1e-3);
        for (int a = 0; a < points.length; a++) {
            double r = points[a][0];
            double scale = 4 * Math.PI * r;
            assertThat(Math.hypot(scale * waves.re[a] - Math.cos(66 * r), scale * waves.im[a] - Math.sin(66 * r)))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void theConvolutionIsTheDirectSumOnGridsOfAnySize() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            int dimensions = 2 + trial % 2;
            int[] counts = {1 + random.nextInt(15), 1 + random.nextInt(15), dimensions == 3 ? 1 + random.nextInt(9) : 1
            };
            CellGrid grid = new CellGrid(dimensions, 0.01, new double[3], counts);
            FreeSpace space = new FreeSpace(dimensions, 50);
            ComplexVector source = new ComplexVector(grid.size());
            int at = random.nextInt(grid.size());
            source.set(at, 1, 0);
            ComplexVector direct = new ComplexVector(grid.size());
            for (int cell = 0; cell < grid.size(); cell++) {
                double steps = AntennaSet.distance(grid.centreM(cell), grid.centreM(at)) / grid.stepM;
                space.coupling((int) Math.round(steps * steps), grid.stepM, direct, cell);
            }
            ComplexVector field = new GridConvolution(space, grid).apply(new ComplexVector[] {source})[0];
            assertThat(apart(field, direct.times(space.cellStrength(grid.stepM), 0)))
                    .isLessThan(1e-5);
        }
    }

    private static FrequencyData exact(int dimensions) {
        ScatteringData data = dimensions == 2
                ? ExactScattering.cylinder(CENTRE, 0.025, 4, 3e9, 0)
                : ExactScattering.ball(CENTRE, 0.025, 4, 1, FieldQuantity.TOTAL_FIELD, 3e9);
        return data.frequencies().get(0);
    }

    private static ContrastMap drawn(int dimensions, double contrast) {
        double[] centre = {CENTRE[0], CENTRE[1], dimensions == 3 ? CENTRE[2] : 0};
        List<UniformBody> body =
                List.of(UniformBody.of(dimensions, centre, new double[] {0.025, 0.025, 0.025}, 0, 1, contrast));
        return BodyFit.draw(body, UniformBody.gridFor(body, STEP_M));
    }

    private static WaveSolution solve(FrequencyData data, ContrastMap map) {
        return new ScatteringModel(data, map.support(), CLOCK).solve(map);
    }

    private static double apart(ComplexVector value, ComplexVector truth) {
        return Math.sqrt(value.copy().add(-1, 0, truth).energy() / truth.energy());
    }
}
