package epsr.simulator.fdtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Signal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class YeeSolverTest {
    private static final double CELL_M = 0.01;
    private static final YeeGrid GRID = new YeeGrid(36, 42, 30, CELL_M, 6, 1);
    private static final int FIRST = 17 + 36 * 14;
    private static final int SECOND = 17 + 36 * 26;
    private static final int PLANE = 18;

    /** The charge's moment, in metres times nanoseconds; its derivative is the current's. */
    private static double charge(double timeNs) {
        return Math.exp(-Math.pow(Math.PI * (timeNs - 1.2), 2));
    }

    private static double current(double timeNs) {
        return -2 * Math.PI * Math.PI * (timeNs - 1.2) * charge(timeNs);
    }

    /** Broadside at R, E = -[I' / (c R) + I / R^2 + c Q / R^3] / (4 pi). Any echo of the walls counts as error. */
    @Test
    void aDipoleInAirHasHertzsField() {
        double[] field = sound(new MaterialGrid(GRID), FIRST, SECOND, 300, 1);
        double c = Signal.LIGHT_M_PER_NS;
        double r = 12 * CELL_M;
        double peak = Arrays.stream(field).map(Math::abs).max().orElseThrow();
        for (int n = 0; n < field.length; n++) {
            double t = (n + 1) * GRID.stepNs() - r / c;
            double slope = (current(t + 1e-4) - current(t - 1e-4)) / 2e-4;
            double exact = -(slope / (c * r) + current(t) / (r * r) + c * charge(t) / (r * r * r)) / (4 * Math.PI);
            assertThat(field[n]).isCloseTo(exact, within((t < 2.6 ? 0.025 : 0.001) * peak));
        }
    }

    @Test
    void senderAndReceiverCanChangePlacesOverAnyGround() {
        for (long seed = 1; seed <= 3; seed++) {
            double[] forth = sound(randomGround(seed), FIRST, SECOND, 200, 1);
            double peak = Arrays.stream(forth).map(Math::abs).max().orElseThrow();
            assertThat(sound(randomGround(seed), SECOND, FIRST, 200, 1)).containsExactly(forth, within(1e-3 * peak));
        }
    }

    @Test
    void fieldsDieAwayAndStayAway() {
        double[] field = sound(randomGround(4), FIRST, SECOND, 2500, 1);
        double peak = Arrays.stream(field).map(Math::abs).max().orElseThrow();
        assertThat(Arrays.stream(field, 2000, 2500).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-3 * peak);
    }

    @Test
    void threadsDoNotChangeOneBit() {
        double[] alone = sound(randomGround(5), FIRST, SECOND, 150, 1);
        assertThat(sound(randomGround(5), FIRST, SECOND, 150, 3)).containsExactly(alone);
    }

    @Test
    void aFailureOnAnyThreadEndsTheRun() {
        for (int failing : new int[] {2, 10}) {
            YeeSolver.FieldPort port = (step, ex) -> {
                if (step == failing) {
                    throw new IllegalStateException("broken port");
                }
            };
            assertThatThrownBy(() -> new YeeSolver(new MaterialGrid(GRID)).run(100, PLANE, port, 2))
                    .hasMessageContaining("broken port");
        }
    }

    @Test
    void aBodyTurnsFromXTowardsYAndTiltsItsNoseUp() {
        Solid rod = Solid.box(1, 0.01, 0.01).rotated(30, 90);
        assertThat(rod.distance(0, 0.4 * Math.sqrt(0.75), 0.2)).isNegative();
        assertThat(rod.distance(0, 0.4 * Math.sqrt(0.75), -0.2)).isPositive();
    }

    private static MaterialGrid randomGround(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        MaterialGrid materials = new MaterialGrid(GRID);
        double[] everywhere = {1, 1, 1};
        materials.add((x, y, z) -> z, new double[] {0, 0, 0.14}, everywhere, random.nextDouble(2, 9), 0.01);
        for (int body = 0; body < 4; body++) {
            double[] centreM = {random.nextDouble(0.36), random.nextDouble(0.42), random.nextDouble(0.05, 0.11)};
            Solid stone = Solid.stone(0.12, 0.08, 0.06, seed).rotated(random.nextDouble(40), random.nextDouble(180));
            materials.add(stone, centreM, everywhere, random.nextDouble(1, 20), body == 0 ? MaterialGrid.METAL : 0);
        }
        return materials;
    }

    private static double[] sound(MaterialGrid materials, int sender, int receiver, int steps, int threads) {
        double[] field = new double[steps];
        YeeSolver.FieldPort dipole = (step, ex) -> {
            ex[sender] -= (float) (YeeGrid.COURANT * current((step + 0.5) * GRID.stepNs()) / (CELL_M * CELL_M));
            field[step] = ex[receiver];
        };
        new YeeSolver(materials).run(steps, PLANE, dipole, threads);
        return field;
    }
}
