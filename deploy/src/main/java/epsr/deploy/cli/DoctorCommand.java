package epsr.deploy.cli;

import epsr.deploy.doctor.CheckResult;
import epsr.deploy.doctor.Doctor;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "doctor",
        description = {
            "Checks the configuration, disk, clock, broker, device and calibration, and whether this machine keeps up.",
            "It takes the options of 'epsr run'. With neither --config nor --source it reads /etc/epsr/epsr.toml."
        },
        sortOptions = false)
final class DoctorCommand implements Callable<Integer> {
    private static final Path INSTALLED = Path.of("/etc/epsr/epsr.toml");

    @Spec
    private CommandSpec spec;

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        if (Files.exists(INSTALLED)) {
            options.fallBackOn(INSTALLED);
        }
        RunOptions.Choices choices = options.choices();
        PrintWriter out = spec.commandLine().getOut();
        Set<CheckResult.Severity> severities = EnumSet.noneOf(CheckResult.Severity.class);
        Doctor.examine(choices.config(), choices.hardware(), () -> options.plan(choices), check -> {
            severities.add(check.severity());
            out.println(check.line());
        });
        return severities.contains(CheckResult.Severity.FAIL) ? 1 : 0;
    }
}
