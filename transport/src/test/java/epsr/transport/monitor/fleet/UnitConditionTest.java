package epsr.transport.monitor.fleet;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.link.Message;
import epsr.transport.message.LinkHealth;
import epsr.transport.monitor.Messages;
import org.junit.jupiter.api.Test;

class UnitConditionTest {
    private long nowNs;
    private final Fleet fleet = new Fleet(() -> nowNs);

    private UnitCondition after(double seconds, Message... messages) {
        nowNs += (long) (seconds * 1e9);
        for (Message message : messages) {
            fleet.add(Messages.read(message));
        }
        return fleet.overview(CONNECTED, 0).units().get(0).condition();
    }

    @Test
    void isLiveOnlyWhileGroundIsBeingExamined() {
        assertThat(after(0, ROVER.running())).isEqualTo(UnitCondition.NO_DATA);
        assertThat(after(0, ROVER.estimate(0, 0, SKIPPED))).isEqualTo(UnitCondition.NOT_EXAMINING);
        assertThat(after(0, ROVER.estimate(0, 1, SOIL))).isEqualTo(UnitCondition.LIVE);
        assertThat(after(2.9)).isEqualTo(UnitCondition.LIVE);
        assertThat(after(0.2)).isEqualTo(UnitCondition.STALE);
        assertThat(after(0, ROVER.running())).isEqualTo(UnitCondition.NO_DATA);
        assertThat(after(0, ROVER.estimate(0, 2, SKIPPED))).isEqualTo(UnitCondition.NOT_EXAMINING);
        assertThat(after(0, ROVER.estimate(0, 3, SOIL))).isEqualTo(UnitCondition.LIVE);
        assertThat(after(0, edited(ROVER.running(), json -> json.put("state", "paused"))))
                .isEqualTo(UnitCondition.PAUSED);
        assertThat(after(0, ROVER.offline())).isEqualTo(UnitCondition.OFFLINE);
        assertThat(after(1000)).isEqualTo(UnitCondition.OFFLINE);
    }

    @Test
    void aRetainedStatusIsNoSignOfLife() {
        Message running = ROVER.running();
        assertThat(after(0, new Message(running.topic(), running.payload(), true)))
                .isEqualTo(UnitCondition.WAITING);
        assertThat(after(4)).isEqualTo(UnitCondition.STALE);
    }

    @Test
    void repeatsOfOldRecordsAreNoSignOfLife() {
        after(0, ROVER.running(), ROVER.estimate(0, 0, SOIL));
        assertThat(after(4, ROVER.estimate(0, 0, SOIL))).isEqualTo(UnitCondition.STALE);
    }

    @Test
    void aSlowUnitIsGivenItsOwnTime() {
        Message slow =
                edited(ROVER.running(), json -> json.put("interval_s", 10).put("rate_per_s", 0.1));
        after(0, slow, ROVER.estimate(0, 0, SOIL));
        assertThat(after(29)).isEqualTo(UnitCondition.LIVE);
        assertThat(after(2)).isEqualTo(UnitCondition.STALE);
    }

    @Test
    void aBacklogOrAnEarlierRunIsNotTheGroundNow() {
        Messages earlier = new Messages("rover-1", "earlier");
        assertThat(after(0, ROVER.running(), earlier.estimate(0, 90, SOIL))).isEqualTo(UnitCondition.BEHIND);
        assertThat(after(0, ROVER.estimate(0, 0, SOIL), earlier.estimate(0, 91, SOIL)))
                .isEqualTo(UnitCondition.LIVE);
        assertThat(fleet.ground("rover-1", null, 512).run()).isEqualTo(ROVER.run());
        assertThat(after(
                        0,
                        edited(
                                ROVER.running(),
                                json -> json.withObjectProperty("outbox").put("backlog", 5000))))
                .isEqualTo(UnitCondition.BEHIND);
    }

    @Test
    void nothingIsLiveWithoutTheBroker() {
        after(0, ROVER.running(), ROVER.estimate(0, 0, SOIL));
        assertThat(fleet.overview(new LinkHealth(false, 0, 1, "refused"), 0)
                        .units()
                        .get(0)
                        .condition())
                .isEqualTo(UnitCondition.NO_BROKER);
    }

    @Test
    void warnsOfContactsFoundBeforeTheMonitorStarted() {
        after(0, edited(ROVER.running(), json -> json.put("contacts", 3)), ROVER.contact(2, 0));
        assertThat(fleet.overview(CONNECTED, 0).units().get(0).warnings())
                .singleElement()
                .asString()
                .endsWith("has not received: 2");
    }
}
