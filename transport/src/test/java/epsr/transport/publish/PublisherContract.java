package epsr.transport.publish;

import static epsr.transport.fixture.Examples.RUN;
import static epsr.transport.fixture.Examples.UNIT;
import static epsr.transport.fixture.Patience.await;
import static epsr.transport.fixture.Patience.awaitConnected;
import static epsr.transport.fixture.Patience.awaitDelivered;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.transport.fixture.Examples;
import epsr.transport.fixture.Inbox;
import epsr.transport.fixture.Relay;
import epsr.transport.fixture.Schemas;
import epsr.transport.fixture.Sender;
import epsr.transport.link.BrokerOptions;
import epsr.transport.message.Command;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a publisher does with any broker. */
abstract class PublisherContract {
    @TempDir
    Path folder;

    private Relay link;
    private Inbox inbox;

    abstract int port();

    private BrokerOptions broker() {
        return BrokerOptions.of("127.0.0.1:" + port());
    }

    @BeforeEach
    void connect() throws Exception {
        try (var sender = new Sender(broker())) {
            sender.client.publish("epsr/" + UNIT + "/status", new byte[0], 1, true);
            for (String topic : List.of("contacts", "survey/0")) {
                sender.client.publish("epsr/" + UNIT + "/" + topic, new byte[0], 1, true);
            }
            sender.command("", true);
        }
        link = new Relay(port(), false);
        inbox = new Inbox(broker());
    }

    @AfterEach
    void disconnect() throws IOException {
        inbox.close();
        link.close();
    }

    private Publisher offline(long outboxBytes, Consumer<Command> handler) {
        return Publisher.start(
                new PublisherOptions(link.options(), UNIT, folder, outboxBytes, 0.001, true), RUN, handler);
    }

    private Publisher online(Consumer<Command> handler) {
        link.restore();
        Publisher publisher = offline(1 << 24, handler);
        publisher.status(Examples.status());
        awaitConnected(publisher);
        return publisher;
    }

    private static void estimates(Publisher publisher, long from, long to) {
        LongStream.range(from, to).forEach(seq -> publisher.estimate(Examples.report(seq)));
    }

    private void assertArrivedInOrder(long from, long to) {
        await().untilAsserted(() -> assertThat(inbox.of("estimate").stream()
                        .map(json -> json.get("seq").asLong())
                        .distinct()
                        .toList())
                .isEqualTo(LongStream.range(from, to).boxed().toList()));
    }

    @Test
    void everyKindOfMessageArrivesAndObeysItsSchema() throws Exception {
        var done = new CopyOnWriteArrayList<Command>();
        try (Publisher publisher = online(done::add);
                var operator = new Sender(broker())) {
            assertThat(List.of(publisher.wantsProfile(0), publisher.wantsProfile(0)))
                    .containsExactly(true, false);
            publisher.estimate(Examples.report(UNIT, RUN, 0, Examples.detail(new Waveform(0, 1, new double[4096]))));
            publisher.alert(Examples.alert(0));
            publisher.contact(Examples.contact(0));
            publisher.coverage(new Stretch(0, 0, 2, null, null, null));
            publisher.coverage(Examples.unexamined());
            assertThat(publisher.wantsGround()).isTrue();
            publisher.ground(new GroundStrip(1, 3, 0.1, -1, 0.1, 2, List.of(1f, Float.NaN, 20.4f, -3f)));
            assertThat(inbox.await("ground", 1).get(0).get("levels_db")).hasToString("[1,null,20,0]");
            operator.command("{\"id\": \"a\", \"command\": \"pause\"}", false);
            assertThat(inbox.await("reply", 1).get(0).get("ok").asBoolean()).isTrue();
            assertThat(inbox.await("profile", 1).get(0).at("/trace/measured")).hasSize(4096);
            awaitDelivered(publisher);
        }
        assertThat(inbox.awaitState("stopped").at("/outbox/delivered").asLong()).isEqualTo(4);
        assertThat(done).containsExactly(new Command.Pause());
        assertThat(inbox.of("estimate").get(0).has("profile")).isFalse();
        assertThat(inbox.all().stream().map(message -> message.topic().replace("epsr/rover-1/", "")))
                .containsOnly(
                        "status",
                        "estimate/0",
                        "profile/0",
                        "alert",
                        "contact",
                        "contacts",
                        "coverage",
                        "survey/0",
                        "ground",
                        "command",
                        "reply");
        inbox.all().forEach(message -> Schemas.valid(Inbox.kind(message), message.payload()));
        try (var late = new Inbox(broker())) {
            assertThat(late.await("status", 1).get(0).get("state").asText()).isEqualTo("stopped");
            assertThat(late.await("contacts", 1).get(0).get("contacts")).containsExactlyElementsOf(inbox.of("contact"));
            assertThat(late.await("survey", 1).get(0).get("stretches")).hasSize(2);
        }
    }

    @Test
    void theStatusAndContactsPassABacklogAndLossesArePublished() {
        try (Publisher publisher = offline(1 << 20, null)) {
            estimates(publisher, 0, 3000);
            publisher.coverage(Examples.unexamined());
            publisher.contact(Examples.contact(0));
            publisher.alert(Examples.alert(1));
            publisher.status(Examples.status());
            await().until(() -> publisher.outboxHealth().unsaved() == 0
                    && publisher.linkHealth().failures() > 0);
            assertThat(publisher.congested()).isTrue();
            assertThat(publisher.outboxHealth().backlog()).isPositive();

            link.restore();
            awaitDelivered(publisher);
            long lost = inbox.awaitState("running").at("/outbox/lost_estimates").asLong();
            assertThat(lost).isBetween(1000L, 2000L);
            assertArrivedInOrder(lost, 3000);
            assertThat(inbox.all().stream().map(Inbox::kind).limit(4))
                    .containsExactly("alert", "status", "contact", "coverage");
        }
    }

