package epsr.device.position;

import static epsr.device.ManualClock.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Position;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;

class PositionHistoryTest {
    private static final Position START = new Position(47, 8, 90.0);
    private static final LocalTime BEFORE_MIDNIGHT = LocalTime.of(23, 59, 57);

    private PositionHistory trail = new PositionHistory(0);

    private static GnssFix fix(int second, double eastM, Double courseDeg, Double speed) {
        Position place = START.moved(eastM, 0);
        return GnssFix.at(BEFORE_MIDNIGHT.plusSeconds(second), place.latDeg(), place.lonDeg(), courseDeg, speed);
    }

    private void assertEast(long ms, double eastM) {
        Position found = trail.at(ms * MS);
        // 1e-7 degrees is about a centimetre.
        assertThat(found.lonDeg()).isCloseTo(START.moved(eastM, 0).lonDeg(), within(1e-7));
        assertThat(found.latDeg()).isCloseTo(47, within(1e-7));
    }

    @Test
    void interpolatesBetweenFixesAndCarriesOnFromTheLastUntilItIsStale() {
        trail.add(fix(0, 0, 90.0, 2.0), 0);
        trail.add(fix(1, 3, 90.0, 4.0), 1000 * MS);
        assertThat(trail.at(-MS)).isNull();
        assertEast(500, 1.5);
        assertEast(1500, 5);
        assertThat(trail.at(3001 * MS)).isNull();
    }

    @Test
    void takesOutTheReceiversDelayAndTheJitterOfArrival() {
        trail = new PositionHistory(100 * MS);
        trail.add(fix(0, 0, 90.0, 10.0), 100 * MS);
        trail.add(fix(1, 10, 90.0, 10.0), 1400 * MS);
        assertEast(1200, 12);
    }

    @Test
    void goesOnThroughMidnight() {
        for (int second = 0; second < 6; second++) {
            trail.add(fix(second, 2.0 * second, 90.0, 2.0), second * 1000L * MS);
            assertEast(second * 1000L + 500, 2.0 * second + 1);
        }
    }

    @Test
    void aLostFixMeansNoPosition() {
        trail.add(fix(0, 0, 90.0, 2.0), 0);
        trail.add(GnssFix.none(null), 1000 * MS);
        assertThat(trail.at(900 * MS)).isNull();
        assertThat(trail.at(1100 * MS)).isNull();
    }

    @Test
    void eitherReportOfAMomentCanSayThatItWasNotMeasured() {
        trail.add(GnssFix.none(BEFORE_MIDNIGHT), 0);
        trail.add(fix(0, 0, 90.0, 2.0), MS);
        assertThat(trail.at(100 * MS)).isNull();
        trail.add(fix(1, 2, 90.0, 2.0), 1000 * MS);
        trail.add(GnssFix.none(BEFORE_MIDNIGHT.plusSeconds(1)), 1001 * MS);
        assertThat(trail.at(1100 * MS)).isNull();
    }

    @Test
    void aFrozenReceiverGoesStale() {
        for (int second = 0; second < 9; second++) {
            trail.add(fix(0, 0, 90.0, 2.0), second * 1000L * MS);
        }
        assertThat(trail.at(8100 * MS)).isNull();
    }

    @Test
    void aReceiverWhoseClockSlipsIsFollowedAgain() {
        trail.add(fix(10, 0, 90.0, 2.0), 0);
        for (int second = 1; second < 9; second++) {
            trail.add(fix(10 + second, 2.0 * (second + 3), 90.0, 2.0), (second + 3) * 1000L * MS);
        }
        assertEast(11_500, 23);
    }

    @Test
    void findsTheCourseFromPositionsAlone() {
        trail.add(fix(0, 0, null, null), 0);
        assertThat(trail.at(0).headingDeg()).isNull();
        trail.add(fix(1, 2, null, null), 1000 * MS);
        assertThat(trail.at(1500 * MS).headingDeg()).isCloseTo(90, within(0.01));
        assertEast(1500, 3);
    }

    @Test
    void keepsTheHeadingAtAStandstill() {
        trail.add(fix(0, 0, 90.0, 2.0), 0);
        trail.add(fix(1, 1, null, null), 1000 * MS);
        trail.add(fix(1, 1, 213.0, 0.02), 1010 * MS);
        assertThat(trail.at(1900 * MS).headingDeg()).isEqualTo(90);
        assertEast(1900, 1);
    }

    @Test
    void turnsTheShortWayRoundAtNorthAndAtTheDateLine() {
        trail.add(GnssFix.at(null, 10, 179.99999, 350.0, 2.0), 0);
        trail.add(GnssFix.at(null, 10, -179.99997, 20.0, 2.0), 1000 * MS);
        assertThat(trail.at(500 * MS).lonDeg()).isCloseTo(-179.99999, within(1e-9));
        assertThat(trail.at(500 * MS).headingDeg()).isCloseTo(5, within(1e-9));
    }
}
