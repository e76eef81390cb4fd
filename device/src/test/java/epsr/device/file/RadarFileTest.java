package epsr.device.file;

import static epsr.device.file.Forge.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.InputException;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadarFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32})
    void dztSamplesAreCentred(int bits) throws IOException {
        Contents read = Contents.of(write(folder, "a.dzt", Forge.dzt(bits, 1, 1, 3)));
        assertThat(read.waveform(2)).isEqualTo(new Waveform(0, 0.5, Forge.dztTrace(2)));
        assertThat(read.info().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dzt", "dt1", "rd3", "rd7", "iprb", "sgy"})
    void aFileCutShortGivesEveryWholeTraceAndAWarning(String format) throws IOException {
        write(folder, "a.hd", Forge.HD);
        write(folder, "a.rad", Forge.RAD);
        write(folder, "a.iprh", Forge.RAD + "DATA VERSION: 16");
        byte[] whole = (switch (format) {
                    case "dzt" -> Forge.dzt(16, 1, 1, 3);
                    case "dt1" -> Forge.dt1(2, 3);
                    case "sgy" -> Forge.segy(ByteOrder.BIG_ENDIAN, 3, 3);
                    default -> Forge.bare(format.equals("rd7") ? 4 : 2, 3, 1);
                })
                .array();
        Path file = Files.write(folder.resolve("a." + format), whole);
        Contents before = Contents.of(file);
        Contents after = Contents.of(Files.write(file, Arrays.copyOf(whole, whole.length - 3)));
        assertThat(before.info().warnings()).isEmpty();
        assertThat(after.traces()).isEqualTo(before.traces().subList(0, 2));
        assertThat(after.info().traces()).isEqualTo(2);
        assertThat(after.warnings()).contains("part-way through a trace");
    }

    @Test
    void gainIsWarnedOfWhereverAHeaderRecordsIt() throws IOException {
        ByteBuffer curve = Forge.dzt(16, 1, 1, 1).putShort(40, (short) 200).putShort(42, (short) 10);
        curve.putShort(200, (short) 2);
        assertThat(Contents.of(write(folder, "a.dzt", curve)).info().warnings()).isEmpty();
        assertThat(Contents.of(write(folder, "a.dzt", curve.putFloat(206, 30))).warnings())
                .contains("gain", "0 to 30 dB");
        assertThat(Contents.of(write(folder, "a.dzt", curve.putFloat(202, 30))).warnings())
                .contains("flat gain of 30");

        ByteBuffer history = Forge.dzt(16, 1, 1, 1).putShort(48, (short) 128).putShort(50, (short) 17);
        history.put(128, (byte) 0x4D)
                .put(134, (byte) 0x3B)
                .putShort(135, (short) 2)
                .putFloat(141, 12);
        assertThat(Contents.of(write(folder, "b.dzt", history)).warnings()).contains("0 to 12 dB");

        Path dt1 = write(folder, "a.dt1", Forge.dt1(2, 1));
        write(folder, "a.hd", Forge.HD + "GAIN TYPE = None\n");
        assertThat(Contents.of(dt1).info().warnings()).isEmpty();
        write(folder, "a.hd", Forge.HD + "GAIN TYPE = SEC\n");
        assertThat(Contents.of(dt1).warnings()).contains("gain was applied");

        ByteBuffer segy = Forge.segy(ByteOrder.BIG_ENDIAN, 3, 1).putShort(3252, (short) 3);
        assertThat(Contents.of(write(folder, "a.sgy", segy)).warnings()).contains("gain", "AGC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\t2019-07-26\t16:58:43\t33.50000000000\tS\t70.25000\tW\t2663.650\tM\t0.800",
                "2,2019-07-26,16:58:43,33.5,S,70.25,W,2663.650M,0.800",
                "2  2019-07-26  16:58:43  33:30:00.0  S  70:15:00.0  W  2663.650 M 1",
                "2\t26/07/2019\t16:58:43\t33,5\tS\t70,25\tW\t2663,65\tM\t1",
                "2\t2019-07-26\t16:58:43\t-33.5\tS\t-70.25\tE\t2663.65\tM\t1"
            })
    void aCorIsReadInEverySpellingAndSharedByChannels(String line) throws IOException {
        write(folder, "a_0001.cor", line);
        write(folder, "a_0001_1.iprh", Forge.RAD + "DATA VERSION: 32\nZERO LEVEL: 3\nLAST TRACE: 5");
        Contents read = Contents.of(write(folder, "a_0001_1.iprb", Forge.bare(4, 3, 1)));
        assertThat(read.traces().get(1))
                .isEqualTo(new Trace(
                        new Stamp(0, 1, null, new Position(-33.5, -70.25, null), 0.05),
                        new Waveform(0, 0.5, Forge.trace(1))));
        assertThat(read.warnings()).contains("counts 5 traces");
    }

    @Test
    void noPositionIsMadeUpAcrossALostFix() throws IOException {
        write(folder, "a.hd", Forge.HD);
        write(
                folder,
                "a.GPS",
                "Trace #1 at position 0.0\n" + Forge.gga("GP", "06.0000", 1) + "\nTrace #3 at position 1.0\n"
                        + Forge.gga("GP", "06.0010", 0) + "\nTrace #5 at position 2.0\n"
                        + Forge.gga("GP", "06.0020", 1));
        assertThat(Contents.of(write(folder, "a.dt1", Forge.dt1(2, 5))).traces())
                .extracting(trace -> trace.stamp().position() != null)
                .containsExactly(true, false, false, false, true);
    }

    @Test
    void aRouteCrossesTheDateLineTheShortWay() {
        SurveyRoute route = new SurveyRoute();
        route.add(0, new Position(10, 179.9999, null));
        route.add(4, new Position(10, -179.9999, null));
        assertThat(route.at(3).lonDeg()).isCloseTo(-179.99995, within(1e-9));
        assertThat(route.at(3).headingDeg()).isCloseTo(90, within(1e-6));
    }

    @Test
    void aHeaderStandsForItsTraces() throws IOException {
        Path data = write(folder, "a.rd3", Forge.bare(2, 2, 1));
        assertThatThrownBy(() -> Contents.of(data)).hasMessageContaining("needs a.rad beside it");
        assertThat(Contents.of(write(folder, "A.RAD", Forge.RAD))).isEqualTo(Contents.of(data));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "s1p", "out", "dzt", "dt1", "gpz", "rd3", "iprb", "sgy", "bin"})
    void missingEmptyAndGarbledFilesGetACauseAndARemedy(String format) throws IOException {
        Path file = folder.resolve("a." + format);
        assertThatThrownBy(() -> Contents.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not exist");
        Files.createFile(file);
        assertThatThrownBy(() -> Contents.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is empty");
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        Files.write(file, noise);
        assertThatThrownBy(() -> Contents.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*a\\." + format + ".*; .+");
    }

    @Test
    void gprMaxGivesItsStrongestElectricFieldUnlessToldOtherwise() throws IOException {
        Path file = Forge.gprMax(
                folder.resolve("a.out"),
                List.of(Map.of(
                        "Ex", new float[] {1, 0, 1}, "Ey", new float[] {0, -3, 0}, "Hz", new float[] {9, 9, 8})));
        assertThat(Contents.of(file).waveform(0)).isEqualTo(new Waveform(0, 5e-12 * 1e9, new double[] {0, -3, 0}));
        assertThat(Contents.of(file).info().details()).containsEntry(FileInfo.COMPONENT, "Ey");
        assertThat(Contents.of(file, "hz").samples(0)).containsExactly(9, 9, 8);
        assertThatThrownBy(() -> Contents.of(file, "Ez")).hasMessageContaining("one of Ex, Ey, Hz");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 700})
    void aMergedGprMaxFileGivesATraceForEachColumnAndAChannelForEachReceiver(int steps) throws IOException {
        double[][] first = new double[steps][300];
        float[][] second = new float[steps][300];
        for (int n = 0; n < steps * 300; n++) {
            first[n / 300][n % 300] = n;
            second[n / 300][n % 300] = (float) -n;
        }
        Contents read =
                Contents.of(Forge.gprMax(folder.resolve("a.out"), List.of(Map.of("Ez", first), Map.of("Ez", second))));
        assertThat(read.traces()).hasSize(600);
        assertThat(read.traces().get(15).stamp()).isEqualTo(Stamp.of(1, 7));
        assertThat(read.samples(14))
                .isEqualTo(
                        IntStream.range(0, steps).mapToDouble(k -> 300 * k + 7).toArray());
        assertThat(read.samples(15))
                .isEqualTo(
                        IntStream.range(0, steps).mapToDouble(k -> -300 * k - 7).toArray());
    }

    @ParameterizedTest
    @CsvSource({"Odometer, 1.0", "Free,"})
    void aDt1RecordedByTheClockHasNoDistances(String trigger, Double distanceM) throws IOException {
        write(folder, "a.hd", Forge.HD + "TRIGGER MODE       = " + trigger);
        Contents read = Contents.of(write(folder, "a.dt1", Forge.dt1(2, 3)));
        assertThat(read.traces().get(2).stamp().distanceM()).isEqualTo(distanceM);
    }

    @Test
    void aDt1FromGprMaxIsInTheFieldsOwnUnit() throws IOException {
        write(folder, "a.hd", Forge.HD + "GPRMAX COUNT SCALE = 2.5e-01");
        assertThat(Contents.of(write(folder, "a.dt1", Forge.dt1(2, 1))).samples(0))
                .startsWith(0.25, -0.5, 0.75);
    }

    @Test
    void aMalaArrayHasItsChannelsInTurn() throws IOException {
        write(folder, "a.rad", Forge.RAD + "NUMBER_OF_CH:3\r\nLAST TRACE:6");
        Contents read = Contents.of(write(folder, "a.rd3", Forge.bare(2, 6, 1)));
        assertThat(read.info()).extracting(FileInfo::channels, FileInfo::traces).containsExactly(3, 2L);
        assertThat(read.info().warnings()).isEmpty();
        assertThat(read.traces().get(5))
                .isEqualTo(new Trace(new Stamp(2, 1, null, null, 0.05), new Waveform(0, 0.5, Forge.trace(5))));
    }

    @Test
    void aClosedSourceEnds() throws IOException {
        Path file = write(folder, "a.dzt", Forge.dzt(16, 1, 1, 3));
        FileSource source = new FileSource(RadarFile.open(file, FileOptions.DEFAULT));
        assertThat(source.next().stamp().seq()).isZero();
        source.close();
        assertThat(source.next()).isNull();
    }
}
