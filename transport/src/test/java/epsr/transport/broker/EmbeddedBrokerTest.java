package epsr.transport.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.transport.fixture.Patience;
import epsr.transport.fixture.Sender;
import epsr.transport.link.BrokerOptions;
import epsr.transport.link.Password;
import epsr.transport.link.Subscriber;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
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
    void aSubscriberThatIsAwayLosesItsOldestAndHarmsNoOther() throws MqttException, InterruptedException {
        int count = 40;
        byte[] payload = new byte[1 << 20];
        var promptGot = new Semaphore(0);
        try (var broker = EmbeddedBroker.start(0);
                var sender = new Sender(broker.options());
                var prompt = Subscriber.start(broker.options(), "#", message -> promptGot.release())) {
            try (var away = new Sender(broker.options(), "away", false)) {
                away.client.subscribe("#", 1);
            }
            assertThat(prompt.awaitConnected(Patience.LIMIT)).isTrue();
            for (int i = 1; i <= count; i++) {
                sender.client.publish("t/" + i, payload, 1, false);
                assertThat(promptGot.tryAcquire(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
            }
            Patience.await()
                    .until(() -> MoquetteWorkarounds.heldBytes()
                            <= MoquetteWorkarounds.MAX_HELD_BYTES + 2L * payload.length);
            try (var back = new Sender(broker.options(), "away", false)) {
                Patience.await().until(() -> back.topicsReceived.contains("t/" + count));
                assertThat(back.topicsReceived).doesNotContain("t/1");
            }
        }
    }
}
