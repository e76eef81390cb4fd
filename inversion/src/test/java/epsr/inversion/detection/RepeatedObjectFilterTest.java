package epsr.inversion.detection;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepeatedObjectFilterTest {
    private static final Position START = new Position(47, 8, 0.0);

    private final List<String> heard = new ArrayList<>();
    private long nextId;
    private final RepeatedObjectFilter filter = new RepeatedObjectFilter(new ObjectListener() {
        @Override
        public long newId() {
            return nextId++;
        }

        @Override
        public void alert(Alert alert) {
            heard.add("alert " + alert.id());
        }

        @Override
        public void contact(ContactFit fit) {
            heard.add("contact " + fit.unfitted().id());
        }
    });

    private void drive(double fromM, double toM) {
        int steps = (int) Math.round(Math.abs(toM - fromM) / 0.06);
        for (int k = 0; k <= steps; k++) {
            filter.advance(new Stamp(0, 0, null, null, fromM + (toM - fromM) * k / steps));
        }
    }

    private void detect(Position position, double alertM, double contactM, double acrossM) {
        long id = filter.newId();
        filter.alert(new Alert(id, Stamp.of(0, 0), position, alertM, acrossM, 0.0));
        filter.contact(ContactFit.done(Contact.of(new Alert(id, Stamp.of(0, 0), position, contactM, acrossM, 0.0))));
    }

    @Test
    void reversingOverAnObjectAndDrivingOnReportsItOnce() {
        drive(0, 3);
        detect(null, 2, 2, 0);
        drive(3, 1);
        detect(null, 2.1, 2.05, 0);
        drive(1, 3);
        detect(null, 1.9, 2, 0);
        detect(null, 2, 2, 0.8);
        assertThat(heard).containsExactly("alert 0", "contact 0", "alert 3", "contact 3");
    }

    @Test
    void aHaltOverAnObjectReportsItOnce() {
        drive(0, 2);
        filter.tick(0);
        detect(null, 1.95, 1.95, 0);
        filter.tick(1_000_000_000);
        drive(2, 3);
        detect(null, 2.1, 2.1, 0);
        assertThat(heard).containsExactly("alert 0", "contact 0");
    }

    @Test
    void closeObjectsOnOnePassAndTheSameMetresAfterAJumpBackAreAllReported() {
        drive(0, 3);
        detect(START, 2, 2, 0);
        detect(START, 2.25, 2.25, 0);
        drive(0, 3);
        detect(START, 2, 2, 0);
        assertThat(heard).hasSize(6);
    }

    @Test
    void anObjectThatOnlyBeginsBesideAKnownOneGetsItsAlertAndContact() {
        drive(0, 3);
        detect(null, 2, 2, 0);
        drive(3, 1);
        detect(null, 1.8, 1.5, 0);
        assertThat(heard).containsExactly("alert 0", "contact 0", "alert 1", "contact 1");
    }

    @Test
    void comingBackAfterATurnRaisesTheAlarmAgainWithNoNewContact() {
        detect(START, 0, 0, 0);
        for (int k = 0; k <= 200; k++) {
            filter.advance(new Stamp(0, k, null, START.moved(10 - 0.1 * Math.abs(k - 100), 0), 0.1 * k));
        }
        detect(START.moved(0.1, 0.1), 20, 20, 0);
        assertThat(heard).containsExactly("alert 0", "contact 0", "alert 0");
    }
}
