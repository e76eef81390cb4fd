package epsr.deploy.service;

import epsr.deploy.pipeline.Inverters;
import epsr.deploy.pipeline.Pipeline;
import epsr.device.HostClock;
import epsr.device.TraceSource;
import epsr.transport.message.Command;
import epsr.transport.message.UnitStatus;
import epsr.transport.message.UnitStatus.State;
import epsr.transport.publish.Publisher;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loop that watches over a running appliance, from its first trace to the delivery of its last record. */
final class ServiceLoop {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceLoop.class);
    private static final long TICK_MS = 50;
    /** How long a source that has ended waits for a broker that takes nothing. */
    private static final Duration STALL = Duration.ofSeconds(60);
    /** How long a stop waits for the broker. The rest is safe in the outbox. */
    private static final Duration STOP_WAIT = Duration.ofSeconds(5);

    private final TraceSource source;
    private final ApplianceStages stages;
    private final Publisher publisher;
    private final Supplier<@Nullable String> brokerFault;
    private final Pipeline pipeline;
    private final StatusReporter status;
    private final SystemdNotifier systemd;
    private final @Nullable Double configuredDeadlineMs;
    private volatile Inverters inverters;
    private List<Integer> silentAnnounced = List.of();

    ServiceLoop(
            RunPlan plan,
            TraceSource source,
            Inverters inverters,
            ApplianceStages stages,
            Publisher publisher,
            Supplier<@Nullable String> brokerFault,
            SystemdNotifier systemd) {
        this.source = source;
        this.inverters = inverters;
        this.stages = stages;
        this.publisher = publisher;
        this.brokerFault = brokerFault;
        this.systemd = systemd;
        pipeline = new Pipeline(plan.config().pipeline(), source, inverters, stages, System::nanoTime);
        configuredDeadlineMs = plan.deadlineMs();
        pipeline.useDeadline(configuredDeadlineMs);
        status = new StatusReporter(
                pipeline, plan.config().publishing().statusInterval(), plan.calibratedAt(), HostClock.SYSTEM);
        announce(State.STARTING);
    }

    /** Obeys an operator, from any thread. */
    synchronized void obey(Command command) {
        if (command instanceof Command.UseMethod use) {
            inverters = inverters.with(use.method());
            pipeline.use(inverters);
            LOG.info("the method is now {}, by command", use.method().label());
        } else if (command instanceof Command.UseDeadline use) {
            pipeline.useDeadline(use.deadlineMs() != null ? use.deadlineMs() : configuredDeadlineMs);
            LOG.info("the deadline was changed by command");
        } else {
            pipeline.pause(command instanceof Command.Pause);
            LOG.info("{} by command", pipeline.paused() ? "paused" : "resumed");
        }
    }

    /**
     * Runs until the source ends or a stop is asked for, and then delivers what is queued.
     *
     * @param usualNs what a trace is expected to cost
     */
    UnitStatus.Traces run(long usualNs, BooleanSupplier stopped) throws IOException, InterruptedException {
        pipeline.start(usualNs);
        announce(State.RUNNING);
        systemd.ready();
        try {
            while (!pipeline.done() && !stopped.getAsBoolean()) {
                tick();
            }
            pipeline.stop();
            while (!pipeline.done()) {
                tick();
            }
            while (!stages.flush(stopped.getAsBoolean())) {
                tick();
            }
            deliver(stopped);
        } finally {
            announce(State.STOPPED);
        }
        Appliance.rethrow(pipeline.failure());
        return pipeline.counters().traces();
    }

    private void deliver(BooleanSupplier stopped) throws IOException, InterruptedException {
        long backlog = publisher.outboxHealth().backlog();
        long movedNs = System.nanoTime();
        long runningNs = movedNs;
        while (backlog > 0) {
            tick();
            long nowNs = System.nanoTime();
            long before = backlog;
            backlog = publisher.outboxHealth().backlog();
            movedNs = backlog == before ? movedNs : nowNs;
            if (!stopped.getAsBoolean()) {
                runningNs = nowNs;
                if (nowNs - movedNs > STALL.toNanos()) {
                    throw new IOException("the broker took nothing for " + STALL.toSeconds() + " s, so " + backlog
                            + " records stay in the outbox; check the broker, and the next run delivers them");
                }
            } else if (backlog > 0
                    && (!publisher.linkHealth().connected() || nowNs - runningNs > STOP_WAIT.toNanos())) {
                LOG.info("{} records stay in the outbox for the next run", backlog);
                return;
            }
        }
    }

    private void tick() throws IOException, InterruptedException {
        Thread.sleep(TICK_MS);
        if (!pipeline.supervise()) {
            throw new IOException("the pipeline has stalled, with "
                    + pipeline.counters().traces().pending()
                    + " traces unsolved; start epsr again, and report this with the recording");
        }
        long nowNs = System.nanoTime();
        stages.tick(nowNs);
        List<Integer> silent = stages.drive().silentChannels();
        if (status.due() || !silent.equals(silentAnnounced)) {
            silentAnnounced = silent;
            announce(pipeline.paused() ? State.PAUSED : State.RUNNING);
        }
        systemd.alive(nowNs);
    }

    private void announce(State state) {
        String unsuited = inverters.fault();
        String fault = unsuited != null ? unsuited : stages.fault();
        publisher.status(
                status.next(state, source.health(), stages.contacts(), fault != null ? fault : brokerFault.get())
                        .withDrive(stages.drive()));
    }
}
