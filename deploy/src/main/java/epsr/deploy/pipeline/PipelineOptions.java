package epsr.deploy.pipeline;

import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import java.time.Duration;

/**
 * How the work is shared out.
 *
 * @param maxWait how long a radar's trace may wait for a worker before it is shed
 * @param warmUp how long to let Java compile the solver before the radar is opened
 */
public record PipelineOptions(int workers, Duration maxWait, Duration warmUp) {
    private static final int MAX_WORKERS = 256;
    public static final PipelineOptions DEFAULT = new PipelineOptions(
            Math.min(MAX_WORKERS, Runtime.getRuntime().availableProcessors()),
            Duration.ofMillis(250),
            Duration.ofMillis(1000));

    public PipelineOptions {
        if (workers < 1 || workers > MAX_WORKERS) {
            throw new InputException("the number of threads is " + workers + "; give 1 to " + MAX_WORKERS);
        }
    }

    /** Reads the [pipeline] table of a configuration. */
    public static PipelineOptions fromToml(TomlSection table) {
        return new PipelineOptions(
                table.integer("threads", 1, MAX_WORKERS).or(DEFAULT.workers),
                Duration.ofMillis(table.integer("max_wait_ms", 1, 60_000).or((int) DEFAULT.maxWait.toMillis())),
                Duration.ofMillis(table.integer("warm_up_ms", 0, 60_000).or((int) DEFAULT.warmUp.toMillis())));
    }

    public PipelineOptions withWorkers(int count) {
        return new PipelineOptions(count, maxWait, warmUp);
    }
}
