package epsr.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Status;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Scenes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inverter against the simulator, with which it shares no model. In the scenes, a semicolon ends a line. */
class SimulatedSceneTest {
    private static final String QUIET = "[receiver];noise=0.003;";
    private static final String FIELD = "[radar];samples=128;interval_ns=0.08;spreading='point';[receiver];bits=16;"
            + "noise=0.004;direct_wave=1.5;offset=0.03;offset_drift=0.01;gain_drift=0.03;jitter_ps=20;wow=0.005;"
            + "[lane];length_m=100;step_m=1;bounce_m=0.015;";
    private static final String SANDWICH =
            "[[layer]];eps=6;thickness_m=0.1;[[layer]];eps=2.9;thickness_m=0.08;[[layer]];eps=6;";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "pulse='monocycle'",
                "samples=80;interval_ns=0.133",
                "spreading='line';plate_distance_m=0.3",
                "spreading='point';plate_distance_m=0.55",
                "kind='step'",
                "kind='sweep';samples=146",
                "kind='sweep';samples=101;start_ghz=0.5;stop_ghz=2.5;spreading='point'",
                "look_angle_deg=45",
                "look_angle_deg=45;polarisation='vertical'",
                "look_angle_deg=30;spreading='point'"
            })
    void everyKindOfRadarFindsTheBuriedLayer(String radar) {
        Estimate estimate = first("[radar];" + radar + ";" + QUIET + SANDWICH);

        assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
        assertThat(estimate.layers()).hasSize(3);
        assertLayer(estimate.layers().get(0), 0.4, 6, 3);
        assertLayer(estimate.layers().get(1), 0.5, 2.9, 5);
        assertLayer(estimate.layers().get(2), 0.58, 6, 8);
        assertThat(estimate.target().layer()).isEqualTo(estimate.layers().get(1));
    }

    @ParameterizedTest
    @CsvSource({"horizontal,60", "vertical,30", "vertical,55"})
    void aTiltedBeamReadsAHalfSpace(String polarisation, int angleDeg) {
        Estimate estimate = first("[radar];look_angle_deg=" + angleDeg + ";polarisation='" + polarisation + "';" + QUIET
                + "[[layer]];eps=9");
        assertThat(estimate.layers()).hasSize(1);
        assertLayer(estimate.layers().get(0), 0.4, 9, 3);
    }

    @Test
    void lossIsMeasuredAndDoesNotBiasWhatLiesUnderIt() {
        Estimate estimate = first(QUIET + SANDWICH.replace("eps=6;", "eps=6;conductivity_s_per_m=0.03;"));

        assertThat(estimate.layers()).hasSize(3);
        assertThat(dielectric(estimate, 0).conductivitySPerM().contains(0.03)).isTrue();
        assertThat(dielectric(estimate, 0).conductivitySPerM().low()).isPositive();
        assertThat(dielectric(estimate, 1).eps().contains(2.9)).isTrue();
    }

    @Test
    void metalIsMetalAndTheReachEndsAtIt() {
        for (Estimate estimate :
                all(FIELD + "[[layer]];eps=6;conductivity_s_per_m=0.01;thickness_m=0.15;[[layer]];metal=true", 10)) {
            assertThat(estimate.layers()).hasSize(2);
            Layer metal = estimate.target().layer();
            assertThat(metal).isInstanceOf(Layer.Metal.class);
            assertThat(metal.topM() - estimate.layers().get(0).topM()).isCloseTo(0.15, within(0.005));
            assertThat(estimate.reachM()).isCloseTo(metal.topM(), within(0.02));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.8, 14})
    void aDiscOfTheStatedSizeGivesItsPermittivity(double eps) {
        Estimate estimate = first("object_diameter_m=0.2;[radar];spreading='point';" + QUIET
                + "[[layer]];eps=6;[[object]];along_m=0;depth_m=0.1;thickness_m=0.07;diameter_m=0.2;eps=" + eps);

        assertLayer(estimate.target().layer(), 0.5, eps, 20);
        assertThat(((Layer.Dielectric) estimate.target().layer()).eps().contains(eps))
                .isTrue();
    }

    @Test
    void aMetalDiscOfTheStatedSizeIsMetal() {
        Estimate estimate = first("object_diameter_m=0.2;[radar];spreading='point';" + QUIET
                + "[[layer]];eps=6;[[object]];along_m=0;depth_m=0.1;thickness_m=0.07;diameter_m=0.2;metal=true");
        assertThat(estimate.target().layer()).isInstanceOf(Layer.Metal.class);
    }

    @Test
    void bareGroundHasNoPhantomLayers() {
        assertThat(all(FIELD + "[[layer]];eps=6;conductivity_s_per_m=0.01", 100))
                .allMatch(estimate -> estimate.status() == Status.CONVERGED)
                .filteredOn(estimate -> estimate.layers().size() != 1)
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void intervalsCoverTheTruthUnderDriftJitterAndBounce() {
        List<Estimate> estimates = all(FIELD + SANDWICH, 100);
        double[] truth = {6, 2.9, 6};
        for (int layer = 0; layer < truth.length; layer++) {
            int k = layer;
            assertThat(estimates)
                    .as("layer %d", k)
                    .filteredOn(estimate -> estimate.layers().size() == 3
                            && dielectric(estimate, k).eps().contains(truth[k])
                            && dielectric(estimate, k).eps().high() < 1.3 * truth[k])
                    .hasSizeGreaterThanOrEqualTo(90);
        }
    }

    /** The reach over bare ground is a promise that a change of permittivity by half above it would have shown. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03, 0.1})
    void whatLiesWithinTheReachIsSeen(double conductivitySPerM) {
        String soil = QUIET + "[[layer]];eps=9;conductivity_s_per_m=" + conductivitySPerM;
        double depthM = first(soil).reachM() - 0.4;

        assertThat(depthM).isPositive();
        assertThat(first(soil + ";thickness_m=" + 0.9 * depthM + ";[[layer]];eps=13.5;conductivity_s_per_m="
                                + conductivitySPerM)
                        .layers())
                .hasSizeGreaterThan(1);
    }

    @Test
    void clippingIsCalledSaturated() {
        Estimate estimate = first("[radar];spreading='point';height_m=0.2;plate_distance_m=0.8;"
                + "[receiver];bits=12;gain=1800;noise=0.003;[[layer]];eps=25");
        assertThat(estimate.status()).isEqualTo(Status.SATURATED);
    }

    private static void assertLayer(Layer layer, double topM, double eps, double percent) {
        assertThat(layer.topM()).isCloseTo(topM, within(0.006));
        assertThat(((Layer.Dielectric) layer).eps().value()).isCloseTo(eps, withinPercentage(percent));
    }

    private static Layer.Dielectric dielectric(Estimate estimate, int index) {
        return (Layer.Dielectric) estimate.layers().get(index);
    }

    private static Estimate first(String scene) {
        return all(scene, 1).get(0);
    }

    private static List<Estimate> all(String scene, int traces) {
        Simulation simulation = new Simulation(Scenes.parse(scene.replace(';', '\n')));
        Inverter inverter = new Inverter(simulation.settings(), simulation.plate(), System::nanoTime);
        return IntStream.range(0, traces)
                .mapToObj(index -> inverter.invert(simulation.trace(index).signal()))
                .toList();
    }
}
