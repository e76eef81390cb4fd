package epsr.device.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberParserTest {
    private static double parse(String text) {
        NumberParser numbers = new NumberParser(',');
        numbers.learn("0.5");
        return numbers.parse(("7," + text + ",7").toCharArray(), 2, 2 + text.length());
    }

    @Property(tries = 3000, seed = "1")
    void aDecimalOfAnyLengthIsRoundedAsJavaRoundsIt(
            @ForAll long digits, @ForAll @IntRange(max = 62) int shift, @ForAll @IntRange(max = 18) int decimals) {
        String text = BigDecimal.valueOf(digits >> shift, decimals).toPlainString();

        assertThat(parse(text)).isEqualTo(Double.parseDouble(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.2.3", "--1", "1-2", ".", "-.", "1..2"})
    void whatOnlyLooksLikeOneIsRefused(String text) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(NumberFormatException.class);
    }
}
