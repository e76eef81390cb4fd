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
import java.util.List;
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
        assertThat(fleet.view("rover-1", ViewRequest.live(20), true).ground().run())
                .isEqualTo(ROVER.run());
        assertThat(after(
                        0,
                        edited(
                                ROVER.running(),
                                json -> json.withObjectProperty("outbox").put("backlog", 5000))))
                .isEqualTo(UnitCondition.BEHIND);
    }

    @Test
    void aHaltedVehicleIsNoFaultUnlessItsRadarIsGone() {
        after(0, ROVER.driving(0, false, 1), ROVER.estimate(0, 0, SOIL));
        assertThat(after(60, ROVER.driving(0, true, 1))).isEqualTo(UnitCondition.HALTED);
        assertThat(after(
                        0,
                        edited(
                                ROVER.driving(0, true, 1),
                                json -> json.withObjectProperty("source").put("connected", false))))
                .isEqualTo(UnitCondition.NO_DATA);
        assertThat(after(0, ROVER.driving(20, false, 1))).isEqualTo(UnitCondition.NO_DATA);
        assertThat(after(0, ROVER.driving(20, true, 1), ROVER.estimate(0, 1, SOIL)))
                .isEqualTo(UnitCondition.LIVE);
    }

    @Test
    void aSilentChannelIsNotLive() {
        assertThat(after(0, ROVER.driving(0, false, 2, 1), ROVER.estimate(0, 0, SOIL)))
                .isEqualTo(UnitCondition.CHANNEL_SILENT);
    }

    @Test
    void focusedTracesAreNoFaultWhileThereIsOdometry() {
        assertThat(after(0, ROVER.driving(0, false, 1), ROVER.estimate(0, 0, Messages.FOCUSED)))
                .isEqualTo(UnitCondition.LIVE);
        assertThat(fleet.overview(CONNECTED, 0).units().get(0).unexamined()).isZero();
        assertThat(after(
                        0,
                        edited(
                                ROVER.driving(0, false, 1),
                                json -> json.withObjectProperty("drive").putNull("odometry"))))
                .isEqualTo(UnitCondition.NOT_EXAMINING);
    }

    @Test
    void aPoorFitIsExaminedOnlyOverASmallObjectAndElseGivesItsRemedy() {
        after(
                0,
                ROVER.running(),
                edited(ROVER.estimate(0, 0, Messages.POOR), json -> json.put("diagnosis", "at_bound")));
        assertThat(fleet.overview(CONNECTED, 0).units().get(0).reason()).contains("--eps-max");
        assertThat(after(0, edited(ROVER.estimate(0, 1, Messages.POOR), json -> json.put("diagnosis", "small_object"))))
                .isEqualTo(UnitCondition.LIVE);
    }

    @Test
    void listsAndSurveyPagesAreNoSignOfLife() {
        after(0, ROVER.running(), ROVER.estimate(0, 0, SOIL));
        assertThat(after(4, ROVER.list(0, List.of()), ROVER.survey(Messages.examined(0, 0, 1))))
                .isEqualTo(UnitCondition.STALE);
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
