package epsr.device.live;

import epsr.device.HostClock;
import epsr.device.link.DeviceLink;
import epsr.device.text.MessageText;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a driver talking to its device, through any number of links. It has no thread: one reader does the work inside
 * {@link #next()}, and any thread may close it.
 */
public final class DeviceConnection<T> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceConnection.class);
    private static final int SILENCE_S = 3;
    private static final long FIRST_RETRY_NS = TimeUnit.MILLISECONDS.toNanos(100);
    /** Shorter than the silence, so that a link given up for silence is opened again at once and misses nothing. */
    private static final long LONGEST_RETRY_NS = TimeUnit.SECONDS.toNanos(2);

    private final String name;
    private final DeviceLink.Opener opener;
    private final DeviceDriver<T> driver;
    private final DeviceCounters counters;
    private final HostClock clock;
    private final CountDownLatch closed = new CountDownLatch(1);
    /** Native drivers do not survive being closed in the middle of a read. Fair, so that closing gets its turn. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private @Nullable DeviceLink link;
    private long attemptNs;
    private long retryNs;
    private long quietNs;
    private boolean troubled;

    /** The name heads each fault. */
    public DeviceConnection(
            String name, DeviceLink.Opener opener, DeviceDriver<T> driver, DeviceCounters counters, HostClock clock) {
        this.name = MessageText.printable(name);
        this.opener = opener;
        this.driver = driver;
        this.counters = counters;
        this.clock = clock;
        attemptNs = clock.monotonicNs();
        counters.down(this.name + ": nothing has come yet");
    }

    /** Waits for the driver's next item; null once closed. */
    public @Nullable T next() throws InterruptedException {
        while (closed.getCount() > 0) {
            try {
                T item = step();
                if (item != null) {
                    return item;
                }
            } catch (IOException error) {
                fail(error);
            }
        }
        return null;
    }

    private @Nullable T step() throws IOException, InterruptedException {
        turn.lockInterruptibly();
        try {
            if (link != null) {
                return poll(link);
            }
            T left = driver.salvage();
            if (left != null) {
                return left;
            }
        } finally {
            turn.unlock();
        }
        connect();
        return null;
    }

    /** Only time spent listening counts as silence: a reader that was busy elsewhere has missed nothing yet. */
    private @Nullable T poll(DeviceLink open) throws IOException, InterruptedException {
        long heard = counters.timesHeard();
        long startNs = clock.monotonicNs();
        T item = driver.poll(open);
        if (counters.timesHeard() != heard) {
            quietNs = 0;
            retryNs = 0;
            if (troubled) {
                troubled = false;
                LOG.info("{}: connected", name);
            }
        } else if (item == null) {
            // A long step means that this process was held up, and says nothing of the device.
            quietNs += Math.min(clock.monotonicNs() - startNs, TimeUnit.MILLISECONDS.toNanos(5 * DeviceLink.WAIT_MS));
            if (quietNs >= TimeUnit.SECONDS.toNanos(SILENCE_S)) {
                throw new IOException(driver.silence());
            }
        }
        return item;
    }

    private void connect() throws IOException, InterruptedException {
        if (closed.await(attemptNs + retryNs - clock.monotonicNs(), TimeUnit.NANOSECONDS)) {
            return;
        }
        attemptNs = clock.monotonicNs();
        DeviceLink fresh = opener.open();
        turn.lock();
        try {
            if (closed.getCount() == 0) {
                fresh.close();
                return;
            }
            link = fresh;
            quietNs = 0;
            driver.start(fresh);
        } finally {
            turn.unlock();
        }
    }

    private void fail(IOException error) {
        retryNs = longer(retryNs);
        String fault =
                name + ": " + MessageText.printable(Objects.requireNonNullElse(error.getMessage(), "the link broke"));
        if (!fault.equals(counters.health().fault())) {
            LOG.warn("{}", fault);
        }
        troubled = true;
        counters.down(fault);
        hangUp();
    }

    /** The time from the start of one attempt to the next. */
    static long longer(long retryNs) {
        return Math.min(LONGEST_RETRY_NS, Math.max(FIRST_RETRY_NS, 2 * retryNs));
    }

    private void hangUp() {
        turn.lock();
        try (DeviceLink open = link) {
            if (open != null) {
                driver.stop(open);
            }
        } catch (IOException error) {
            LOG.debug("{}: the link was broken already", name, error);
        } finally {
            link = null;
            turn.unlock();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        hangUp();
    }
}
