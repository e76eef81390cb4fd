package epsr.inversion.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Erf;

class NormalTailTest {
    @Property(tries = 200, seed = "3")
    void agreesWithCommonsMath(@ForAll @DoubleRange(min = -8, max = 8) double z) {
        double exact = Erf.erfc(-z / Math.sqrt(2)) / 2;

        assertThat(NormalTail.cumulative(z)).isCloseTo(exact, within(1e-7));
        assertThat(NormalTail.mills(z)).isCloseTo(exact / NormalTail.density(z), withinPercentage(0.01));
    }
}
