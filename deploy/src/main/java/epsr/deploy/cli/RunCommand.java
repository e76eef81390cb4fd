package epsr.deploy.cli;

import epsr.deploy.service.Appliance;
import epsr.deploy.source.Sources;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Runs the appliance: inverts a source's traces and publishes the estimates over MQTT.",
        sortOptions = false)
final class RunCommand implements Callable<Integer> {
    @Mixin
    private RunOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        RunOptions.Choices choices = options.choices();
        if (choices.config().source() != null) {
            // Before the calibration is asked for, which would be wasted work on a machine with no such bus.
            Sources.checkMachine(choices.config().source());
        }
        Appliance appliance = new Appliance(options.plan(choices));
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        // Without one of its own threads the appliance would only look alive, so it drains, fails and is restarted.
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            Main.logDeath(thread, error);
            if (thread.getName().startsWith("epsr-")) {
                appliance.fail(error);
            }
        });
        try (GracefulShutdown shutdown = GracefulShutdown.onSignal(appliance::stop)) {
            appliance.run();
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
        }
        return 0;
    }
}
