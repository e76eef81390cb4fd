package epsr.transport.survey;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.detection.Stretch;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SurveyPageTest {
    private static final int CELLS = 10_000;
    private static final double CELL_M = SurveyPage.LENGTH_M / CELLS;

    /** Applies random stretches to a page, and to an array of cells that says which were last called examined. */
    private static boolean[] fill(SurveyPage page, long seed, int count, int longest) {
        var random = new SplittableRandom(seed);
        boolean[] examined = new boolean[CELLS];
        for (int k = 0; k < count; k++) {
            int from = random.nextInt(-5, CELLS);
            int to = from + random.nextInt(1, longest);
            int kind = random.nextInt(4);
            page.add(new Stretch(0, from * CELL_M, to * CELL_M, kind < 2 ? null : "reason " + kind, null, null));
            Arrays.fill(examined, Math.max(0, from), Math.max(0, Math.min(CELLS, to)), kind < 2);
        }
        return examined;
    }

    private static boolean[] cells(SurveyPage page) {
        boolean[] examined = new boolean[CELLS];
        double endM = 0;
        for (Stretch stretch : page.stretches()) {
            assertThat(stretch.fromM()).isGreaterThanOrEqualTo(endM).isLessThan(stretch.toM());
            endM = stretch.toM();
            Arrays.fill(
                    examined,
                    (int) Math.round(stretch.fromM() / CELL_M),
                    (int) Math.round(endM / CELL_M),
                    stretch.examined());
        }
        return examined;
    }

    @Property(seed = "1", tries = 50)
    void theLaterStretchWins(@ForAll long seed) {
        var page = new SurveyPage(0);
        boolean[] truth = fill(page, seed, 300, 200);
        assertThat(cells(page)).isEqualTo(truth);
    }

    @Property(seed = "1", tries = 5)
    void aCrowdedPageStaysSmallAndClaimsNothingFalse(@ForAll long seed) {
        var page = new SurveyPage(0);
        boolean[] truth = fill(page, seed, 5000, 5);
        boolean[] claimed = cells(page);

        assertThat(page.size()).isLessThanOrEqualTo(SurveyPage.MAX_STRETCHES);
        assertThat(page.stretches()).anyMatch(stretch -> SurveyPage.PATCHY.equals(stretch.reason()));
        assertThat(IntStream.range(0, CELLS).filter(k -> claimed[k]).toArray()).isNotEmpty();
        assertThat(IntStream.range(0, CELLS)
                        .filter(k -> claimed[k] && !truth[k])
                        .toArray())
                .isEmpty();
    }
}
