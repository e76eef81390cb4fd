package epsr.deploy.pipeline;

import epsr.deploy.track.ChannelSettings;
import epsr.device.text.FailureMessages;
import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Method;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Sweep;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.focus.LookAheadPlan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The inverters of one method, one set for each channel's settings and shape of signal, made as they are needed. */
public final class Inverters implements TraceSolver {
    private static final Logger LOG = LoggerFactory.getLogger(Inverters.class);
    private static final int MAX_SPARE_SHAPES = 4;

    private final ChannelSettings settingsOfChannel;
    private final Method method;
    private final Map<Integer, PreparedAxis> current = new ConcurrentHashMap<>();
    private final Deque<PreparedAxis> spare = new ArrayDeque<>();
    private volatile @Nullable String arrayFault;

    private Inverters(ChannelSettings settingsOfChannel, Method method) {
        this.settingsOfChannel = settingsOfChannel;
        this.method = method;
    }

    /** Channels that are given the same settings object share their tables. */
    public static Inverters of(ChannelSettings settingsOfChannel) {
        return new Inverters(settingsOfChannel, settingsOfChannel.any().method());
    }

    @Override
    public Method method() {
        return method;
    }

    /**
     * Gets ready for signals like this one.
     *
     * @return an inverter to warm Java up on; null for a forward-looking array, whose traces are not inverted
     * @throws InputException if the channel's settings do not suit such signals
     */
    public @Nullable Inverter expect(int channel, Signal example) {
        LookAheadPlan array = settingsOfChannel.lookAhead();
        if (array == null) {
            return prepare(channel, example);
        }
        array.requireSuits(example);
        return null;
    }

    /**
     * Builds the tables for signals like this one, and returns an inverter that shares them.
     *
     * @throws InputException if the channel's settings do not suit such signals
     */
    public Inverter prepare(int channel, Signal example) {
        PreparedAxis shape = shape(channel, example);
        if (shape.first == null) {
            current.remove(channel);
            throw new InputException(shape.refusal);
        }
        return shape.first.copy();
    }

    /** Makes the workspaces that this many threads will need for the expected signals; one each if channels differ. */
    public void stock(int threads) {
        Set<PreparedAxis> shapes = Set.copyOf(current.values());
        int each = shapes.size() == 1 ? threads : 1;
        for (PreparedAxis shape : shapes) {
            while (shape.first != null && shape.idle.size() < each) {
                shape.idle.push(shape.first.copy());
            }
        }
    }

    /**
     * The same with another method, ready for the signals that are coming now.
     *
     * @throws InputException if that method does not suit them
     */
    public Inverters with(Method other) {
        if (settingsOfChannel.lookAhead() != null && other != method) {
            throw new InputException(
                    "a forward-looking array keeps the method that it started with; change the configuration");
        }
        Inverters next = new Inverters(settingsOfChannel, other);
        current.forEach((channel, shape) -> {
            if (shape.first != null) {
                next.prepare(channel, shape.example);
            }
        });
        return next;
    }

    /** Why some channel's traces cannot be inverted now. */
    public @Nullable String fault() {
        return current.values().stream()
                .filter(shape -> shape.first == null)
                .map(shape -> shape.refusal)
                .findFirst()
                .orElse(arrayFault);
    }

    @Override
    public Estimate solve(Trace trace, long budgetNs, boolean detail) {
        LookAheadPlan array = settingsOfChannel.lookAhead();
        if (array != null) {
            return screen(array, trace);
        }
        int channel = trace.stamp().channel();
        PreparedAxis shape = shape(channel, trace.signal());
        if (shape.first == null) {
            if (!shape.told) {
                shape.told = true;
                LOG.error("traces of channel {} are invalid: {}", channel, shape.refusal);
            }
            return Estimate.unexamined(Status.INVALID, method, 0);
        }
        Inverter idle = shape.idle.poll();
        Inverter inverter = idle == null ? shape.first.copy() : idle;
        Estimate estimate = inverter.invert(trace.signal(), budgetNs, detail);
        // One that threw is not put back, since its workspace cannot be trusted.
        shape.idle.push(inverter);
        return estimate;
    }

    private Estimate screen(LookAheadPlan array, Trace trace) {
        try {
            return array.screen(trace);
        } catch (InputException unknownChannel) {
            arrayFault = FailureMessages.of(unknownChannel);
            return Estimate.unexamined(Status.INVALID, method, 0);
        }
    }

    private PreparedAxis shape(int channel, Signal signal) {
        PreparedAxis shape = current.get(channel);
        return shape != null && sameAxis(shape.example, signal) ? shape : change(channel, signal);
    }

    private synchronized PreparedAxis change(int channel, Signal signal) {
        PreparedAxis shape;
        try {
            Settings settings = settingsOfChannel.apply(channel);
            shape = Stream.concat(current.values().stream(), spare.stream())
                    .filter(known -> settings.equals(known.settings) && sameAxis(known.example, signal))
                    .findFirst()
                    .orElseGet(() -> build(settings, signal));
        } catch (InputException unknownChannel) {
            shape = new PreparedAxis(null, signal, null, FailureMessages.of(unknownChannel));
        }
        PreparedAxis before = current.put(channel, shape);
        if (before != null && !spare.contains(before)) {
            spare.addFirst(before);
            if (spare.size() > MAX_SPARE_SHAPES) {
                spare.removeLast();
            }
        }
        return shape;
    }

    private PreparedAxis build(Settings settings, Signal signal) {
        try {
            Inverter first = new Inverter(settings.toBuilder().method(method).build(), signal, System::nanoTime);
            return new PreparedAxis(settings, signal, first, "");
        } catch (InputException refused) {
            return new PreparedAxis(settings, signal, null, FailureMessages.of(refused));
        }
    }

    private static boolean sameAxis(Signal one, Signal other) {
        if (one.size() != other.size()) {
            return false;
        }
        if (one instanceof Waveform a && other instanceof Waveform b) {
            return a.startNs() == b.startNs() && a.intervalNs() == b.intervalNs();
        }
        return one instanceof Sweep a
                && other instanceof Sweep b
                && IntStream.range(0, a.size()).allMatch(k -> a.frequencyHz(k) == b.frequencyHz(k));
    }

    /** It has an inverter that is only ever copied, or else the reason why none could be made. */
    private static final class PreparedAxis {
        private final @Nullable Settings settings;
        private final Signal example;
        private final @Nullable Inverter first;
        private final String refusal;
        private final Deque<Inverter> idle = new ConcurrentLinkedDeque<>();
        private volatile boolean told;

        PreparedAxis(@Nullable Settings settings, Signal example, @Nullable Inverter first, String refusal) {
            this.settings = settings;
            this.example = example;
            this.first = first;
            this.refusal = refusal;
        }
    }
}
