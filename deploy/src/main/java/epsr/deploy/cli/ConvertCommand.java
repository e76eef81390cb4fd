package epsr.deploy.cli;

import epsr.device.file.RadarFile;
import epsr.device.file.TraceWriter;
import epsr.device.recorder.TraceFiles;
import epsr.device.text.UserFiles;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Writes any file that epsr reads as trace CSV.")
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "Any file that epsr reads.")
    private Path file;

    @Parameters(
            index = "1",
            paramLabel = "OUT.csv",
            description = "The file to write; .s1p for one sweep as Touchstone.")
    private Path target;

    @Option(names = "--channel", paramLabel = "N", description = "Write only this channel, counted from 0.")
    private @Nullable Integer channel;

    @Option(names = "--force", description = "Replace a file that is there.")
    private boolean force;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException {
        try (RadarFile in = TraceFiles.open(file, reading.fileOptions())) {
            if (Files.isRegularFile(target) && Files.isSameFile(file, target)) {
                throw new InputException(target + " is the file being read; give another name to write to");
            }
            if (channel != null && (channel < 0 || channel >= in.info().channels())) {
                throw new InputException(file + " has no channel " + channel + "; give 0 to "
                        + (in.info().channels() - 1));
            }
            if (!force) {
                UserFiles.refuseToReplace(target);
            }
            copy(in);
            PrintWriter err = spec.commandLine().getErr();
            in.info().warnings().forEach(warning -> err.println("epsr: warning: " + warning));
        }
        return 0;
    }

    private void copy(RadarFile in) throws IOException {
        try (TraceWriter out = TraceWriter.create(target)) {
            for (Trace trace = in.next(); trace != null; trace = in.next()) {
                Stamp stamp = trace.stamp();
                if (channel == null) {
                    out.add(trace);
                } else if (channel == stamp.channel()) {
                    Stamp alone = new Stamp(0, stamp.seq(), stamp.time(), stamp.position(), stamp.distanceM());
                    out.add(new Trace(alone, trace.signal()));
                }
            }
            out.finish();
        }
    }
}
