package epsr.transport.monitor.fleet;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.link.Message;
import epsr.transport.monitor.Messages;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlarmTest {
    private final Fleet fleet = new Fleet(() -> 0);

    private FleetOverview.Alarm after(Message... messages) {
        List.of(messages).forEach(message -> fleet.add(Messages.read(message)));
        return fleet.overview(CONNECTED, 0).alarm();
    }

    private String where(Message... messages) {
        return after(messages).lines().get(0).where();
    }

    @Test
    void anObjectRingsOnceUntilAcknowledgedAndAgainWhenTheVehicleComesBack() {
        assertThat(after(ROVER.alert(0, 10, 4, 0)).count()).isOne();
        fleet.acknowledge(after().newest());
        assertThat(after(ROVER.alert(0, 10, 4, 0), ROVER.contact(0, 90), ROVER.list(1, List.of(ROVER.contact(0, 90))))
                        .count())
                .isZero();
        assertThat(after(ROVER.alert(0, 500, 4, 0)).lines())
                .singleElement()
                .returns("object of permittivity 2.9", FleetOverview.AlarmLine::what);
    }

    @Test
    void anObjectThatCameAfterTheOperatorLookedGoesOnRinging() {
        long seen = after(ROVER.contact(0, 0)).newest();
        after(ROVER.contact(1, 50));
        fleet.acknowledge(seen);
        assertThat(after().lines()).extracting(FleetOverview.AlarmLine::id).containsExactly(1L);
    }

    @Test
    void theDirectionFollowsTheVehicle() {
        assertThat(where(ROVER.driving(0, false, 1), ROVER.alert(0, 0, 6, -0.8)))
                .isEqualTo("6.0 m ahead, 0.8 m left");
        assertThat(where(ROVER.estimate(0, 40, SOIL))).isEqualTo("4.0 m ahead, 0.8 m left");
        assertThat(where(ROVER.estimate(0, 20, SOIL))).as("a late record").startsWith("4.0 m ahead");
        assertThat(where(ROVER.driving(150, true, 1))).isEqualTo("1.5 m behind, 0.8 m left");
        assertThat(where(ROVER.offline())).endsWith("when the vehicle was last heard");
    }

    @Test
    void anEarlierRunsObjectIsPlacedByPositionAndNeverByItsDistance() {
        Messages next = new Messages("rover-1", "next");
        Message restarted = edited(
                next.driving(40, false, 1),
                json -> json.withObjectProperty("drive").put("distance_m", 0));
        assertThat(where(ROVER.alert(0, 0, 6, 0.8), restarted)).isEqualTo("4.0 m ahead, 0.8 m right");
        assertThat(where(edited(
                        restarted, json -> json.withObject("/drive/position").remove("heading_deg"))))
                .isEqualTo("4.1 m to the east");
        assertThat(where(edited(
                        restarted, json -> json.withObjectProperty("drive").putNull("position"))))
                .startsWith("place unknown");
    }

    @Test
    void theNearestObjectAheadIsNamedFirstAmongMany() {
        after(ROVER.driving(1000, false, 1), ROVER.alert(100, 1000, 3, 0), ROVER.alert(101, 1000, 8, 0));
        FleetOverview.Alarm alarm = after(ROVER.list(
                50,
                IntStream.range(0, 50)
                        .mapToObj(id -> ROVER.contact(id, 20L * id))
                        .toList()));
        assertThat(alarm.count()).isEqualTo(52);
        assertThat(alarm.lines()).extracting(FleetOverview.AlarmLine::id).containsExactly(100L, 101L, 49L);
    }
}
