package epsr.deploy.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.deploy.config.BrokerChoice;
import epsr.deploy.config.Config;
import epsr.deploy.config.PublishingConfig;
import epsr.deploy.fixture.Patience;
import epsr.deploy.pipeline.PipelineOptions;
import epsr.deploy.source.SourceOptions;
import epsr.deploy.track.TrackPlan;
import epsr.device.source.SceneSpec;
import epsr.inversion.InputException;
import epsr.inversion.Settings;
import epsr.simulator.Simulation;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.link.Subscriber;
import epsr.transport.message.UnitStatus;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplianceTest {

    @TempDir
    Path folder;

    private volatile String status = "{}";

    private RunPlan plan(EmbeddedBroker broker) {
        Simulation simulation = Simulation.of("step");
        Settings settings = simulation.settings();
        return new RunPlan(
                new Config(
                        "rover",
                        folder,
                        new SceneSpec("step"),
                        null,
                        new PipelineOptions(1, Duration.ofSeconds(60), Duration.ZERO),
                        new BrokerChoice.Remote(broker.options()),
                        new PublishingConfig(1 << 24, 0, Duration.ofMillis(100), true, Duration.ZERO),
                        0),
                PendingSource.of(new SceneSpec("step"), simulation, Long.MAX_VALUE),
                SourceOptions.DEFAULT,
                channel -> settings,
                9000.0,
                Instant.now().minusSeconds(3600),
                TrackPlan.DEFAULT);
    }

    private void awaitStatus(Predicate<JsonNode> condition) {
        Patience.await().untilAsserted(() -> assertThat(condition).accepts(new ObjectMapper().readTree(status)));
    }

    private static void command(MqttClient operator, String json) throws Exception {
        operator.publish("epsr/rover/command", json.getBytes(UTF_8), 1, false);
    }

    @Test
    void obeysItsOperatorAndShowsItInTheStatus() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0);
                Subscriber subscriber = Subscriber.start(
                        broker.options(),
                        "epsr/rover/status",
                        message -> status = new String(message.payload(), UTF_8));
                MqttClient operator =
                        new MqttClient("tcp://127.0.0.1:" + broker.port(), "op", new MemoryPersistence())) {
            Appliance appliance = new Appliance(plan(broker));
            FutureTask<UnitStatus.Traces> run = new FutureTask<>(appliance::run);
            new Thread(run).start();
            operator.connect();
            try {
                awaitStatus(now -> now.at("/traces/converged").asInt() > 0
                        && now.path("calibration_age_s").asDouble() >= 3600);
                assertThat(StateDirectory.inUse(folder)).isTrue();
                assertThatThrownBy(new Appliance(plan(broker))::run).isInstanceOf(InputException.class);

                command(operator, "{\"command\": \"pause\"}");
                awaitStatus(now -> now.path("state").asText().equals("paused")
                        && now.at("/traces/skipped").asInt() > 0
                        && now.path("fault").isNull());
                command(operator, "{\"command\": \"method\", \"method\": \"convexification\"}");
                command(operator, "{\"command\": \"deadline\", \"deadline_ms\": 800}");
                command(operator, "{\"command\": \"resume\"}");
                awaitStatus(now -> now.path("state").asText().equals("running")
                        && now.path("method").asText().equals("convexification")
                        && now.path("deadline_ms").asInt() == 800);
                command(operator, "{\"command\": \"deadline\", \"deadline_ms\": null}");
                awaitStatus(now -> now.path("deadline_ms").asInt() == 9000);
            } finally {
                operator.disconnect();
                appliance.stop();
            }
            assertThat(run.get().pending()).isZero();
            assertThat(StateDirectory.inUse(folder)).isFalse();
        }
    }
}
