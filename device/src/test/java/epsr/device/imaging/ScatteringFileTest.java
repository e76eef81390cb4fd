package epsr.device.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.InputException;
import epsr.inversion.imaging.ImageRegion;
import epsr.inversion.imaging.Imager;
import epsr.inversion.imaging.PermittivityImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that hold the far field of one weak, thin rod, whose place shows that they were read rightly. */
final class ScatteringFileTest {
    private static final String HEADER = "source_x_m,source_y_m,receiver_x_m,receiver_y_m,frequency_hz,re,im\n";
    private static final double K = 2 * Math.PI * 3e9 / 299_792_458;
    private static final double[] ROD = {0.02, -0.03};

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void aTableAsASpreadsheetSavesItGivesTheSameImage() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int pair = 0; pair < 8 * 24; pair++) {
            double[] from = place(1, 45 * (pair % 8));
            double[] to = place(0.8, 15 * Math.floorDiv(pair, 8));
            Complex total = line(from, to).add(echo(from, to));
            rows.add(String.format(
                    Locale.ROOT,
                    "%f,%f,%f,%f,3e9,%.8f,%.8f",
                    from[0],
                    from[1],
                    to[0],
                    to[1],
                    total.getReal(),
                    total.getImaginary()));
        }
        PermittivityImage clean = image("clean.csv", HEADER + String.join("\n", rows));
        assertAtTheRod(clean);
        Collections.shuffle(rows, new Random(1));
        String saved = "\ufeffRun 7\r\n\r\n"
                + (HEADER.toUpperCase(Locale.ROOT) + String.join("\n", rows) + "\n1,0,0,1,3e9,NaN,\n,,,,,,\n")
                        .replace(',', ';')
                        .replace('.', ',')
                        .replace("\n", "\r\n");
        assertThat(image("saved.csv", saved)).isEqualTo(clean);
        assertThat(warnings).singleElement().asString().endsWith("missing value: 1");
    }

    @ParameterizedTest
    @CsvSource({"36, 72, 0.72, 0.76", "8, 360, 1.67, 1.67", "18, 360, 1.67, 1.67"})
    void aFresnelFileLosesItsSpikesAndIsCalibratedByItsOwnIncidentField(
            int sources, int places, double sourceM, double receiverM) throws IOException {
        StringBuilder text = new StringBuilder("# Polarization : TM\n");
        Complex gain = new Complex(-3, 7);
        for (int s = 0; s < sources; s++) {
            for (int degrees = 60; degrees <= 300; degrees += 5) {
                int angle = (360 / sources * s + degrees) % 360;
                double[] from = place(sourceM, 360.0 * s / sources);
                double[] to = place(receiverM, angle);
                Complex incident = line(from, to).multiply(gain).conjugate();
                Complex total = echo(from, to).multiply(gain).conjugate().add(incident);
                if (degrees % 55 == 0) {
                    total = total.add(new Complex(0, 3 * incident.abs()));
                }
                text.append(String.format(
                        Locale.ROOT,
                        "%3d %4d  3.0  %e  %e  %e  %e%n",
                        s + 1,
                        angle * places / 360 + 1,
                        total.getReal(),
                        total.getImaginary(),
                        incident.getReal(),
                        incident.getImaginary()));
            }
        }
        assertAtTheRod(image("rodTM.exp", text.toString()));
        assertThat(warnings).singleElement().asString().endsWith("spikes: " + 4 * sources);
        ScatteringFile.read(
                Files.writeString(folder.resolve("rod.txt"), text.substring(text.indexOf("\n"))), warnings::add);
        assertThat(warnings).anyMatch(warning -> warning.contains("if the data are TE"));
        assertThatThrownBy(() -> image("rectte_8f.txt", text.toString())).hasMessageContaining("give the TM file");
        assertThatThrownBy(() -> image("rodTE.exp", text.toString())).hasMessageContaining("give the TM file");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,0,0,1,3e9,0.5|line 2: the row has 6 cells",
                "1,0,0,1,3e9,0.5,x|is not a number",
                "1,0,0,1,0,0.5,0.5|positive number of hertz",
                "1,0,1,0,3e9,0.5,0.5|the receiver is at the source",
                "1,0,0,1,3e9,,0.5|look for an empty column",
                "```|no measurements",
                "''|no measurements"
            })
    void aBadRowIsNamed(String row, String message) {
        assertThatThrownBy(() -> image("bad.csv", HEADER + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingColumnIsNamed() {
        assertThatThrownBy(() -> image("bad.csv", HEADER.replace("_hz", "_ghz")))
                .hasMessageContaining("no column frequency_hz");
    }

    private PermittivityImage image(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        return new Imager(() -> 0)
                .image(ScatteringFile.read(file, warnings::add), ImageRegion.of(-0.06, 0.06, -0.06, 0.06));
    }

    /** The rod's contrast times its area is 1e-5 square metres. */
    private static void assertAtTheRod(PermittivityImage image) {
        assertThat(image.inclusions().get(0).centreM().get(0)).isCloseTo(ROD[0], within(0.004));
        assertThat(image.inclusions().get(0).centreM().get(1)).isCloseTo(ROD[1], within(0.004));
        PermittivityImage.Inclusion rod = image.inclusions().get(0);
        // The box round a body has up to twice its area.
        assertThat((rod.eps() - 1) * rod.sizeM().get(0) * rod.sizeM().get(1)).isBetween(0.8e-5, 2.1e-5);
    }

    private static double[] place(double radiusM, double degrees) {
        return new double[] {radiusM * Math.cos(Math.toRadians(degrees)), radiusM * Math.sin(Math.toRadians(degrees))};
    }

    private static Complex echo(double[] from, double[] to) {
        return line(from, ROD).multiply(line(ROD, to)).multiply(K * K * 1e-5);
    }

    /** A line source's far field, with its first two corrections. */
    private static Complex line(double[] from, double[] to) {
        double x = K * Math.hypot(from[0] - to[0], from[1] - to[1]);
        return new Complex(0, x + Math.PI / 4)
                .exp()
                .multiply(new Complex(1 - 9 / (128 * x * x), -1 / (8 * x)))
                .divide(Math.sqrt(8 * Math.PI * x));
    }
}
