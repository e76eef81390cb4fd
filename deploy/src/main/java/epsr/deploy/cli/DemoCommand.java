package epsr.deploy.cli;

import epsr.deploy.demo.Demo;
import epsr.deploy.log.Logs;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Drives a simulated lane through the appliance, a broker and a subscriber, and shows the"
                + " estimates and contacts beside the truth.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to drive (default: once along the lane).")
    private @Nullable Double seconds;

    @Option(names = "--ahead", description = "Drive a forward-looking array, which alerts before it reaches an object.")
    private boolean ahead;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Logs.warningsOnly();
        Demo demo = new Demo(seconds, ahead, spec.commandLine().getOut());
        try (GracefulShutdown shutdown = GracefulShutdown.onSignal(demo::stop)) {
            demo.run();
        }
        return 0;
    }
}
