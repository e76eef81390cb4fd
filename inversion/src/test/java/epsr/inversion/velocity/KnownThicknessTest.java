package epsr.inversion.velocity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Interval;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class KnownThicknessTest {
    private static final double THICKNESS_M = 0.4;

    private static RaySurvey slab() {
        return new RaySurvey(20, 0.02, 400).directWave().noise(0.05, 1, 1);
    }

    private static double echoNs(double eps) {
        return Math.hypot(2 * THICKNESS_M, RaySurvey.OFFSET_M) / RaySurvey.speed(eps);
    }

    private static VelocityAnalysis analyse(RaySurvey survey) {
        return KnownThickness.analyse(
                survey.radargram(), THICKNESS_M, new SurveyGeometry(RaySurvey.OFFSET_M, null, null));
    }

    @Property(seed = "2", tries = 20)
    void theBottomEchoGivesThePermittivityWhateverItsSign(
            @ForAll @DoubleRange(min = 3, max = 60) double eps, @ForAll boolean metal) {
        Interval found = analyse(slab().flat(echoNs(eps), metal ? -2 : 1))
                .estimates()
                .get(0)
                .eps();

        assertThat(found.value()).isCloseTo(eps, withinPercentage(6));
        assertThat(found.contains(eps)).isTrue();
    }

    @Test
    void twoEchoesAlikeAreBothWithinTheInterval() {
        VelocityAnalysis analysis = analyse(slab().flat(echoNs(5), 0.9).flat(echoNs(16), 1));

        assertThat(analysis.estimates().get(0).eps()).matches(eps -> eps.contains(5) && eps.contains(16));
        assertThat(analysis.warnings()).singleElement().asString().contains("nearly as strong");
    }

    @Test
    void withoutAnEchoOrADirectWaveThereIsNoNumber() {
        assertThat(analyse(slab()).estimates()).isEmpty();
        assertThat(analyse(new RaySurvey(1, 1, 400).directWave()).estimates()).isEmpty();
        assertThat(analyse(new RaySurvey(1, 1, 400).noise(1, 1, 1)).estimates()).isEmpty();
        assertThat(analyse(new RaySurvey(20, 1, 400).noise(1, 1, 1)).estimates())
                .isEmpty();
    }

    /** Topp's other fit, eps = 3.03 + 9.3 w + 146 w^2 - 76.7 w^3, gives 10.1 at 0.2 and 25.2 at 0.4. */
    @Test
    void waterContentFollowsToppWithinItsRange() {
        Interval water = ToppRelation.waterContent(new Interval(10.1, 10.1, 25.2));

        assertThat(water.value()).isCloseTo(0.2, within(0.012));
        assertThat(water.high()).isCloseTo(0.4, within(0.012));
        assertThat(ToppRelation.waterContent(new Interval(2.5, 2, 3))).isNull();
        assertThat(ToppRelation.waterContent(new Interval(60, 50, 70))).isNull();
    }
}
