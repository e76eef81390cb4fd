package epsr.transport.monitor.terminal;

import static epsr.transport.monitor.Messages.CONNECTED;
import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SKIPPED;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.transport.link.Message;
import epsr.transport.monitor.Messages;
import epsr.transport.monitor.fleet.Fleet;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetTableTest {
    private final Fleet fleet = new Fleet(() -> 0);

    private void add(Message... messages) {
        List.of(messages).forEach(message -> fleet.add(Messages.read(message)));
    }

    private List<String> lines(int rows) {
        return FleetTable.lines("title", fleet.overview(CONNECTED, 0), rows).stream()
                .map(line -> line.text().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void showsUnitsContactsAndChannels() {
        add(ROVER.running(), ROVER.estimate(0, 7, PLASTIC), ROVER.estimate(1, 7, SKIPPED));
        add(ROVER.contact(0, 0, "plastic", "wood"));
        assertThat(lines(23))
                .contains(
                        "rover-1 LIVE 120 2.5 2 1 0 1",
                        "rover-1 0 0.00 0.10 2.90 (2.70-3.10) 47.100000,8.500000 plastic, wood",
                        "rover-1 0 7 converged 6.00 (5.80-6.20) 2.90 (2.70-3.10) 0.80",
                        "rover-1 1 7 skipped not examined - 0.00");
    }

    @Test
    void messageTextCannotSteerTheTerminal() {
        String hostile = "\033[2J\u009b\r\n\u202e";
        add(edited(ROVER.running(), json -> json.put("fault", "a" + hostile)), ROVER.contact(0, 0, hostile));
        fleet.malformed("epsr/" + hostile, "it is not JSON");
        assertThat(lines(23)).contains("! rover-1: a?[2J????").allMatch(line -> line.matches("[ -~]*"));
    }

    @Test
    void valuesWithNoPlateBehindThemAreCalledApparent() {
        add(
                edited(ROVER.estimate(0, 7, SOIL), json -> json.put("apparent", true)),
                edited(ROVER.contact(0, 0), json -> json.put("apparent", true)));
        assertThat(lines(23))
                .contains(
                        "rover-1 0 0.00 0.10 apparent 2.90 (2.70-3.10) 47.100000,8.500000",
                        "rover-1 0 7 converged, apparent 6.00 (5.80-6.20) - 0.80");
    }

    @Test
    void aFleetTooLargeForTheScreenShowsTheUnitInTrouble() {
        for (int k = 0; k < 60; k++) {
            Messages unit = new Messages("unit-" + k, "a");
            add(unit.running(), unit.estimate(0, 0, SOIL), unit.contact(0, 0));
        }
        add(new Messages("zulu", "a").offline());
        assertThat(lines(23)).contains("ALARM and 57 more objects").anyMatch(line -> line.startsWith("zulu OFFLINE"));
        fleet.acknowledge(Long.MAX_VALUE);
        assertThat(lines(23).get(3)).startsWith("zulu OFFLINE");
        assertThat(lines(23))
                .anyMatch(line -> line.startsWith("unit-59 0 0.00"))
                .anyMatch(line -> line.matches("and \\d+ more"));
        for (int rows = 1; rows < 200; rows++) {
            assertThat(lines(rows)).hasSizeLessThanOrEqualTo(rows);
        }
    }
}
