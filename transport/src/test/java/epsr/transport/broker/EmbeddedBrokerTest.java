package epsr.transport.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.transport.fixture.Examples;
import epsr.transport.fixture.Inbox;
import epsr.transport.fixture.Patience;
import epsr.transport.fixture.Schemas;
import epsr.transport.fixture.Sender;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Message;
import epsr.transport.link.Password;
import epsr.transport.publish.Publisher;
import epsr.transport.publish.PublisherOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedBrokerTest {
    @TempDir
    Path folder;

    @Test
    void itRefusesToLeaveLoopbackWithoutALogin() {
        assertThatThrownBy(() -> EmbeddedBroker.start("0.0.0.0", 0, null, Password.of("secret")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("give it a user name and password");
        assertThatThrownBy(() -> EmbeddedBroker.start("0.0.0.0", 0, "crew", null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no password");
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> EmbeddedBroker.start(busy.getLocalPort()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("port " + busy.getLocalPort(), "give another port");
        }
    }

    @Test
    void withALoginItTakesNoOther() {
        try (var broker = EmbeddedBroker.start("127.0.0.1", 0, "crew", Password.of("secret"))) {
            assertThat(broker.options().check()).isNull();
            assertThat(login(broker, null, null)).contains("refused a client with no login");
            assertThat(login(broker, "crew", null)).contains("give its password");
            assertThat(login(broker, "crew", Password.of("Secret"))).contains("refused the login");
            assertThat(login(broker, "other", Password.of("secret"))).contains("refused the login");
        }
    }

    private static String login(EmbeddedBroker broker, String name, Password password) {
        return new BrokerOptions(broker.url(), name, password, null, null, null).check();
    }

    @Test
    void aFilterOfVeryManyLevelsIsRefusedAndTheBrokerGoesOn() throws MqttException {
        try (var broker = EmbeddedBroker.start(0);
                var client = new Sender(broker.options())) {
            for (String filter : List.of("a/".repeat(30_000) + "#", "a".repeat(2000))) {
                assertThatThrownBy(() -> client.client.subscribe(filter, 1)).isInstanceOf(MqttException.class);
            }
            client.client.subscribe("a/".repeat(TopicLimits.MAX_LEVELS - 1) + "+", 1);
            String deepest = "a/".repeat(TopicLimits.MAX_LEVELS - 1) + "b";
            client.client.publish(deepest, new byte[1], 1, false);
            Patience.await().until(() -> client.topicsReceived.contains(deepest));
        }
    }

    @Test
    void anAddressThatComesLateIsWaitedForAndNothingIsLost() {
        var networkUp = new AtomicBoolean();
        var address =
                new ListenAddress("127.0.0.1", 0, host -> networkUp.get() ? InetAddress.getLoopbackAddress() : null);
        try (var broker = EmbeddedBroker.startOrWait(address, null, null);
                Publisher unit = unit(broker)) {
            unit.contact(Examples.contact(0));
            Patience.await().until(() -> unit.linkHealth().failures() > 0);
            assertThat(broker.fault()).contains("127.0.0.1", "bring the network up");

            networkUp.set(true);
            Patience.awaitDelivered(unit);
            Patience.await().until(() -> broker.fault() == null);
            try (var late = new Inbox(broker.options())) {
                assertThat(late.await("contacts", 1).get(0).get("contacts")).hasSize(1);
            }
        }
    }

    private Publisher unit(EmbeddedBroker broker) {
        return Publisher.start(
                PublisherOptions.of(broker.options(), Examples.UNIT, folder).withBatch(Duration.ofMillis(5)),
                Examples.RUN,
                null);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aStalledSubscriberHoldsEstimatesBackButNoAlertAndLosesNothing(int qos) throws Exception {
        int count = 30_000;
        var stall = new CountDownLatch(1);
        var got = new AtomicInteger();
        try (var broker = EmbeddedBroker.start(0);
                var slow = new Sender(broker.options(), "slow", true);
                var alarm = new Sender(broker.options(), "alarm", true);
                Publisher unit = unit(broker)) {
            slow.client.subscribe("epsr/+/estimates", qos, (topic, message) -> {
                stall.await(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
                got.addAndGet(Schemas.parse(message.getPayload()).size());
            });
            alarm.client.subscribe("epsr/+/alert", 1);
            for (int seq = 0; seq < count; seq++) {
                unit.estimate(Examples.report(seq));
                if (seq % 5000 == 0) {
                    Patience.await().until(() -> unit.outboxHealth().unsaved() == 0);
                }
            }
            try {
                Patience.await().until(() -> broker.fault() != null);
                unit.alert(Examples.alert(0));
                Patience.await().until(() -> !alarm.topicsReceived.isEmpty());
                assertThat(unit.outboxHealth().backlog()).isPositive();
            } finally {
                stall.countDown();
            }
            Patience.await().until(() -> got.get() >= count);
            assertThat(got).hasValue(count);
        }
    }

    @Test
    void aLastingSessionThatIsAwayGetsAllThatWasAcknowledged() throws Exception {
        int count = 40;
        try (var broker = EmbeddedBroker.start(0);
                var sender = new Sender(broker.options())) {
            try (var away = new Sender(broker.options(), "away", false)) {
                away.client.subscribe("#", 1);
            }
            var acknowledged = new AtomicInteger();
            var sending =
                    CompletableFuture.runAsync(() -> IntStream.range(0, count).forEach(k -> {
                        sender.send(new Message("t/" + k, new byte[1 << 20], false));
                        acknowledged.incrementAndGet();
                    }));
            Patience.await().until(() -> broker.fault() != null);
            assertThat(broker.fault()).contains("'away' is away");
            assertThat(acknowledged.get()).isBetween(23, 28);
            try (var back = new Sender(broker.options(), "away", false)) {
                Patience.await()
                        .until(() -> sending.isDone()
                                && Set.copyOf(back.topicsReceived).size() == count);
            }
        }
    }
}