    @Test
    void aLinkCutInTheMiddleOfAMessageLosesNothing() {
        try (Publisher publisher = online(null)) {
            for (long cut = 0; cut < 3; cut++) {
                // Less than a record is let through the first time; later, dozens and a part.
                link.cutAfter(300 + cut * 20_011);
                estimates(publisher, cut * 200, cut * 200 + 200);
                awaitDelivered(publisher);
            }
            assertThat(publisher.linkHealth().reconnects()).isEqualTo(3);
            assertArrivedInOrder(0, 600);
        }
    }

    @Test
    void aRecordWhoseAcknowledgementIsLostIsSentAgainAndTheWillIsRetained() throws IOException {
        try (Publisher publisher = online(null)) {
            link.deafen();
            estimates(publisher, 0, 5);
            inbox.await("estimate", 5);
            assertThat(publisher.outboxHealth().backlog()).isEqualTo(5);
            link.sever();
            inbox.awaitState("offline");
            try (var late = new Inbox(broker())) {
                late.awaitState("offline");
                link.restore();
                late.awaitState("running");
            }
            assertThat(inbox.await("estimate", 10)).hasSize(10);
        }
    }

    @Test
    void whatOneRunLeavesTheNextDelivers() {
        try (Publisher first = offline(1 << 24, null)) {
            estimates(first, 0, 100);
        }
        try (Publisher second = online(null)) {
            estimates(second, 100, 110);
            assertArrivedInOrder(0, 110);
        }
    }

    @Test
    void batchesCarryEveryRecordInOrderThroughACutAndFromAnEarlierRun() {
        try (Publisher first = offline(1 << 24, null)) {
            estimates(first, 0, 1000);
        }
        link.restore();
        link.cutAfter(100_000);
        var options = PublisherOptions.of(link.options(), UNIT, folder).withBatch(Duration.ofMillis(50));
        try (Publisher publisher = Publisher.start(options, RUN, null)) {
            estimates(publisher, 1000, 1500);
            awaitDelivered(publisher);
            assertThat(publisher.outboxHealth().delivered()).isEqualTo(1500);
        }
        await().untilAsserted(() -> assertThat(inbox.of("estimates").stream()
                        .flatMap(batch -> batch.findValues("seq").stream())
                        .map(JsonNode::asLong)
                        .distinct()
                        .toList())
                .isEqualTo(LongStream.range(0, 1500).boxed().toList()));
        assertThat(inbox.of("estimate")).isEmpty();
        assertThat(inbox.of("estimates")).hasSizeLessThan(150);
        assertThat(Schemas.allows("estimates", inbox.of("estimates").get(0))).isTrue();
        assertThat(inbox.all()).allMatch(message -> message.payload().length < 128 << 10);
    }

    @Test
    void aFullDiskStopsNothing() throws IOException {
        link.restore();
        try (FileSystem disk = Jimfs.newFileSystem(
                Configuration.unix().toBuilder().setMaxSize(8192).build())) {
            Files.write(disk.getPath("/hog"), new byte[8192]);
            try (var publisher =
                    Publisher.start(PublisherOptions.of(link.options(), UNIT, disk.getPath("/outbox")), RUN, null)) {
                estimates(publisher, 0, 500);
                await().until(() -> publisher.outboxHealth().fault() != null);
                publisher.status(Examples.status());
                assertArrivedInOrder(0, 500);
                assertThat(inbox.awaitState("running").at("/outbox/fault").asText())
                        .contains("free some space");
            }
        }
    }

    @Test
    void aRetainedCommandIsIgnoredAndAHugeOneRefused() throws Exception {
        var done = new CopyOnWriteArrayList<Command>();
        try (var operator = new Sender(broker())) {
            operator.command("{\"command\": \"pause\"}", true);
            try (Publisher publisher = online(done::add)) {
                operator.command("{\"command\": \"pause\"}" + " ".repeat(1 << 20), false);
                operator.command("{\"command\": \"resume\"}", false);
                List<JsonNode> replies = inbox.await("reply", 2);
                assertThat(replies.get(0).get("error").asText()).contains("longer than 1024 bytes");
                assertThat(done).containsExactly(new Command.Resume());
            }
        }
    }

    @Test
    void commandsAreOffUnlessEnabled() throws Exception {
        try (Publisher publisher = online(null);
                var operator = new Sender(broker())) {
            operator.command("{\"command\": \"pause\"}", false);
            inbox.await("command", 1);
        }
        inbox.awaitState("stopped");
        assertThat(inbox.of("reply")).isEmpty();
    }

    @Test
    void aCommandThatHangsHoldsUpNoRecordAndAFloodIsAnswered() throws Exception {
        var released = new CompletableFuture<Boolean>();
        try (Publisher publisher = online(command -> released.join());
                var operator = new Sender(broker())) {
            for (int i = 0; i < 40; i++) {
                operator.command("{\"command\": \"pause\"}", false);
            }
            assertThat(inbox.await("reply", 1).get(0).get("error").asText()).contains("too many");
            estimates(publisher, 0, 100);
            awaitDelivered(publisher);
            released.complete(true);
            assertThat(inbox.await("reply", 40)).hasSize(40);
        }
    }
}
