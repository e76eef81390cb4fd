package epsr.deploy.track;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.fixture.Patience;
import epsr.inversion.Stamp;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.solver.Budget;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FitQueueTest {
    private static final long S = 1_000_000_000;

    private final AtomicLong clockNs = new AtomicLong();
    private final List<String> out = new CopyOnWriteArrayList<>();
    private final Semaphore gate = new Semaphore(0);
    private final FitQueue queue = new FitQueue(
            Duration.ofSeconds(10), contact -> out.add(contact.id() + " " + contact.notDone()), clockNs::get);

    @AfterEach
    void close() {
        gate.release(100);
        queue.close();
    }

    private static ContactFit fit(long id, Consumer<Budget> work) {
        return new ContactFit() {
            @Override
            public Contact unfitted() {
                return Contact.of(new Alert(id, Stamp.of(0, 0), null, null, null, null));
            }

            @Override
            public Contact run(Budget budget) {
                work.accept(budget);
                return unfitted();
            }
        };
    }

    private void block() {
        queue.add(fit(0, budget -> gate.acquireUninterruptibly()));
        Patience.until(gate::hasQueuedThreads);
    }

    @Test
    void aFitThatHangsAndThoseBehindItGoOutAtTheirDeadlinesOnce() {
        block();
        clockNs.set(2 * S);
        queue.add(fit(1, budget -> {}));
        queue.add(ContactFit.done(fit(2, budget -> {}).unfitted()));
        clockNs.set(10 * S);
        queue.tick();
        assertThat(out).containsExactly("2 null", "0 " + FitQueue.NO_TIME);
        clockNs.set(12 * S);
        queue.tick();
        gate.release();
        queue.add(fit(3, budget -> {}));
        Patience.until(queue::idle);
        assertThat(out).containsExactly("2 null", "0 " + FitQueue.NO_TIME, "1 " + FitQueue.NO_TIME, "3 null");
    }

    @Test
    void underOverloadTheOldestMakesWayForOneThatHasTime() {
        block();
        queue.add(fit(1, budget -> {}));
        clockNs.set(5 * S);
        AtomicLong allowedNs = new AtomicLong();
        queue.add(fit(2, budget -> allowedNs.set(budget.allowedNs())));
        clockNs.set(9 * S);
        gate.release();
        Patience.until(queue::idle);
        assertThat(out).containsExactly("0 null", "1 " + FitQueue.NO_TIME, "2 null");
        assertThat(allowedNs.get()).isBetween(5 * S, 6 * S - 1);
    }

    @Test
    void aFitThatFailsStillGivesItsContact() {
        queue.add(fit(0, budget -> {
            throw new IllegalStateException("singular");
        }));
        Patience.until(queue::idle);
        assertThat(out).containsExactly("0 " + FitQueue.FAILED);
    }
}
