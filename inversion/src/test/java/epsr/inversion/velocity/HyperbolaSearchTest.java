package epsr.inversion.velocity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is and is not taken for a hyperbola. Straight rays are not real physics, so accuracy is checked in deploy. */
class HyperbolaSearchTest {
    private static final SurveyGeometry KNOWN = new SurveyGeometry(RaySurvey.OFFSET_M, null, null);

    private static RaySurvey line() {
        return new RaySurvey(300, 0.02, 400);
    }

    private static List<VelocityEstimate> find(RaySurvey survey) {
        return HyperbolaSearch.analyse(survey.radargram(), KNOWN).estimates();
    }

    @Test
    void findsEachObjectAmongLayersAndCrossingFlanks() {
        double[][] objects = {{1.5, 0.4}, {2, 0.5}, {4.5, 1.1}};
        RaySurvey survey = line().directWave().flat(14, 0.5).noise(0.03, 1, 1);
        for (double[] object : objects) {
            survey.point(object[0], object[1], 9, 0.4 / object[1]);
        }

        List<VelocityEstimate> found = find(survey);

        assertThat(found).hasSize(objects.length);
        for (int n = 0; n < objects.length; n++) {
            assertThat(found.get(n).distanceM()).isCloseTo(objects[n][0], within(0.01));
            assertThat(found.get(n).depthM()).isCloseTo(objects[n][1], within(0.05));
            assertThat(found.get(n).eps().contains(9)).isTrue();
        }
    }

    @Property(seed = "5", tries = 12)
    void noiseGivesNone(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int smoothing, @ForAll boolean direct) {
        RaySurvey survey = new RaySurvey(600, 0.02, 400).noise(1, smoothing, seed);

        VelocityAnalysis analysis = HyperbolaSearch.analyse((direct ? survey.directWave() : survey).radargram(), KNOWN);

        assertThat(analysis.estimates()).isEmpty();
        assertThat(analysis.warnings()).singleElement().asString().contains("no hyperbola");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 1", "1.5, 1", "3, 1", "3, 2", "3, 4"})
    void flatDippingAndFoldedLayersGiveNone(double foldNs, double foldM) {
        assertThat(find(line().directWave()
                        .event(x -> 15 + foldNs * Math.cos(2 * Math.PI * x / foldM), x -> 1)
                        .event(x -> 28 + 2 * x, x -> 1)
                        .noise(0.01 * foldNs, 1, 2)))
                .isEmpty();
    }

    @Test
    void aPipesBottomEchoIsNotASecondObject() {
        RaySurvey survey = line().directWave().point(3, 0.5, 9, 1);
        survey.event(x -> 5 + 2 * Math.hypot(x - 3, 0.5) / 0.1, x -> 1.5 * Math.pow(0.5 / Math.hypot(x - 3, 0.5), 3));

        assertThat(find(survey)).singleElement().matches(top -> Math.abs(top.depthM() - 0.5) < 0.05);
    }

    @Test
    void anEchoThroughTheAirGivesNoPermittivity() {
        VelocityAnalysis analysis =
                HyperbolaSearch.analyse(line().directWave().point(3, 1.5, 1, 1).radargram(), KNOWN);

        assertThat(analysis.estimates()).isEmpty();
        assertThat(analysis.warnings().get(0)).contains("speed of light");
    }

    @Test
    void doubtAboutTimeZeroWidensTheInterval() {
        VelocityAnalysis guessed =
                HyperbolaSearch.analyse(line().point(3, 0.8, 9, 1).radargram(), KNOWN);
        VelocityAnalysis told = HyperbolaSearch.analyse(
                line().point(3, 0.8, 9, 1).radargram(), new SurveyGeometry(RaySurvey.OFFSET_M, 0.0, RaySurvey.ZERO_NS));

        assertThat(guessed.warnings()).singleElement().asString().contains("--time-zero-ns");
        assertThat(told.warnings()).isEmpty();
        assertThat(width(guessed)).isGreaterThan(1.4 * width(told));
        assertThat(told.estimates().get(0).eps().contains(9)).isTrue();
    }

    private static double width(VelocityAnalysis analysis) {
        return Math.log(analysis.estimates().get(0).eps().high()
                / analysis.estimates().get(0).eps().low());
    }

    @Test
    void migrationFocusesAtTheObjectAndBestAtItsVelocity() {
        VelocityAnalysis analysis =
                HyperbolaSearch.analyse(line().directWave().point(3, 0.8, 9, 1).radargram(), KNOWN);

        Migration right = Migration.of(analysis.radargram(), analysis, 9);

        double[] column = right.envelope()[right.envelope().length / 2];
        assertThat(column[(int) (0.8 / right.depthM() * column.length)]).isGreaterThan(0.9);
        assertThat(brightCells(right)).isLessThan(brightCells(Migration.of(analysis.radargram(), analysis, 16)) / 3);
    }

    private static long brightCells(Migration image) {
        return Arrays.stream(image.envelope())
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0.5)
                .count();
    }

    /** Without an interface G is a Hankel function, whose phase is k r - 1 / (8 k r) plus a constant. */
    @Test
    void theCouplingVanishesWithoutAnInterfaceAndBringsFlanksEarlyWithOne() {
        assertThat(new SurfaceCoupling(1, 2, 0, 0.1, 2, 2).delayNs(2)).isCloseTo(0, within(0.02));
        assertThat(new SurfaceCoupling(9, 0.4, 0, 0.1, 2, 0.5).delayNs(0.5)).isBetween(-0.7, -0.2);
    }
}
