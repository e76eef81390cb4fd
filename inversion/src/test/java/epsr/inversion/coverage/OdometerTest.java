package epsr.inversion.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OdometerTest {
    private static final Position START = new Position(47, 8, 0.0);

    private final Odometer odometer = new Odometer(null);

    private Double place(Position position, Double distanceM) {
        return odometer.place(new Stamp(0, 0, null, position, distanceM)).distanceM();
    }

    @Test
    void aCounterThatStartsAgainIsJoinedOnAfterAGap() {
        assertThat(place(null, 12.0)).isEqualTo(12);
        odometer.radarRestarted(3);
        assertThat(place(null, 0.0)).isEqualTo(15);
        assertThat(place(START, 1.0)).isEqualTo(16);
        odometer.radarRestarted(3);
        assertThat(place(START.moved(7, 0), 0.0)).isCloseTo(23, within(0.01));
    }

    @Test
    void aCounterThatRunsThroughARestartOrReversesIsKept() {
        place(null, 12.0);
        odometer.radarRestarted(3);
        assertThat(place(null, 13.0)).isEqualTo(13);
        assertThat(place(null, 12.9)).isEqualTo(12.9);
    }

    @Test
    void positionsGiveThePathButAStandingReceiverGoesNowhere() {
        for (int k = 0; k < 200; k++) {
            place(START.moved(0.05 * k, 0), null);
        }
        Random random = new Random(1);
        for (int k = 0; k < 5000; k++) {
            place(START.moved(10 + 0.03 * random.nextGaussian(), 0.03 * random.nextGaussian()), null);
        }
        assertThat(place(START.moved(10, 0), null)).isCloseTo(10, within(0.2));
        assertThat(place(null, null)).isNull();
    }

    @Test
    void theScanSpacingCountsLostScansToo() {
        assertThat(new Odometer(0.5).place(Stamp.of(3, 7)).distanceM()).isEqualTo(3.5);
    }
}
