package epsr.deploy.cli;

import epsr.deploy.offline.ImageReport;
import epsr.deploy.offline.ProgressPrinter;
import epsr.deploy.plot.ImageFigure;
import epsr.deploy.plot.PlotFile;
import epsr.device.imaging.ScatteringFile;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.imaging.ImageRegion;
import epsr.inversion.imaging.Imager;
import epsr.inversion.imaging.ImagingMethod;
import epsr.inversion.imaging.PermittivityImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epsr image}: reads scattering data, runs the imager, and prints or draws its picture. */
@Command(
        name = "image",
        description = "Pictures permittivity in 2D or 3D, from many sources and receivers.",
        sortOptions = false)
final class ImageCommand implements Callable<Integer> {
    private static final int BAR_WIDTH = 24;
    private static final int LINE_WIDTH = 60;

    /** A solid is a thin plate if its middle side is over this many times its least. */
    private static final double PLATE_PROPORTION = 4;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A table of fields, or a file of the Institut Fresnel.")
    private Path file;

    @Option(
            names = "--region",
            required = true,
            paramLabel = "X0:X1,Y0:Y1[,Z0:Z1]",
            description = "In metres. It holds all that differs from empty space.")
    private String region;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "The global stage: contraction, convexification, phaseless, or none (default: the one that suits the data).")
    private @Nullable ImagingMethod method;

    @Option(names = "--no-refine", description = "Show the global stage's own picture.")
    private boolean noRefine;

    @Option(
            names = "--deadline",
            paramLabel = "MS",
            description = "Milliseconds of solving, after which the best picture so far is given.")
    private @Nullable Double deadlineMs;

    @Option(names = "--json", description = "Print one line of JSON, with the whole picture.")
    private boolean json;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the picture, or three slices of it, as .png or .svg.")
    private @Nullable Path plotFile;

    @Option(names = "--force", description = "Replace a plot that is there.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ImageRegion bounds = region();
        PlotFile plot = PlotFile.fromOptions(plotFile, force);
        Imager imager = new Imager(System::nanoTime).refine(!noRefine);
        if (method != null) {
            imager.method(method);
        }
        if (deadlineMs != null) {
            imager.deadline(Duration.ofNanos((long) Math.ceil(deadlineMs * 1e6)));
        }
        if (ProgressPrinter.errorsGoToTerminal()) {
            imager.progress(
                    (stage, share) -> err.append(progressBar(stage, share)).flush());
        }
        PermittivityImage image =
                imager.image(ScatteringFile.read(file, warning -> err.println("epsr: " + warning)), bounds);
        out.print(json ? ImageReport.json(image) : ImageReport.text(image, !noRefine));
        out.flush();
        if (image.inclusions().stream().anyMatch(body -> isThinPlate(body.sizeM()))) {
            err.println("epsr: a body is a thin plate, whose eps can be wrong by a factor of two:"
                    + " the data fix only eps - 1 times its thickness well");
        }
        if (plot != null) {
            plot.write(ImageFigure.of(String.valueOf(file.getFileName()), image));
        }
        return 0;
    }

    static boolean isThinPlate(List<Double> sizeM) {
        List<Double> sides = sizeM.stream().sorted().toList();
        return sides.size() == 3 && sides.get(1) > PLATE_PROPORTION * sides.get(0);
    }

    /** A line that overwrites the one before it, and is blank at the end. */
    static String progressBar(String stage, double share) {
        int filled = (int) (BAR_WIDTH * share);
        String line = share < 1
                ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * share) + "% " + stage
                : "";
        return line + " ".repeat(Math.max(0, LINE_WIDTH - line.length())) + "\r";
    }

    private ImageRegion region() {
        if (region.matches("[^:,]+:[^:,]+(,[^:,]+:[^:,]+){1,2}")) {
            try {
                return ImageRegion.of(Arrays.stream(region.replace('−', '-').split("[:,]"))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
            } catch (NumberFormatException error) {
                throw notARegion();
            }
        }
        throw notARegion();
    }

    private InputException notARegion() {
        return new InputException("--region is " + MessageText.quote(region)
                + "; give two or three ranges in metres, such as -0.1:0.1,-0.1:0.1");
    }
}
