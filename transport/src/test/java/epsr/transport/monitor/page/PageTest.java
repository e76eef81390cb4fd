package epsr.transport.monitor.page;

import static epsr.transport.monitor.Messages.METAL;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.POOR;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static epsr.transport.monitor.Messages.examined;
import static epsr.transport.monitor.Messages.gap;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.broker.EmbeddedBroker;
import epsr.transport.fixture.Patience;
import epsr.transport.fixture.Sender;
import epsr.transport.link.Message;
import epsr.transport.monitor.LongDrive;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.Monitor;
import epsr.transport.monitor.MonitorOptions;
import epsr.transport.monitor.fleet.Fleet;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The page in Chromium, fed through a broker. */
@Tag("external")
class PageTest {
    private static final String HATCH = "e07000";
    private static final String DOTS = "7d8793";
    private static final String SOIL_COLOUR = "22958a";
    private static final String PLASTIC_COLOUR = "34618c";

    /** A unit that may be silent for minutes stays live however slowly the test runs. */
    private static Message patient(Message status) {
        return edited(status, json -> json.put("interval_s", 100).put("rate_per_s", 0.01));
    }

    private static final Message PATIENT = patient(ROVER.running());

    private static EmbeddedBroker broker;
    private static Sender sender;
    private static Browser browser;
    private Monitor monitor;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(0);
        sender = new Sender(broker.options());
        browser = new Browser();
    }

    @AfterAll
    static void stop() throws Exception {
        browser.close();
        sender.close();
        broker.close();
    }

    @BeforeEach
    void open() {
        browser.resize(1440, 900, false);
        open(broker);
    }

    private void open(EmbeddedBroker from) {
        monitor = Monitor.start(from.options(), MonitorOptions.page(0));
        assertThat(monitor.awaitConnected(Patience.LIMIT)).isTrue();
        browser.driver.get(monitor.address().toString());
        shows("condition", "NO UNIT");
        assertThat(browser.errors()).isEmpty();
    }

    @AfterEach
    void close() {
        browser.driver.get("about:blank");
        browser.errors();
        monitor.close();
    }

    private static void soon(ThrowingRunnable assertion) {
        Patience.await().untilAsserted(assertion);
    }

    private static void shows(String id, String... texts) {
        soon(() -> assertThat(browser.text(id)).contains(texts));
    }

    /** Eight stretches of 1.25 m on two channels: the fifth never comes, and the last is not reached. */
    private static void drive() {
        List<Estimate> stretches = List.of(SOIL, PLASTIC, METAL, SKIPPED, SOIL, POOR, SOIL);
        sender.send(PATIENT, ROVER.profile(0, 0), ROVER.contact(0, 37, "plastic", "wood"));
        for (int seq = 0; seq < 175; seq++) {
            Estimate estimate = stretches.get(seq / 25);
            if (seq / 25 != 4) {
                sender.send(
                        ROVER.estimate(0, seq, estimate),
                        ROVER.estimate(1, seq, estimate.target() == null ? estimate : SOIL));
            }
        }
        sender.send(ROVER.survey(IntStream.of(0, 1)
                .boxed()
                .flatMap(k -> Stream.of(examined(k, 0, 3.7), gap(k, 3.7, 7.5, "skipped"), examined(k, 7.5, 8.7)))
                .toArray(Stretch[]::new)));
        shows("health", "of 350");
        browser.click("#span option[value='10']");
    }

    private static List<String> colours(int stretch, double depthM) {
        // The picture runs from a tenth of the span above the ground to a little more below the reach.
        return browser.colours((stretch + 0.5) / 8, (depthM - 0.36) / (0.848 - 0.36));
    }

    @Test
    void drawsWhatWasFoundAndWhatWasNotExamined() throws IOException {
        drive();
        soon(() -> assertThat(colours(6, 0.55)).containsExactly(SOIL_COLOUR));
        browser.photograph("desktop");
        assertThat(colours(0, 0.55)).containsExactly(SOIL_COLOUR);
        assertThat(colours(0, 0.81)).contains(DOTS).doesNotContain(SOIL_COLOUR);
        assertThat(colours(1, 0.55)).containsExactly(PLASTIC_COLOUR);
        assertThat(colours(2, 0.5)).contains("000000", "ffffff");
        assertThat(colours(2, 0.7)).as("under metal").contains(DOTS);
        for (int stretch : new int[] {3, 4, 7}) {
            assertThat(colours(stretch, 0.55)).contains(HATCH).doesNotContain(SOIL_COLOUR);
        }
        assertThat(colours(5, 0.55))
                .as("a poor fit is striped")
                .contains(SOIL_COLOUR)
                .hasSize(2);

        shows("condition", "LIVE");
        shows("contacts", "2.90", "(2.70 to 3.10)", "plastic, wood", "0.10 m deep");
        shows("health", "2.5 ms", "Missing\n50", "Skipped\n7");
        shows("signal-note", "channel 0, trace 0");
        shows("map-note", "47.1000");

        browser.click("#channel option[value='1']");
        soon(() -> assertThat(colours(1, 0.55)).containsExactly(SOIL_COLOUR));
        assertThat(browser.errors()).isEmpty();
        assertThat(
                        browser.driver.executeScript(
                                "return performance.getEntriesByType('resource').every((r) => r.name.startsWith(location.origin))"))
                .isEqualTo(true);
    }

    @Test
    void fitsATabletEitherWayUp() throws IOException {
        drive();
        for (int[] size : new int[][] {{820, 1180}, {1024, 768}, {390, 844}}) {
            browser.resize(size[0], size[1], true);
            browser.driver.navigate().refresh();
            shows("contacts", "plastic");
            browser.click("#span option[value='10']");
            soon(() -> assertThat(colours(1, 0.53)).containsExactly(PLASTIC_COLOUR));
            browser.photograph("tablet-" + size[0]);
            assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo((long) size[0]);
            assertThat(
                            browser.driver.executeScript(
                                    "return [...document.querySelectorAll('button:not(.pin), select')].every((e) => !e.offsetParent || e.offsetHeight >= 44)"))
                    .isEqualTo(true);
        }
    }

    @Test
    void aUnitThatIsNotLiveIsUnmistakable() throws IOException {
        drive();
        shows("condition", "LIVE");
        assertThat(browser.text("stamp")).isEmpty();

        sender.send(ROVER.running());
        shows("stamp", "STALE");
        assertThat(browser.text("health")).doesNotContain("2.5 ms");

        Messages other = new Messages("rover-2", "c0ffee");
        sender.send(
                ROVER.offline(),
                edited(other.running(), json -> json.put("state", "paused").put("interval_s", 100)));
        shows("stamp", "OFFLINE");
        shows("units", "OFFLINE", "rover-2", "PAUSED");
        browser.photograph("offline");
        assertThat(browser.driver.getTitle()).startsWith("ALARM · OFFLINE");
        assertThat(browser.driver.executeScript(
                        "return getComputedStyle(document.getElementById('banner')).backgroundColor"))
                .isEqualTo("rgb(179, 20, 15)");

        browser.click("#units button:last-child");
        shows("stamp", "PAUSED");
        assertThat(colours(0, 0.55)).as("nothing of the other unit").contains(HATCH);
    }

    @Test
    void saysWhenTheBrokerAndThenTheMonitorAreGone() throws Exception {
        close();
        try (EmbeddedBroker own = EmbeddedBroker.start(0);
                Sender unit = new Sender(own.options())) {
            open(own);
            unit.send(PATIENT, ROVER.estimate(0, 0, SOIL));
            shows("condition", "LIVE");
        }
        shows("stamp", "NO BROKER");
        monitor.close();
        shows("stamp", "NO MONITOR");
    }

    @Test
    void theAlarmIsSeenAndHeardOnATabletUntilAcknowledged() throws IOException {
        browser.resize(1024, 768, true);
        browser.script("""
                window.tones = 0;
                const start = OscillatorNode.prototype.start;
                OscillatorNode.prototype.start = function (at) { window.tones++; start.call(this, at); };
                """);
        browser.tap("h1");
        shows("sound", "Test sound");
        sender.send(patient(ROVER.driving(0, false, 1)), ROVER.estimate(0, 0, SOIL), ROVER.alert(3, 0, 4, -0.5));
        shows("alarm", "4.0 m ahead, 0.5 m left", "#3");
        soon(() -> assertThat((Long) browser.script("return tones")).isGreaterThan(4));

        sender.send(ROVER.estimate(0, 60, SOIL));
        browser.driver.navigate().refresh();
        shows("alarm", "1.0 m ahead");
        shows("contacts", "not yet identified");
        browser.photograph("alarm");
        browser.tap("#acknowledge");
        soon(() -> assertThat(monitor.overview().alarm().count()).isZero());

        sender.send(edited(
                ROVER.contact(3, 80),
                json -> json.putNull("depth_m").put("diameter_m", 0.18).put("not_done", "the fit")));
        shows("contacts", "18 cm across", "Not done: the fit");
        assertThat(browser.text("contacts")).doesNotContain("deep", "–");
        assertThat(browser.count("#alarm[hidden]")).isOne();
    }

    @Test
    void aContactCanBeReviewedWhileNewOnesStillRing() throws IOException {
        drive();
        browser.tap("#acknowledge");
        sender.send(ROVER.fit(0), ROVER.estimate(0, 1000, SOIL));
        soon(() -> assertThat(browser.count("#section-pins .pin")).isZero());

        browser.tap("#contacts button");
        shows("stamp", "REVIEW");
        shows("signal-title", "Fit of contact 0");
        shows("details", "48 m behind", "0.10 m deep");
        soon(() -> assertThat(browser.colours(0.45, 0.38)).containsExactly(PLASTIC_COLOUR));
        browser.photograph("review");

        sender.send(ROVER.estimate(0, 1100, SOIL), ROVER.alert(1, 1100, 0, 0));
        shows("alarm", "level with the antennas");
        assertThat(browser.colours(0.45, 0.38)).containsExactly(PLASTIC_COLOUR);
        browser.tap("#pause");
        soon(() -> assertThat(browser.text("stamp")).isEmpty());
        soon(() -> assertThat(browser.text("section-pins")).isEqualTo("1"));
    }

    @Test
    void pinsAtOnePlaceDoNotHideEachOtherAndARestartIsMarked() throws IOException {
        drive();
        Position before = Messages.stamp(0, 0).position();
        sender.send(
                ROVER.contact(1, 37),
                ROVER.contact(2, 38),
                ROVER.coverage(new Stretch(0, 0, 0, "the unit was not running", before.moved(-1, 0), before)));
        IntStream.range(3, 9).forEach(id -> sender.send(ROVER.contact(id, 160)));
        for (String layer : List.of("section-pins", "map-pins")) {
            soon(() -> assertThat(browser.pinnedObjects(layer)).isEqualTo(9));
        }
        assertThat(browser.text("section-pins").split("\n", -1)).containsExactlyInAnyOrder("0", "1", "2", "×6");
        assertThat(browser.colours(-0.002, 0.4)).containsExactly(HATCH);
        browser.photograph("pins");
    }

    @Test
    void theGroundAheadIsShownWithItsAlerts() throws IOException {
        sender.send(
                patient(ROVER.driving(80, false, 1)),
                ROVER.estimate(0, 80, Messages.FOCUSED),
                ROVER.ground(0, 10, 1),
                ROVER.ground(4, 10, 1),
                ROVER.survey(examined(0, 3, 9)),
                ROVER.alert(0, 80, 6, 1));
        shows("ground-title", "Ground ahead");
        shows("alarm", "6.0 m ahead, 1.0 m right");
        shows("condition", "LIVE");
        // The window runs from 0 to 20 m, and from 2.05 m left to as far right.
        soon(() -> assertThat(browser.colours(0.498, 0.73)).contains("ffffff"));
        assertThat(browser.colours(0.35, 0.3)).allMatch(colour -> colour.charAt(0) <= '1');
        assertThat(browser.colours(0.9, 0.5)).contains(HATCH);
        browser.photograph("ahead");
    }

    @Test
    void aHaltedVehicleIsCalmAndASilentChannelIsNot() {
        sender.send(patient(ROVER.driving(0, true, 2)));
        shows("condition", "HALTED");
        assertThat(browser.count("body[data-level=live]")).isOne();
        sender.send(patient(ROVER.driving(40, false, 2, 1)), ROVER.estimate(0, 40, SOIL));
        shows("stamp", "CHANNEL SILENT");
        shows("health", "silent: channel 1");
    }

    @Test
    void anOpenPageGetsEveryContactBackFromAMonitorThatRestarts() throws Exception {
        Message list = ROVER.list(2, List.of(ROVER.contact(0, 0, "first"), ROVER.contact(1, 40, "second")));
        try (EmbeddedBroker own = EmbeddedBroker.start(0);
                Sender unit = new Sender(own.options())) {
            int port = monitor.address().getPort();
            sender.send(ROVER.contact(5, 0, "other"));
            shows("contacts", "other");
            monitor.close();
            unit.send(new Message(list.topic(), list.payload(), true));
            monitor = Monitor.start(own.options(), MonitorOptions.page(port));
            shows("contacts", "first", "second");
            shows("alarm", "2 OBJECTS");
        }
    }

    @Test
    void fiftyKilometresAndFiveThousandContactsLeaveThePageSmall() throws IOException {
        Fleet fleet = new Fleet(() -> 0);
        LongDrive.feed(fleet);
        try (PageServer server = PageServer.bind(MonitorOptions.page(0).page())) {
            server.serve(fleet, () -> fleet.overview(Messages.CONNECTED, 0));
            browser.resize(1180, 820, true);
            browser.driver.get(server.address().toString());
            shows("contact-count", "of 5,000");
            browser.tap("#map-extent");
            browser.click("#span option[value='all']");
            for (String layer : List.of("section-pins", "map-pins")) {
                soon(() -> assertThat(browser.pinnedObjects(layer)).isEqualTo(LongDrive.CONTACTS));
            }
            browser.photograph("long-drive");
            assertThat(browser.count("*")).isLessThan(1500);
            assertThat(
                            (Long)
                                    browser.script(
                                            "return fetch(performance.getEntriesByType('resource').findLast((r) => r.name.includes('state?')).name.replace(/revision=\\d+/, 'revision=9999')).then((r) => r.text()).then((t) => t.length)"))
                    .isLessThan(400_000);

            browser.click("#span option[value='20']");
            browser.script(
                    "const s = document.getElementById('scroll'); s.value = 25000; s.dispatchEvent(new Event('input'))");
            shows("section-pins", "2499", "2500");
            browser.tap("#section-pins .pin[aria-label='object 2500']");
            shows("details", "at 25005.00 m");
            shows("contact-count", "2,451–2,500");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aTabletsClockThatJumpsChangesNothing() {
        sender.send(PATIENT, ROVER.estimate(0, 0, SOIL));
        shows("condition", "LIVE");
        browser.script("const now = Date.now; let calls = 0; Date.now = () => now() + (calls++ % 2 ? 1e11 : -1e11)");
        sender.send(edited(ROVER.estimate(0, 1, SOIL), json -> json.put("time", "1970-01-01T00:00:00Z")));
        shows("readout", "trace 1,");
        shows("condition", "LIVE");
    }

    @Test
    void theReadoutSaysWhenValuesAreApparent() {
        sender.send(PATIENT, edited(ROVER.estimate(0, 0, SOIL), json -> json.put("apparent", true)));
        shows("readout", "converged, apparent: 6.00");
    }

    @Test
    void messageTextIsNeverMarkupAndRubbishIsCounted() {
        String markup = "<img src=x onerror=\"document.title='owned'\"><b>";
        Messages hostile = new Messages("rover-1", markup);
        sender.send(
                new Message("epsr/<b>/status", markup.getBytes(UTF_8), false),
                edited(
                        hostile.running(),
                        json -> json.put("fault", markup).put("method", markup).put("interval_s", 100)),
                edited(hostile.estimate(0, 0, SOIL), json -> json.put("status", markup)),
                edited(hostile.profile(0, 0), json -> json.put("status", markup)),
                edited(
                        hostile.contact(0, 0, markup),
                        json -> json.putObject("seq").put("toString", 1)));
        for (String id : List.of("warnings", "health", "readout", "profile-note", "contacts")) {
            shows(id, markup);
        }
        shows("warnings", "malformed messages: 1", "epsr/<b>/status");
        assertThat(browser.driver.executeScript("return document.querySelectorAll('img, b').length"))
                .isEqualTo(0L);
        assertThat(browser.text("condition")).doesNotContain("FAULT");
        assertThat(browser.errors()).isEmpty();
    }
}
