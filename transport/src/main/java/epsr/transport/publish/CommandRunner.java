package epsr.transport.publish;

import epsr.inversion.InputException;
import epsr.transport.link.Message;
import epsr.transport.message.Command;
import epsr.transport.message.CommandMessages;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Carries out commands in order on a thread of their own, so that a slow one holds up no record. */
final class CommandRunner implements AutoCloseable {
    private static final int MAX_WAITING = 32;

    private final String unit;
    private final String run;
    private final Consumer<Command> handler;
    private final Consumer<byte[]> replies;
    private final ExecutorService thread =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                var daemon = new Thread(task, "epsr-commands");
                daemon.setDaemon(true);
                return daemon;
            });

    CommandRunner(String unit, String run, Consumer<Command> handler, Consumer<byte[]> replies) {
        this.unit = unit;
        this.run = run;
        this.handler = handler;
        this.replies = replies;
    }

    void receive(Message message) {
        // A retained command would act again at every connection, and an empty message only clears a retained one.
        if (message.retained() || message.payload().length == 0) {
            return;
        }
        try {
            thread.execute(() -> answer(message, handler));
        } catch (RejectedExecutionException e) {
            answer(message, command -> {
                throw new InputException("too many commands are waiting; send it again later");
            });
        }
    }

    private void answer(Message message, Consumer<Command> action) {
        replies.accept(CommandMessages.answer(unit, run, message.payload(), action));
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
