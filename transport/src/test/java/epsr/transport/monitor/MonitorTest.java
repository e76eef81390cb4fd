package epsr.transport.monitor;

import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SOIL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.fixture.Patience;
import epsr.transport.fixture.Sender;
import epsr.transport.link.Message;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.FleetOverview.UnitSummary;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private static EmbeddedBroker broker;
    private static Sender sender;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = EmbeddedBroker.start(0);
        sender = new Sender(broker.options());
    }

    @AfterAll
    static void stopBroker() throws Exception {
        sender.close();
        broker.close();
    }

    private static Monitor watch(String unit, MessageSink sink) {
        Monitor monitor = Monitor.start(broker.options(), new MonitorOptions(unit, null, List.of(sink)));
        assertThat(monitor.awaitConnected(Patience.LIMIT)).isTrue();
        return monitor;
    }

    @Test
    void passesEachMessageOnceSurvivesRubbishAndReportsAGapWithoutBeingClosed() {
        List<ReceivedMessage> got = new CopyOnWriteArrayList<>();
        try (Monitor monitor = watch(null, got::add)) {
            sender.send(
                    ROVER.estimate(0, 0, SOIL),
                    ROVER.estimate(0, 0, SOIL),
                    new Message("epsr/rover-1/estimate/0", "{\"schema\":".getBytes(UTF_8), false),
                    ROVER.contact(0, 0),
                    ROVER.contact(0, 0),
                    ROVER.estimate(0, 4, SOIL));
            Patience.await().until(() -> got.size() == 4);

            assertThat(got).last().isEqualTo(new ReceivedMessage.GapMessage("rover-1", "b41f09", 0, 1, 3));
            assertThat(monitor.overview().malformed()).isEqualTo(1);
            assertThat(monitor.overview().units().get(0))
                    .extracting(
                            UnitSummary::records, UnitSummary::contacts, UnitSummary::duplicates, UnitSummary::missing)
                    .containsExactly(2L, 1L, 2L, 3L);
        }
        assertThat(got).hasSize(4);
    }

    @Test
    void watchesOneUnitOnlyAndReportsItsLastGapOnClosing() {
        List<ReceivedMessage> got = new CopyOnWriteArrayList<>();
        try (Monitor monitor = watch("rover-1", got::add)) {
            sender.send(new Messages("rover-2", "a").estimate(0, 0, SOIL));
            sender.send(ROVER.estimate(0, 0, SOIL), ROVER.estimate(0, 2, SOIL));
            Patience.await().until(() -> got.size() >= 2);
            assertThat(monitor.overview().units()).extracting(UnitSummary::name).containsExactly("rover-1");
        }
        assertThat(got).hasSize(3).last().isInstanceOf(ReceivedMessage.GapMessage.class);
    }

    @Test
    void aSinkThatFailsEndsTheMonitorWithItsReason() throws Exception {
        Monitor monitor = watch(null, message -> {
            throw new IOException("the disk is full");
        });
        sender.send(ROVER.running());
        assertThat(monitor.awaitEnd(Patience.LIMIT)).isTrue();
        assertThatThrownBy(monitor::close).hasMessage("the disk is full");
    }

    @Test
    void aStalledSinkLosesEstimatesCountedButNoContact() throws Exception {
        Semaphore gate = new Semaphore(0);
        AtomicLong estimates = new AtomicLong();
        AtomicLong contacts = new AtomicLong();
        SinkQueue outlet = new SinkQueue(
                message -> {
                    gate.acquireUninterruptibly();
                    (message instanceof ReceivedMessage.ContactMessage ? contacts : estimates).incrementAndGet();
                },
                failure -> {});
        ReceivedMessage estimate = Messages.read(ROVER.estimate(0, 0, SOIL));
        for (int k = 0; k < 100_000; k++) {
            outlet.offer(estimate);
        }
        outlet.offer(Messages.read(ROVER.contact(0, 0)));
        gate.release(Integer.MAX_VALUE);
        outlet.close();

        assertThat(contacts).hasValue(1);
        assertThat(estimates.get()).isBetween(10_000L, 50_000L).isEqualTo(100_000 - outlet.dropped());
    }
}
