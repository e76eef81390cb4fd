package epsr.inversion.velocity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.velocity.GatherAnalysis.GatherKind;
import epsr.inversion.velocity.VelocityEstimate.EventKind;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class GatherAnalysisTest {
    /** Layers of 0.15 and 0.1 m/ns, with vertical times of 12 and 16 ns, and the first one's multiple. */
    private static RaySurvey gather(double filedStepM, DoubleUnaryOperator separationAt, double air) {
        double rms = Math.sqrt((0.15 * 0.15 * 12 + 0.1 * 0.1 * 16) / 28);
        return new RaySurvey(60, filedStepM, 400)
                .event(
                        x -> separationAt.applyAsDouble(x) / RaySurvey.speed(1),
                        x -> air / separationAt.applyAsDouble(x))
                .event(x -> separationAt.applyAsDouble(x) / 0.15, x -> 3 / separationAt.applyAsDouble(x))
                .event(x -> Math.hypot(12, separationAt.applyAsDouble(x) / 0.15), x -> 1)
                .event(x -> Math.hypot(24, separationAt.applyAsDouble(x) / 0.15), x -> 0.3)
                .event(x -> Math.hypot(28, separationAt.applyAsDouble(x) / rms), x -> 0.5)
                .noise(0.03, 1, 1);
    }

    private static VelocityAnalysis analyse(RaySurvey survey, GatherKind kind) {
        return GatherAnalysis.analyse(survey.radargram(), kind, new SurveyGeometry(null, null, null));
    }

    private static void assertTheLayers(VelocityAnalysis analysis) {
        assertThat(analysis.of(EventKind.AIR_WAVE).get(0).velocityMPerNs()).isCloseTo(0.2998, withinPercentage(1));
        assertThat(analysis.of(EventKind.GROUND_WAVE).get(0).velocityMPerNs()).isCloseTo(0.15, withinPercentage(1));
        assertThat(analysis.offsetM()).isCloseTo(0.4, within(0.03));
        assertThat(analysis.of(EventKind.REFLECTION)).hasSize(2);
        List<VelocityEstimate> layers = analysis.of(EventKind.LAYER);
        assertThat(layers.get(0).velocityMPerNs()).isCloseTo(0.15, withinPercentage(2));
        assertThat(layers.get(1).velocityMPerNs()).isCloseTo(0.1, withinPercentage(3));
        assertThat(layers.get(1).depthM()).isCloseTo(1.7, withinPercentage(3));
    }

    @Test
    void dixsFormulaGivesEachLayerWhicheverWayTheAntennasMove() {
        for (VelocityAnalysis analysis : List.of(
                analyse(gather(0.05, x -> 0.4 + x, 1), GatherKind.WARR),
                analyse(gather(0.05, x -> 3.35 - x, 1), GatherKind.WARR),
                analyse(gather(0.025, x -> 0.4 + 2 * x, 1), GatherKind.CMP))) {
            assertTheLayers(analysis);
            assertThat(analysis.warnings()).isEmpty();
        }
    }

    @Test
    void aMidpointFileThatHoldsSeparationsIsToldByItsAirWave() {
        VelocityAnalysis analysis = analyse(gather(0.05, x -> 0.4 + x, 1), GatherKind.CMP);

        assertTheLayers(analysis);
        assertThat(analysis.warnings()).singleElement().asString().contains("separation instead");
    }

    @Test
    void aWrongStepIsWarnedOfAndWidensTheInterval() {
        VelocityAnalysis analysis = analyse(gather(0.04, x -> 0.4 + 1.25 * x, 1), GatherKind.WARR);

        assertThat(analysis.warnings())
                .singleElement()
                .asString()
                .containsPattern("0\\.2(39|40|41) m/ns, not at the speed of light");
        assertThat(analysis.of(EventKind.GROUND_WAVE).get(0).eps().contains(4)).isTrue();
    }

    @Test
    void withoutAnAirWaveTheGeometryIsUnchecked() {
        VelocityAnalysis analysis = analyse(gather(0.05, x -> 0.4 + x, 0), GatherKind.WARR);

        assertThat(analysis.of(EventKind.AIR_WAVE)).isEmpty();
        assertThat(analysis.of(EventKind.GROUND_WAVE).get(0).velocityMPerNs()).isCloseTo(0.15, withinPercentage(1));
        assertThat(analysis.warnings().get(0)).contains("unchecked");
    }

    @Test
    void noiseAndAnOrdinaryLineGiveNoNumber() {
        for (RaySurvey survey : List.of(
                new RaySurvey(100, 0.05, 400).noise(1, 1, 3),
                new RaySurvey(100, 0.05, 400)
                        .directWave()
                        .event(x -> 2 + 3 * x, x -> 1)
                        .noise(0.03, 1, 3))) {
            assertThat(analyse(survey, GatherKind.WARR).estimates()).isEmpty();
        }
    }
}
