package epsr.deploy.cli;

import epsr.deploy.log.Logs;
import epsr.device.text.FailureMessages;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: picks the command, and turns every failure into one line and an exit status. */
@Command(
        name = "epsr",
        description = "Estimates the dielectric constant of the ground from radar echoes.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        versionProvider = Main.Version.class)
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            InvertCommand.class,
            CalibrateCommand.class,
            MonitorCommand.class,
            SimulateCommand.class,
            VelocityCommand.class,
            ImageCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            DoctorCommand.class,
            BenchCommand.class);

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        Logs.install();
        Thread.setDefaultUncaughtExceptionHandler(Main::logDeath);
        int status = FAILED;
        boolean reported = false;
        try {
            System.setOut(StandardOutput.open());
            CommandLine line =
                    commandLine(needed(args)).setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
            status = line.execute(args);
            reported = status != 0;
            line.getOut().flush();
        } catch (RuntimeException | Error error) {
            // An output that has failed the command fails again when it is flushed.
            if (!reported) {
                status = report(error, new PrintWriter(System.err, true, StandardCharsets.UTF_8));
            }
        } finally {
            GracefulShutdown.exit(status);
        }
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine root = new CommandLine(new Main());
        commands.forEach(root::addSubcommand);
        root.getCommandSpec()
                .usageMessage()
                .footer("", "Start with 'epsr demo'. 'epsr COMMAND --help' lists a command's options.");
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler((error, args) -> refuseUsage(error))
                .setExecutionExceptionHandler((error, line, parsed) -> report(error, line.getErr()));
    }

    /** Reading a command's options takes time, so only the command that is named is read. */
    private static List<Class<?>> needed(String[] args) {
        for (Class<?> command : COMMANDS) {
            if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static int execute(ParseResult parsed) {
        try {
            return new RunLast().execute(parsed);
        } catch (UncheckedIOException printingHelp) {
            return report(printingHelp, parsed.commandSpec().commandLine().getErr());
        }
    }

    private static int refuseUsage(ParameterException error) {
        CommandLine line = error.getCommandLine();
        String cause = FailureMessages.of(error).replaceFirst("^Error: ", "");
        String remedy = "see '" + line.getCommandSpec().qualifiedName() + " --help'";
        if (error instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                cause = "unknown option " + MessageText.quote(word);
                String guess = MessageText.suggestion(
                        word.split("=", 2)[0],
                        line.getCommandSpec().optionsMap().keySet());
                remedy = guess.endsWith("?") ? guess : remedy;
            } else if (line.getParent() == null) {
                cause = "unknown command " + MessageText.quote(word);
                remedy = MessageText.suggestion(word, line.getSubcommands().keySet());
            } else {
                cause = "unexpected argument " + MessageText.quote(word);
            }
        } else if (line.getParent() == null && cause.contains("subcommand")) {
            line.usage(line.getErr());
            return BAD_INPUT;
        }
        line.getErr().println("epsr: " + Character.toLowerCase(cause.charAt(0)) + cause.substring(1) + "; " + remedy);
        return BAD_INPUT;
    }

    private static int report(Throwable error, PrintWriter err) {
        if (StandardOutput.readerLeft(error)) {
            return 0;
        }
        LoggerFactory.getLogger(Main.class).debug("the command failed", error);
        err.println("epsr: " + FailureMessages.explain(error));
        return error instanceof InputException || error instanceof InvalidPathException ? BAD_INPUT : FAILED;
    }

    static void logDeath(Thread thread, Throwable error) {
        Logger log = LoggerFactory.getLogger(Main.class);
        log.debug("a thread died", error);
        log.error("the thread {} died: {}", thread.getName(), FailureMessages.explain(error));
    }

    static final class Version implements IVersionProvider {
        static String number() {
            return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        }

        @Override
        public String[] getVersion() {
            return new String[] {"epsr " + number()};
        }
    }
}
