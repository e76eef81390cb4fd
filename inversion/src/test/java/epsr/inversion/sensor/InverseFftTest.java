package epsr.inversion.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InverseFftTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 32, 64, 512})
    void agreesWithCommonsMath(int size) {
        Random random = new Random(size);
        double[][] expected = {
            random.doubles(size).toArray(), random.doubles(size).toArray()
        };
        InverseFft fft = new InverseFft(size);
        ComplexSpectrum actual = new ComplexSpectrum(size);
        for (int k = 0; k < size; k++) {
            actual.re[fft.slot[k]] = expected[0][k] / size;
            actual.im[fft.slot[k]] = expected[1][k] / size;
        }

        fft.transform(actual.re, actual.im);
        FastFourierTransformer.transformInPlace(expected, DftNormalization.STANDARD, TransformType.INVERSE);

        assertThat(actual.re).containsExactly(expected[0], within(1e-12));
        assertThat(actual.im).containsExactly(expected[1], within(1e-12));
    }
}
