package epsr.inversion.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.InputException;
import epsr.inversion.Status;
import epsr.inversion.imaging.PermittivityImage.Inclusion;
import epsr.inversion.imaging.ScatteringData.FieldQuantity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whole images, from the exact series. */
final class ImagerTest {
    private static final ImageRegion SQUARE = ImageRegion.of(-0.08, 0.08, -0.08, 0.08);
    private static final ImageRegion CUBE = ImageRegion.of(-0.1, 0.1, -0.1, 0.1, -0.1, 0.1);
    private static final double[] CENTRE = {0.02, -0.03, -0.06};
    private static final ScatteringData CYLINDER = ExactScattering.cylinder(CENTRE, 0.025, 2.2, 3e9, 0.02);

    private final Imager imager = new Imager(() -> 0);

    @Test
    void theContractionAloneFindsACylinder() {
        PermittivityImage image = imager.refine(false).image(CYLINDER, SQUARE);
        assertThat(image.method()).isEqualTo(ImagingMethod.CONTRACTION);
        assertOneBody(image, 2, 2.2, 15);
    }

    @Test
    void theRefinementGivesItsSizeAndPermittivity() {
        List<Double> shares = new ArrayList<>();
        PermittivityImage image =
                imager.progress((stage, share) -> shares.add(share)).image(CYLINDER, SQUARE);
        assertThat(image.status()).isEqualTo(Status.CONVERGED);
        assertThat(assertOneBody(image, 2, 2.2, 2).sizeM())
                .allSatisfy(size -> assertThat(size).isCloseTo(0.05, within(0.002)));
        assertThat(shares).isSorted().endsWith(1.0);
    }

    @Test
    void aMovingSourceFindsABall() {
        ScatteringData data = ExactScattering.ball(CENTRE, 0.02, 3, 6, FieldQuantity.TOTAL_FIELD, 3e9);
        PermittivityImage image = imager.image(data, CUBE);
        assertThat(image.method()).isEqualTo(ImagingMethod.CONVEXIFICATION);
        assertOneBody(image, 3, 3, 5);
        assertInLine(imager.refine(false).image(data, CUBE));
    }

    @Test
    void magnitudesAloneFindABall() {
        double[] sweep = IntStream.rangeClosed(0, 20)
                .mapToDouble(step -> 1.5e9 + 5e7 * step)
                .toArray();
        ScatteringData data = ExactScattering.ball(CENTRE, 0.02, 3, 1, FieldQuantity.MAGNITUDE, sweep);
        PermittivityImage image = imager.image(data, CUBE);
        assertThat(image.method()).isEqualTo(ImagingMethod.PHASELESS);
        assertOneBody(image, 3, 3, 5);
        assertInLine(imager.refine(false).image(data, CUBE));
    }

    @Test
    void noiseAloneGivesEmptySpace() {
        PermittivityImage image = imager.image(ExactScattering.cylinder(CENTRE, 0.025, 1, 3e9, 0.05), SQUARE);
        assertThat(image.status()).isEqualTo(Status.CONVERGED);
        assertThat(image.inclusions()).isEmpty();
    }

    @Test
    void aRegionThatMissesTheBodyIsAPoorFit() {
        assertThat(imager.image(CYLINDER, ImageRegion.of(-0.08, -0.04, 0.04, 0.08))
                        .status())
                .isEqualTo(Status.POOR_FIT);
    }

    @Test
    void aDeadlineGivesTheBestSoFar() {
        AtomicLong nowNs = new AtomicLong();
        PermittivityImage image = new Imager(nowNs::get)
                .deadline(Duration.ofSeconds(1))
                .progress((stage, share) -> nowNs.addAndGet(stage.equals("fitting cells") ? 1_000_000_000 : 0))
                .image(CYLINDER, SQUARE);
        assertThat(image.status()).isEqualTo(Status.DEADLINE);
        assertOneBody(image, 2, 2.2, 15);
    }

    @Test
    void aHugeRegionIsRefusedWithASizeThatIsAccepted() {
        Throwable refusal = catchThrowable(() -> imager.image(CYLINDER, ImageRegion.of(-50, 50, -50, 50)));
        assertThat(refusal).isInstanceOf(InputException.class).hasMessageContaining("too large for memory");
        double side = Double.parseDouble(refusal.getMessage().replaceAll(".* by | m$", ""));
        Imager hurried = new Imager(new AtomicLong()::incrementAndGet).deadline(Duration.ofNanos(1));
        assertThat(hurried.image(CYLINDER, ImageRegion.of(0, side, 0, side)).status())
                .isEqualTo(Status.DEADLINE);
    }

    @Test
    void aRegionOrMethodThatDoesNotSuitTheDataIsRefused() {
        assertThatThrownBy(() -> imager.image(CYLINDER, CUBE)).hasMessageContaining("give it 2 ranges");
        assertThatThrownBy(() -> imager.method(ImagingMethod.PHASELESS).image(CYLINDER, SQUARE))
                .hasMessageContaining("needs 3D magnitudes");
    }

    private static Inclusion assertOneBody(PermittivityImage image, int dimensions, double eps, double percent) {
        assertThat(image.inclusions()).hasSize(1);
        Inclusion body = image.inclusions().get(0);
        assertThat(body.eps()).isCloseTo(eps, withinPercentage(percent));
        IntStream.range(0, dimensions)
                .forEach(axis -> assertThat(body.centreM().get(axis)).isCloseTo(CENTRE[axis], within(0.004)));
        return body;
    }

    /** The 3D global stages place a body across the view to about a step of the lattice, and no more is claimed of them. */
    private static void assertInLine(PermittivityImage image) {
        List<Double> centre = image.inclusions().get(0).centreM();
        assertThat(Math.hypot(centre.get(0) - CENTRE[0], centre.get(1) - CENTRE[1]))
                .isLessThan(0.03);
    }
}
