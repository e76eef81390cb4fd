package epsr.inversion.model.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.model.body.AxialFdtd.FieldComponent;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AxialFdtdTest {
    private static final int ABSORBING = 10;

    /** The grids are cut into blocks at other columns, and only the tall ones skip the rows between their layers. */
    @Test
    void theFieldNearTheTopDoesNotDependOnHowTheGridIsCut() {
        double[] low = received(60, 100);
        double peak = Arrays.stream(low).map(Math::abs).max().orElseThrow();
        assertThat(peak).isGreaterThan(1e-5);
        assertThat(received(60, 300)).containsExactly(low, within(1e-4 * peak));
        assertThat(received(400, 300)).containsExactly(low, within(1e-4 * peak));
    }

    @Test
    void theMediumIsFixedOnceBlocksShareTheirWeights() {
        AxialFdtd grid = new AxialFdtd(60, 100, ABSORBING);
        grid.step();
        assertThatIllegalStateException().isThrownBy(() -> grid.setMedium(FieldComponent.RADIAL, 20, 50, 4, 0));
    }

    /** Beside a small block in the ground, until an echo could return from the rim or the bottom. */
    private static double[] received(int columns, int rows) {
        AxialFdtd grid = new AxialFdtd(columns, rows, ABSORBING);
        grid.setGround(20, 4, 0.002);
        for (int i = 7; i < 11; i++) {
            grid.setMedium(FieldComponent.RADIAL, i, 22, 12, 0.1);
        }
        double[] received = new double[130];
        for (int step = 0; step < received.length; step++) {
            grid.step();
            double phase = 0.1 * (step - 35);
            grid.field(FieldComponent.RADIAL, 0)[grid.node(0, 15)] -=
                    (float) ((1 - 2 * phase * phase) * Math.exp(-phase * phase));
            received[step] = grid.field(FieldComponent.RADIAL, 17)[grid.node(17, 18)];
        }
        return received;
    }
}
