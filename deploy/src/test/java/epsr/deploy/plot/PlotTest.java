package epsr.deploy.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.report.ResultRecord;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** The tests that draw are external because they need a font. */
class PlotTest {
    @TempDir
    Path folder;

    @Test
    void refusesAFileThatItCouldNotWrite() throws IOException {
        Path taken = Files.createDirectory(folder.resolve("taken.png"));
        Map.of(folder.resolve("a.pdf"), ".png or .svg", folder.resolve("no/a.png"), "no folder", taken, "cannot write")
                .forEach((file, cause) -> assertThatThrownBy(() -> Plot.to(file, ""))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void aRuntimeWithoutGraphicsGetsOneLineWithTheRemedy() throws Exception {
        assertThat(startPlot("--limit-modules=java.base").lines())
                .singleElement()
                .asString()
                .contains("no graphics", "apt install");
    }

    @Test
    void aRuntimeWithoutFontsGetsOneLineWithTheRemedy() throws Exception {
        assertThat(startPlot("-Duser.home=" + folder).lines())
                .singleElement()
                .asString()
                .contains("no fonts", "apt install");
    }

    @Test
    @Tag("external")
    void aSectionTellsExaminedDoubtfulAndUnexaminedGroundApart() throws IOException {
        Path file = folder.resolve("section.PNG");
        Plot plot = Plot.to(file, "lane");
        plot.add(report(0, Estimates.soil()));
        plot.add(report(1, Estimates.buried(Method.CONTRACTION, Status.DEADLINE, Estimates.SOIL)));
        plot.add(report(2, Estimates.skipped()));
        plot.add(report(4, Estimates.soil()));
        plot.write();

        BufferedImage image = ImageIO.read(file.toFile());
        int soil = 0xFDE725;
        assertThat(coloursOfTrace(image, 0)).containsOnly(soil);
        assertThat(coloursOfTrace(image, 1)).containsOnly(soil, 0xFFFFFF);
        assertThat(coloursOfTrace(image, 2)).containsOnly(Colours.unexamined(0, 0), Colours.unexamined(4, 0));
        assertThat(coloursOfTrace(image, 3)).hasSameElementsAs(coloursOfTrace(image, 2));
        assertThat(coloursOfTrace(image, 4)).containsOnly(soil);
    }

    @Test
    @Tag("external")
    void anSvgNamesEveryMethodAndKeepsItsTitleAsText() throws Exception {
        Path file = folder.resolve("methods.svg");
        Plot plot = Plot.to(file, "<script>&\u0001é.csv");
        plot.add(report(0, Estimates.buried(Method.CONTRACTION, Status.CONVERGED, 3)));
        plot.add(report(0, Estimate.unexamined(Status.NO_SIGNAL, Method.TAIL, 0)));
        plot.write();

        DocumentBuilderFactory parser = DocumentBuilderFactory.newDefaultInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        Document svg = parser.newDocumentBuilder().parse(file.toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent())
                .contains("<script>&?é.csv", "contraction: converged", "eps 3.00 (2.70 to 3.30)")
                .contains("Trace and fit", "95% interval", "4 iterations", "tail: no_signal", "NOT EXAMINED");
        assertThat(Files.readString(file)).contains("data:image/png;base64,iVBOR");
    }

    @Test
    void withoutAPlateTheLayerThatIsPrintedIsDrawnAndNothingElse() {
        Estimate e = Estimates.buried(Method.CONTRACTION, Status.CONVERGED, 3);
        Estimate apparent =
                new Estimate(e.status(), e.method(), e.layers(), e.target(), 0.6, 0, 1, 1, true, e.detail());

        SectionColumn column = SectionColumn.of(apparent);
        assertThat(column.epsAt(0.45)).isNaN();
        assertThat(column.epsAt(0.55)).isEqualTo(3);
        assertThat(SectionColumn.profile(apparent))
                .extracting(p -> p.eps().high())
                .containsOnly(1.1 * 3);
    }

    @Test
    @Tag("external")
    void aPlotIsReplacedInOneStepThroughALink() throws IOException {
        Path file = Files.writeString(folder.resolve("site.svg"), "the old picture");
        Path openByAViewer = Files.createLink(folder.resolve("open.svg"), file);
        Path link = Files.createSymbolicLink(folder.resolve("latest.svg"), file);

        PlotFile.of(link).write(new Figure("new"));

        assertThat(openByAViewer).hasContent("the old picture");
        assertThat(link).isSymbolicLink();
        assertThat(file).content().contains("<svg");
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void aProfileIsCutShortOnlyWhereTheReachDwarfsItsLayers() {
        Estimate near = Estimates.soil();
        Estimate far = new Estimate(near.status(), near.method(), near.layers(), null, 5, 0, 1, 1, false, null);
        assertThat(TracePanels.worthShowingM(near)).isEqualTo(0.9);
        assertThat(TracePanels.worthShowingM(far)).isEqualTo(1.0);
    }

    private static ResultRecord report(long seq, Estimate estimate) {
        return new ResultRecord("unit", "run", Stamp.of(0, seq), estimate);
    }

    /** The colours along a short line through the soil of one of five traces. */
    private static List<Integer> coloursOfTrace(BufferedImage image, int trace) {
        int x = 72 + (image.getWidth() - 168) * (2 * trace + 1) / 10;
        return IntStream.range(x, x + 16)
                .mapToObj(at -> image.getRGB(at, 360) & 0xFFFFFF)
                .toList();
    }

    /** Starts a plot in a JVM whose fontconfig knows no fonts, and returns what it printed. */
    private String startPlot(String option) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Start.class.getName(),
                folder.resolve("a.png").toString());
        Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
        Path printed = folder.resolve("printed.txt");
        Process process = builder.redirectOutput(printed.toFile()).start();
        try {
            process.waitFor();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(printed);
    }

    static final class Start {
        private Start() {}

        public static void main(String[] args) {
            try {
                Plot.to(Path.of(args[0]), "");
            } catch (IOException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
