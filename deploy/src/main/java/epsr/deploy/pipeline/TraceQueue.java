package epsr.deploy.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue before the workers. Channels take turns: an array's traces come in bursts, so under overload one
 * plain queue would serve the first channels of every burst and leave the others' ground unexamined.
 */
final class TraceQueue {
    static final int MAX_WEIGHT = 1 << 21;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition filled = lock.newCondition();
    private final Condition emptied = lock.newCondition();
    private final Map<Integer, Queue<QueuedTrace>> channels = new HashMap<>();
    private final Queue<Queue<QueuedTrace>> turns = new ArrayDeque<>();
    private int size;
    private long weight;
    private boolean closed;

    /** Adds a job without waiting. Returns those shed, oldest first: any that waited too long, or that overfill it. */
    List<QueuedTrace> offer(QueuedTrace job, long maxWaitNs) {
        List<QueuedTrace> shed = new ArrayList<>();
        lock.lock();
        try {
            for (Queue<QueuedTrace> oldest = oldest(); oldest != null; oldest = oldest()) {
                if (weight + job.weight() <= MAX_WEIGHT
                        && job.arrivedNs() - oldest.element().arrivedNs() <= maxWaitNs) {
                    break;
                }
                shed.add(remove(oldest));
                if (oldest.isEmpty()) {
                    turns.removeIf(Queue::isEmpty);
                }
            }
            add(job);
        } finally {
            lock.unlock();
        }
        return shed;
    }

    /** Adds a job once fewer than {@code most} are waiting. */
    void put(QueuedTrace job, int most) {
        lock.lock();
        try {
            while (size >= most) {
                emptied.awaitUninterruptibly();
            }
            add(job);
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the oldest job of the channel whose turn it is. Returns null once closed and empty. */
    @Nullable
    QueuedTrace take() {
        lock.lock();
        try {
            while (size == 0 && !closed) {
                filled.awaitUninterruptibly();
            }
            Queue<QueuedTrace> channel = turns.poll();
            if (channel == null) {
                return null;
            }
            QueuedTrace job = remove(channel);
            if (!channel.isEmpty()) {
                turns.add(channel);
            }
            emptied.signal();
            return job;
        } finally {
            lock.unlock();
        }
    }

    int size() {
        lock.lock();
        try {
            return size;
        } finally {
            lock.unlock();
        }
    }

    void close() {
        lock.lock();
        try {
            closed = true;
            filled.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private void add(QueuedTrace job) {
        Queue<QueuedTrace> channel = channels.computeIfAbsent(job.channel(), key -> new ArrayDeque<>());
        if (channel.isEmpty()) {
            turns.add(channel);
        }
        channel.add(job);
        size++;
        weight += job.weight();
        filled.signal();
    }

    private QueuedTrace remove(Queue<QueuedTrace> channel) {
        QueuedTrace job = channel.remove();
        size--;
        weight -= job.weight();
        return job;
    }

    private @Nullable Queue<QueuedTrace> oldest() {
        Queue<QueuedTrace> oldest = null;
        for (Queue<QueuedTrace> channel : turns) {
            if (oldest == null
                    || channel.element().arrivedNs() - oldest.element().arrivedNs() < 0) {
                oldest = channel;
            }
        }
        return oldest;
    }
}
