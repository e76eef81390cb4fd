package epsr.device.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalTime;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NmeaTest {
    private static final String GGA = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47";

    @Test
    void readsDegreesAndMinutes() {
        GnssFix fix = Nmea.parse(GGA + "\r\n");
        assertThat(fix.timeUtc()).isEqualTo(LocalTime.of(12, 35, 19));
        assertThat(fix.position().latDeg()).isCloseTo(48.1173, within(1e-9));
        assertThat(fix.position().lonDeg()).isCloseTo(11 + 31 / 60.0, within(1e-9));
        assertThat(fix.position().headingDeg()).isNull();
    }

    @Test
    void readsCourseAndSpeedFromAnyTalker() {
        GnssFix fix = Nmea.parse("$GNRMC,235959.25,A,3330.00,S,07045.00,W,10.0,84.4,230326,,,D");
        assertThat(fix.timeUtc()).isEqualTo(LocalTime.of(23, 59, 59, 250_000_000));
        assertThat(fix.position().latDeg()).isEqualTo(-33.5);
        assertThat(fix.position().lonDeg()).isEqualTo(-70.75);
        assertThat(fix.position().headingDeg()).isCloseTo(84.4, within(1e-9));
        assertThat(fix.speedMPerS()).isCloseTo(5.1444, within(1e-4));
    }

    @Test
    void aStandingReceiverHasNoHeading() {
        GnssFix fix = Nmea.parse("$GNRMC,120000,A,3330.00,S,07045.00,W,0.05,211.0,230326,,");
        assertThat(fix.position().headingDeg()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$GPGGA,123519,4807.038,N,01131.000,E,0,00,,,M,,M,,",
                "$GPGGA,123519,4807.038,N,01131.000,E,6,00,,,M,,M,,",
                "$GPGGA,,,,,,1,,,,,,,,",
                "$GPGGA,123519,0000.000,N,00000.000,E,1,08,0.9,5,M,,M,,",
                "$GPGGA,123519,9107.038,N,01131.000,E,1,08,0.9,5,M,,M,,",
                "$GPGGA,123519,4867.038,N,01131.000,E,1,08,0.9,5,M,,M,,",
                "$GPGGA,123519,4807.038,,01131.000,E,1,08,0.9,5,M,,M,,",
                "$GPRMC,123519,V,4807.038,N,01131.000,E,1,2,230326,,",
                "$GPRMC,123519,A,4807.038,N,01131.000,E,1,2,230326,,,E"
            })
    void coordinatesWithoutAFixAreNoPosition(String sentence) {
        assertThat(Nmea.parse(sentence).position()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "$GSSIS,12,-1", "$GPGGA,123519,4807.038,N,011", "$PGRMC,A,,100,,,,,,A,3,1,2,4,30"})
    void otherLinesAreNotReports(String line) {
        assertThat(Nmea.parse(line)).isNull();
    }

    @Property(seed = "5")
    void oneWrongCharacterNeverMovesThePosition(
            @ForAll @IntRange(max = 64) int index, @ForAll @CharRange(to = 'ÿ') char character) {
        StringBuilder line = new StringBuilder(GGA);
        line.setCharAt(index, character);
        assertThat(Nmea.parse(line.toString())).isIn(null, Nmea.parse(GGA));
    }
}
