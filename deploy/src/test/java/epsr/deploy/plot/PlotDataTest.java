package epsr.deploy.plot;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlotDataTest {
    @Property(seed = "7", tries = 25)
    void oneObjectAndOneSkippedTraceShowAtAnyLengthAndWidth(
            @ForAll @IntRange(min = 2, max = 20_000) int traces,
            @ForAll @IntRange(max = 20_000) int place,
            @ForAll @IntRange(min = 200, max = 2200) int pixels) {
        DepthSection section = new DepthSection(0);
        Estimate soil = Estimates.soil();
        Estimate object = Estimates.buried(Method.CONTRACTION, Status.CONVERGED, 3);
        for (int seq = 0; seq < traces; seq++) {
            section.add(seq, seq == place % traces ? object : seq == (place + 1) % traces ? Estimates.skipped() : soil);
        }

        List<SectionColumn> drawn =
                IntStream.range(0, pixels).mapToObj(x -> section.at(x, pixels)).toList();
        assertThat(section.columns()).hasSizeLessThanOrEqualTo(DepthSection.MAX_COLUMNS);
        assertThat(drawn).anyMatch(column -> column.epsAt(0.55) == 3).anyMatch(column -> column.sureM() == 0);
    }

    @Test
    void numbersPassedOverAreUnexaminedHoweverMany() {
        DepthSection section = new DepthSection(5);
        section.add(5, Estimates.soil());
        section.add(1L << 40, Estimates.soil());

        assertThat(section.length()).isEqualTo((1L << 40) - 4);
        assertThat(section.converged()).isEqualTo(2);
        assertThat(section.at(50, 100).epsAt(0.45)).isNaN();
        assertThat(section.at(0, 100).sureM()).isZero();
    }

    @Test
    void aColumnIsSureOnlyIfItConvergedAndOnlyToItsReach() {
        SectionColumn converged = SectionColumn.of(Estimates.soil());

        assertThat(converged.epsAt(0.2)).isEqualTo(1);
        assertThat(converged.epsAt(0.8)).isEqualTo(Estimates.SOIL);
        assertThat(converged.epsAt(0.95)).isNaN();
        assertThat(converged.sureM()).isEqualTo(0.9);
        assertThat(SectionColumn.of(Estimates.buried(Method.TAIL, Status.POOR_FIT, 3))
                        .sureM())
                .isZero();
    }

    @Test
    void allMethodsAreComparedOnTheTraceThatStandsOutMost() {
        PlotData survey = new PlotData();
        double[] eps = {7, 2, 12};
        for (int seq = 0; seq < eps.length; seq++) {
            for (Method method : Method.values()) {
                survey.add(Stamp.of(0, seq), Estimates.buried(method, Status.CONVERGED, eps[seq]));
            }
        }

        assertThat(survey.featuredStamp()).isEqualTo(Stamp.of(0, 1));
        assertThat(survey.featured()).hasSize(5).allMatch(e -> e.target().contrast() == 2 / Estimates.SOIL);
    }

    @Test
    void channelsBeyondTheLimitAreLeftOutAndThatIsSaid() {
        PlotData survey = new PlotData();
        IntStream.rangeClosed(0, PlotData.MAX_CHANNELS).forEach(i -> survey.add(Stamp.of(i, 0), Estimates.soil()));

        assertThat(survey.sections()).hasSize(PlotData.MAX_CHANNELS);
        assertThat(survey.channelsLeftOut()).isTrue();
    }
}
