package epsr.transport.monitor;

import static epsr.transport.fixture.Examples.RUN;
import static epsr.transport.fixture.Examples.UNIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.fixture.Examples;
import epsr.transport.fixture.Mosquitto;
import epsr.transport.fixture.Patience;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.RecordMessages;
import epsr.transport.publish.Publisher;
import epsr.transport.publish.PublisherOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A monitor that starts after the drive, on a broker that has restarted and kept nothing. */
class LateMonitorTest {
    private static final int CONTACTS = 5000;

    @TempDir
    Path folder;

    private Publisher afterFiftyKilometres(BrokerOptions broker) {
        Publisher unit = Publisher.start(PublisherOptions.of(broker, UNIT, folder.resolve("outbox")), RUN, null);
        unit.earlierContacts(IntStream.range(0, CONTACTS - 1)
                .mapToObj(id -> RecordMessages.contact(UNIT, "earlier", Examples.contact(id)))
                .toList());
        unit.contact(Examples.contact(CONTACTS - 1));
        unit.coverage(Messages.examined(0, 0, 50_000));
        unit.coverage(Messages.gap(0, 20_000, 20_001.5, "no traces"));
        unit.status(Examples.status());
        Patience.awaitDelivered(unit);
        return unit;
    }

    /** The first monitor sees the unit fill the new broker. The second has only what the broker retains. */
    private static void assertMonitorsGetItAll(BrokerOptions broker) {
        for (int round = 0; round < 2; round++) {
            try (Monitor monitor = Monitor.start(broker, MonitorOptions.page(0))) {
                Patience.await().pollInterval(Duration.ofMillis(200)).untilAsserted(() -> {
                    assertThat(monitor.overview().alarm().count()).isEqualTo(CONTACTS);
                    try (InputStream csv = monitor.address()
                            .resolve("coverage.csv?unit=" + UNIT)
                            .toURL()
                            .openStream()) {
                        assertThat(new String(csv.readAllBytes(), UTF_8))
                                .hasLineCount(4)
                                .contains(
                                        ",0,20000,true,", ",20000,20001.5,false,\"no traces\"", ",20001.5,50000,true,");
                    }
                });
                assertThat(monitor.overview().units().get(0).warnings()).isEmpty();
                assertThat(monitor.overview().malformed()).isZero();
            }
        }
    }

    @Test
    void getsEveryContactAndAllCoverageFromTheEmbeddedBroker() {
        EmbeddedBroker first = EmbeddedBroker.start(0);
        try (first;
                Publisher unit = afterFiftyKilometres(first.options())) {
            first.close();
            try (EmbeddedBroker second = EmbeddedBroker.start(first.port())) {
                assertMonitorsGetItAll(second.options());
            }
        }
    }

    @Test
    @Tag("external")
    void getsThemFromAStockMosquittoWithTheMessageLimitOfAManagedBroker() throws IOException {
        try (var broker = new Mosquitto(
                        folder, "listener PORT 127.0.0.1\nallow_anonymous true\nmax_packet_size 131072\n");
                Publisher unit = afterFiftyKilometres(broker.options())) {
            broker.stop();
            broker.start();
            assertMonitorsGetItAll(broker.options());
        }
    }
}
