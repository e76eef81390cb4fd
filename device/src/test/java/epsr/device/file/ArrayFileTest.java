package epsr.device.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.focus.ArrayGeometry.AntennaPair;
import epsr.inversion.focus.ArrayGeometry.PhaseCentre;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayFileTest {
    private static final String CHANNEL = "[[channel]]\ntx = [-1.0, 0, 2]\nrx = [0.5, 0.25, 1.5]\n";

    @Test
    void readsChannelsInOrder() {
        assertThat(ArrayFile.parse("a.toml", CHANNEL + CHANNEL.replace("-1.0", "1"))
                        .pairs())
                .containsExactly(
                        new AntennaPair(new PhaseCentre(-1, 0, 2), new PhaseCentre(0.5, 0.25, 1.5)),
                        new AntennaPair(new PhaseCentre(1, 0, 2), new PhaseCentre(0.5, 0.25, 1.5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rx = [0.5, 2]            | line 6 | has 2 numbers
            rx = [0,5, 0, 2]         | line 6 | decimal points
            rx = [50, 0, 200]        | line 6 | from -20 to 20
            rx = [0.5, 2, 0]         | line 6 | above the ground
            rx = [0.5, nan, 2]       | line 6 | numbers
            rz = [0.5, 0, 2]         | line 6 | rx is missing
            ''                       | line 4 | rx is missing
            """)
    void namesTheLineOfAFault(String line, String where, String why) {
        assertThatThrownBy(() -> ArrayFile.parse("a.toml", CHANNEL + "[[channel]]\ntx = [1, 0, 2]\n" + line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.toml", where, why);
    }

    @Test
    void refusesNoChannelsAndTooMany() {
        assertThatThrownBy(() -> ArrayFile.parse("a.toml", "")).hasMessageContaining("[[channel]]");
        assertThatThrownBy(() -> ArrayFile.parse("a.toml", CHANNEL.repeat(257))).hasMessageContainingAll("257", "256");
    }
}
