package epsr.device.pi;

import epsr.device.Lamps;
import epsr.device.pi.PiBoard.GpioOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lamps and a buzzer on GPIO lines. A line that cannot be opened is tried again, and then takes the state last set. */
public final class GpioLamps implements Lamps {
    private static final Duration RETRY = Duration.ofMillis(500);

    private final PiBoard board;
    private final SwitchedLine health;
    private final SwitchedLine contact;
    private final SwitchedLine buzzer;
    private final List<SwitchedLine> all;
    private final PeriodicTask retries = new PeriodicTask("epsr-lamps", RETRY);
    private boolean closed;

    private GpioLamps(PiBoard board, LampOptions options) {
        this.board = board;
        health = new SwitchedLine("health lamp", options.healthPin());
        contact = new SwitchedLine("contact lamp", options.contactPin());
        buzzer = new SwitchedLine("buzzer", options.buzzerPin());
        all = List.of(health, contact, buzzer);
    }

    /** Leaves the board alone if nothing is fitted. */
    public static Lamps on(PiBoard board, LampOptions options) {
        if (options.equals(LampOptions.NONE)) {
            return Lamps.NONE;
        }
        board.require("a lamp or buzzer", "take [lamps] out of the configuration");
        GpioLamps lamps = new GpioLamps(board, options);
        lamps.refresh();
        lamps.retries.start(lamps::refresh);
        return lamps;
    }

    @Override
    public synchronized void health(boolean lit) {
        health.set(lit);
    }

    @Override
    public synchronized void contact(boolean lit) {
        contact.set(lit);
    }

    @Override
    public synchronized void buzzer(boolean sounding) {
        buzzer.set(sounding);
    }

    @Override
    public synchronized @Nullable String fault() {
        return all.stream()
                .map(line -> line.failure)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Setting an open line again is how its loss is noticed. */
    private synchronized void refresh() {
        all.forEach(line -> line.set(line.on));
    }

    @Override
    public synchronized void close() {
        retries.stop();
        for (SwitchedLine line : all) {
            if (line.output != null) {
                line.set(false);
                line.release();
            }
        }
        closed = true;
    }

    private final class SwitchedLine {
        private final String job;
        private final @Nullable Integer pin;
        private @Nullable GpioOutput output;
        private @Nullable String failure;
        private boolean on;

        SwitchedLine(String job, @Nullable Integer pin) {
            this.job = job;
            this.pin = pin;
        }

        void set(boolean wanted) {
            on = wanted;
            if (pin == null || closed) {
                return;
            }
            try {
                output = output == null ? board.output(job, pin) : output;
                output.set(on);
                failure = null;
            } catch (IOException error) {
                failure = error.getMessage();
                release();
            }
        }

        void release() {
            if (output != null) {
                output.close();
                output = null;
            }
        }
    }
}
