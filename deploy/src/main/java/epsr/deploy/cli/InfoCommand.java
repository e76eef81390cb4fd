package epsr.deploy.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import epsr.deploy.plot.PlotFile;
import epsr.deploy.plot.RadargramFigure;
import epsr.device.file.FileInfo;
import epsr.device.file.RadarFile;
import epsr.device.recorder.TraceFiles;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.preprocess.Radargram;
import epsr.inversion.preprocess.RadargramDisplay;
import epsr.inversion.preprocess.RadargramDisplay.ProcessingStep;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epsr info}: what a file holds, in words and as a radargram. */
@Command(sortOptions = false, name = "info", description = "Says what a file holds, and what is wrong with it.")
final class InfoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Any file that epsr reads.")
    private Path file;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the radargram as .png or .svg.")
    private @Nullable Path plotFile;

    @Option(names = "--force", description = "Replace a plot that is there.")
    private boolean force;

    @Option(names = "--no-dewow", description = "In the plot, keep each trace's offset and slow drift.")
    private boolean noDewow;

    @Option(names = "--no-time-zero", description = "In the plot, keep the file's times, and do not align the traces.")
    private boolean noTimeZero;

    @Option(names = "--no-background", description = "In the plot, do not remove the direct wave and flat layers.")
    private boolean noBackground;

    @Option(names = "--no-gain", description = "In the plot, do not strengthen late echoes.")
    private boolean noGain;

    @Mixin
    private final RadargramOptions part = new RadargramOptions();

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() throws IOException {
        if (plotFile == null && (steps().size() < ProcessingStep.values().length || part.given())) {
            throw new InputException("--channel, --traces and the --no- options shape the plot; give --plot FILE too");
        }
        PlotFile plot = PlotFile.fromOptions(plotFile, force);
        PrintWriter out = spec.commandLine().getOut();
        try (RadarFile in = TraceFiles.open(file, reading.fileOptions())) {
            if (plot != null) {
                PrintWriter err = spec.commandLine().getErr();
                Radargram line = part.read(in, warning -> err.println("epsr: warning: " + warning));
                plot.write(RadargramFigure.of(String.valueOf(file.getFileName()), RadargramDisplay.of(line, steps())));
            }
            out.print(json ? asJson(in.info()) : asText(in.info()));
        }
        out.flush();
        return 0;
    }

    private Set<ProcessingStep> steps() {
        Set<ProcessingStep> steps = EnumSet.allOf(ProcessingStep.class);
        steps.removeIf(step -> switch (step) {
            case DEWOW -> noDewow;
            case TIME_ZERO -> noTimeZero;
            case BACKGROUND_REMOVAL -> noBackground;
            case GAIN -> noGain;
        });
        return steps;
    }

    private static String asText(FileInfo info) {
        StringBuilder text = new StringBuilder();
        Double intervalNs = info.intervalNs();
        row(text, "format", info.format());
        row(text, "channels", info.channels());
        row(text, "traces", info.traces());
        row(text, "samples", info.samples());
        if (intervalNs != null) {
            row(text, "interval_ns", MessageText.number(intervalNs));
        }
        row(text, "positions", info.positions());
        info.details().forEach((name, value) -> row(text, name, value));
        info.warnings().forEach(warning -> row(text, "warning", warning));
        return text.toString();
    }

    private static void row(StringBuilder text, String name, Object value) {
        text.append(name)
                .append(" ".repeat(Math.max(2, 22 - name.length())))
                .append(value)
                .append('\n');
    }

    private static String asJson(FileInfo info) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("format", info.format());
            json.writeNumberField("channels", info.channels());
            json.writeNumberField("traces", info.traces());
            json.writeNumberField("samples", info.samples());
            json.writeObjectField("interval_ns", info.intervalNs());
            json.writeNumberField("positions", info.positions());
            json.writeArrayFieldStart("warnings");
            for (String warning : info.warnings()) {
                json.writeString(warning);
            }
            json.writeEndArray();
            json.writeObjectFieldStart("details");
            for (Map.Entry<String, String> detail : info.details().entrySet()) {
                json.writeStringField(detail.getKey(), detail.getValue());
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        return text + "\n";
    }
}
