package epsr.deploy.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void labelsAreTheValuesWhateverTheChartIsGiven() {
        Axis depth = Axis.linear("", 0.93, 0);
        Axis change = Axis.logarithmic("", 1e-8, 1);

        assertThat(depth.tickLabel(depth.toChart(0.6))).isEqualTo("0.6");
        assertThat(depth.tickLabel(depth.toChart(0))).isEqualTo("0");
        assertThat(change.tickLabel(change.toChart(1e-6))).isEqualTo("1e-6");
    }

    @Property(seed = "3", tries = 25)
    @Tag("external")
    void aMarkerLiesOnItsPlaceInTheImageForAnyRange(
            @ForAll int a, @ForAll int b, @ForAll @IntRange(min = -30, max = 30) int power) throws IOException {
        double unit = Math.pow(10, power);
        Axis across = Axis.around("x", DoubleStream.of(a * unit, b * unit, Double.NaN), 0.1);
        Axis down = Axis.linear("y", across.to(), across.from());
        Panel panel = new Panel("", across, down)
                .image(ColourScale.grey(across), (x, y) -> x)
                .markers("", new double[] {across.valueAt(0.25)}, new double[] {down.valueAt(0.75)}, Colours.METAL);

        byte[] png = FigureEncoder.png(new Figure("", 168 + 200).row(76 + 200, panel));

        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(image.getRGB(72 + 50, 68 + 50) & 0xFFFFFF).isEqualTo(Colours.METAL);
        assertThat(image.getRGB(72 + 150, 68 + 50) & 0xFF).isBetween(189, 194);
    }
}
