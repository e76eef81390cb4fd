package epsr.deploy.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command finish its work on SIGTERM or Ctrl-C, and exit with its own status and not the signal's.
 *
 * <pre>{@code try (Shutdown shutdown = Shutdown.onSignal(service::stop)) { service.run(); }}</pre>
 */
final class GracefulShutdown implements AutoCloseable {
    /** Less than the service's TimeoutStopSec. */
    private static final long PATIENCE_S = 25;

    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private final Thread hook;

    private GracefulShutdown(Runnable stop) {
        hook = new Thread(
                () -> {
                    stop.run();
                    Runtime.getRuntime()
                            .halt(STATUS.completeOnTimeout(1, PATIENCE_S, TimeUnit.SECONDS)
                                    .join());
                },
                "epsr-shutdown");
    }

    /** Runs {@code stop} on a signal. It should make the command return soon. */
    static GracefulShutdown onSignal(Runnable stop) {
        GracefulShutdown shutdown = new GracefulShutdown(stop);
        Runtime.getRuntime().addShutdownHook(shutdown.hook);
        return shutdown;
    }

    /** Ends the process, whatever threads a library has left running. */
    static void exit(int status) {
        STATUS.complete(status);
        System.exit(status);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            // The hook is running, and waits for the status.
        }
    }
}
