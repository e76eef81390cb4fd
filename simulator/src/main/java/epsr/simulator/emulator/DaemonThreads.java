package epsr.simulator.emulator;

/** Starts an emulator's background work, which ends by itself when the emulator is closed. */
final class DaemonThreads {
    interface BlockingTask {
        void run() throws InterruptedException;
    }

    private DaemonThreads() {}

    static Thread start(String name, BlockingTask work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException interrupted) {
                        Thread.currentThread().interrupt();
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
