package epsr.deploy.service;

import epsr.deploy.track.FitQueue;
import epsr.deploy.track.TrackListener;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.solver.Budget;
import epsr.transport.message.RecordMessages;
import epsr.transport.publish.Publisher;
import epsr.transport.store.ContactStore;
import epsr.transport.store.EarlierContacts;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what the track finds. Each detection is written to the store before its alert goes out, so that a crash
 * cannot lose an object that the operator has been told of.
 */
final class FindingsPublisher implements TrackListener, AutoCloseable {
    private static final String DIED = "not fitted: the unit stopped without warning";
    /** What a stop allows the fits that are left. systemd waits much longer. */
    private static final Duration STOPPING = Duration.ofSeconds(3);

    private final String unit;
    private final String run;
    private final Publisher publisher;
    private final ContactStore store;
    private final EarlierContacts earlier;
    private final LampPolicy lamps;
    private final FitQueue fits;
    private final boolean live;
    private final AtomicLong contacts = new AtomicLong();
    private volatile boolean stopping;
    private volatile @Nullable String odometryFault;

    /** A source that is not live waits for each fit, which then has no deadline. */
    FindingsPublisher(
            RunPlan plan, String run, boolean live, Publisher publisher, ContactStore store, LampPolicy lamps) {
        this.unit = plan.config().unit();
        this.run = run;
        this.live = live;
        this.publisher = publisher;
        this.store = store;
        this.lamps = lamps;
        earlier = new EarlierContacts(store);
        fits = new FitQueue(plan.track().fitDeadline(), this::publish, System::nanoTime);
        publisher.earlierContacts(store.earlier());
        store.unreported().forEach(publisher::contact);
    }

    @Override
    public long newId() {
        return store.newId();
    }

    @Override
    public void alert(Alert alert) {
        store.open(alert.id(), message(Contact.of(alert).lacking(DIED)));
        publisher.alert(alert);
        lamps.object(System.nanoTime());
    }

    @Override
    public void contact(ContactFit fit) {
        if (live || stopping) {
            store.open(fit.unfitted().id(), message(fit.unfitted().lacking(DIED)));
            fits.add(fit);
        } else {
            publish(FitQueue.run(fit, Budget.unlimited()));
        }
    }

    @Override
    public void fitted(Contact contact, List<Waveform> measured, List<Waveform> fitted) {
        publisher.fit(contact.id(), measured.get(0), fitted.get(0));
    }

    @Override
    public void stretch(Stretch stretch) {
        publisher.coverage(stretch);
    }

    @Override
    public void strip(GroundStrip strip) {
        if (publisher.wantsGround()) {
            publisher.ground(strip);
        }
    }

    @Override
    public void odometry(@Nullable String problem) {
        odometryFault = problem == null ? null : "no ground is being examined: " + problem;
    }

    /** Why the ground ahead cannot be focused now. */
    @Nullable
    String odometryFault() {
        return odometryFault;
    }

    /** Sends the contacts whose time is up. Call it often. */
    void tick() {
        fits.tick();
    }

    /** Leaves the remaining fits only a few seconds. */
    void hurry() {
        stopping = true;
        fits.hurry(STOPPING);
    }

    boolean idle() {
        return fits.idle();
    }

    long contacts() {
        return contacts.get();
    }

    @Override
    public void close() {
        fits.close();
    }

    private void publish(Contact contact) {
        byte[] message = message(contact);
        store.add(contact.id(), message);
        publisher.contact(message);
        contacts.incrementAndGet();
    }

    private byte[] message(Contact contact) {
        return RecordMessages.contact(unit, run, contact, earlier.at(contact.position()));
    }
}
