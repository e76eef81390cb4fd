package epsr.deploy.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.device.calibration.CalibrationFile;
import epsr.device.calibration.Calibrations;
import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.calibration.CalibrationStandard;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample is a version 1 file of {@link Rig#PULSE}. Every later release must go on opening it as it is. */
class CalibrationFileTest {
    private static final Path SAMPLE = Path.of("src/test/resources/calibration/version-1.json");

    @TempDir
    Path folder;

    private Path file;
    private String text;
    private Calibrations clean;

    @BeforeEach
    void copyTheSample() throws IOException {
        text = Files.readString(SAMPLE);
        file = folder.resolve("c.json");
        clean = read(text);
    }

    private Calibrations read(String content) throws IOException {
        return CalibrationFile.read(Files.writeString(file, content));
    }

    @Test
    void theCommittedSampleStillCalibratesItsRadar() {
        assertThat(clean.recordedAt()).isEqualTo(Instant.parse("2026-01-05T09:30:00Z"));
        assertThat(clean.standard()).isEqualTo(new CalibrationStandard.MetalPlate(0.4, Spreading.POINT));
        assertThat(clean.channels()).containsOnlyKeys(0, 1);

        Signal trace = Rig.PULSE.traces(Rig.BURIED, 1).get(1).signal();
        Settings settings = Settings.builder().calibration(clean.channel(1)).build();
        Layer top = new Inverter(settings, trace, System::nanoTime)
                .invert(trace)
                .layers()
                .get(0);
        assertThat(((Layer.Dielectric) top).eps().value()).isCloseTo(6, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsMeansTheSame(String charset) throws IOException {
        Files.writeString(file, "\uFEFF" + text.replace("\n", " \r\n"), Charset.forName(charset));

        assertThat(CalibrationFile.read(file)).isEqualTo(clean);
    }

    @Test
    void aFileThatAnotherProgramRewroteMeansTheSame() throws IOException {
        ObjectMapper json = new ObjectMapper();
        String rewritten =
                json.writeValueAsString(json.readValue(text, TreeMap.class)).replace("T09:30:00Z", " 15:00:00+05:30");

        assertThat(read("// rover-1\n" + rewritten.replace("\"start_ns\":0.0", "\"start_ns\":0")))
                .isEqualTo(clean);
    }

    @Test
    void noDamageIsMisread() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            byte[] bytes = Files.readAllBytes(SAMPLE);
            int at = random.nextInt(round % 2 == 0 ? 500 : bytes.length);
            bytes[at] ^= (byte) (1 << random.nextInt(8));
            Files.write(file, round % 10 < 2 ? Arrays.copyOf(bytes, at) : bytes);
            try {
                assertThat(CalibrationFile.read(file)).isEqualTo(clean);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).hasLineCount(1).contains("c.json", "; ");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(300);
    }

    @Test
    void anEditCountsOnceTheChecksumIsDeleted() throws IOException {
        String edited = text.replace("\"plate_distance_m\" : 0.4", "\"plate_distance_m\" : 0.45");

        assertThatThrownBy(() -> read(edited)).hasMessageContaining("delete its crc32 line");
        assertThat(((Calibration.Plate) read(unsealed(edited)).channel(0)).distanceM())
                .isEqualTo(0.45);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version" : 1        | "version" : 2              | upgrade epsr
            "version" : 1        | "version" : "one"          | version is not a whole number
            epsr-calibration     | something                  | is not a calibration file
            "air"                | "sky"                      | "sky" does not belong
            "air" : [            | "air" : [ 1,               | air has 129 numbers and not 128
            "echo" : [           | "echo" : [ 1e999,          | echo is not a list of numbers
            "channel" : 1        | "channel" : 0              | channel 0 twice
            "shared" : false     | "shared" : true            | a channel other than 0
            "shared" : false     | "uncalibrated" : [ { "channel" : 1, "cause" : "x" } ], "shared" : false | channel 1 twice
            "point"              | "cone"                     | plane, line or point
            _m" : 0.4            | _m" : -1                   | plate distance is -1
            _m" : 0.4            | _m" : 0,4                  | not JSON at line
            "interval_ns" : 0.1  | "interval_ns" : 0          | the time axis
            T09:30:00Z           | x                          | recorded is not a time
            """)
    void aFileThatMakesNoSenseIsRefusedWithItsCause(String before, String after, String cause) {
        assertThatThrownBy(() -> read(unsealed(text).replace(before, after)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("c.json", cause);
    }

    private static String unsealed(String content) {
        return content.replaceFirst(".*crc32.*\n", "");
    }
}
