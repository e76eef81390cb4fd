package epsr.deploy.service;

import epsr.inversion.Stamp;
import epsr.inversion.detection.Stretch;
import epsr.transport.message.UnitStatus;
import epsr.transport.publish.Publisher;
import epsr.transport.store.ContactStore;
import epsr.transport.store.DriveCheckpoint;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notes on disk each second how far the run has come, and marks as unexamined the ground between the last run and this
 * one, and the ground whose records a kill or a power cut may have lost.
 */
final class DriveCheckpoints implements AutoCloseable {
    private static final long PERIOD_MS = 1000;
    /** How long closing waits for a slow disk. */
    private static final long CLOSE_S = 10;

    private final String run;
    private final ContactStore store;
    private final Publisher publisher;
    private final Supplier<UnitStatus.Drive> drive;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "epsr-checkpoint");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable DriveCheckpoint unjoined;
    private @Nullable Double previousM;
    private boolean standing;

    @SuppressWarnings("FutureReturnValueIgnored") // The store keeps its own faults.
    DriveCheckpoints(String run, ContactStore store, Publisher publisher, Supplier<UnitStatus.Drive> drive) {
        this.run = run;
        this.store = store;
        this.publisher = publisher;
        this.drive = drive;
        unjoined = store.earlierDrive();
        if (unjoined != null && !unjoined.stopped()) {
            markLostRecords(unjoined);
        }
        timer.scheduleWithFixedDelay(() -> write(false), PERIOD_MS, PERIOD_MS, TimeUnit.MILLISECONDS);
    }

    /** Takes each trace, from one thread. The first that has a distance ends the gap since the last run. */
    void accept(Stamp stamp) {
        DriveCheckpoint last = unjoined;
        Double startM = stamp.distanceM();
        if (last == null || startM == null) {
            return;
        }
        unjoined = null;
        // An odometer that began again says nothing of the gap's length.
        double fromM = Math.min(last.latestM(), startM);
        for (int channel = 0; channel < last.channels(); channel++) {
            publisher.coverage(
                    new Stretch(channel, fromM, startM, "the unit was not running", last.position(), stamp.position()));
        }
    }

    @Override
    public void close() {
        timer.shutdown();
        try {
            if (timer.awaitTermination(CLOSE_S, TimeUnit.SECONDS)) {
                write(true);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** The run died within a period of its last checkpoint, so it went on about as far again. */
    private void markLostRecords(DriveCheckpoint last) {
        double endM = 2 * last.latestM() - last.settledM();
        for (int channel = 0; channel < last.channels(); channel++) {
            publisher.unexamined(
                    last.run(),
                    new Stretch(
                            channel,
                            Math.min(last.settledM(), endM),
                            Math.max(last.settledM(), endM),
                            "the unit stopped without warning",
                            null,
                            null));
        }
    }

    private void write(boolean stopped) {
        UnitStatus.Drive now = drive.get();
        Double distanceM = now.distanceM();
        if (distanceM != null) {
            double settledM = previousM == null ? distanceM : previousM;
            // At a halt the position still wanders, and is no reason to wear the card.
            if (stopped || !standing || settledM != distanceM) {
                store.checkpoint(
                        new DriveCheckpoint(run, now.channels(), settledM, distanceM, now.position(), stopped));
            }
            standing = settledM == distanceM;
            previousM = distanceM;
        }
        store.sync();
    }
}
