package epsr.device.file;

import static epsr.device.file.Forge.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.device.file.FileOptions.TracesIn;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One radargram, saved in each shape of table that other programs write. */
class TableShapesTest {
    private static final int SAMPLES = 60;
    private static final int TRACES = 10;
    private static final double[][] SECTION = section(1);
    private static final FileOptions NOTHING = FileOptions.DEFAULT;
    private static final FileOptions UNIT = new FileOptions(TimeUnit.NS, null);
    private static final FileOptions INTERVAL = NOTHING.withIntervalNs(0.05);

    @TempDir
    Path folder;

    /** The text, the options that it needs, and whether it gives distances. */
    static Stream<Arguments> everyShapeGivesTheSameTraces() {
        String numbers = across(j -> "" + j);
        String places = across(TableShapesTest::x);
        return Stream.of(
                Arguments.of(down(k -> row(k)), INTERVAL, false),
                Arguments.of(across(j -> "V" + j) + "\n" + down(k -> row(k)), INTERVAL, false),
                Arguments.of(numbers + "\n" + down(k -> row(k)), INTERVAL, false),
                Arguments.of(places + "\n" + down(k -> row(k)), INTERVAL, true),
                Arguments.of("," + numbers + "\n" + down(k -> k + "," + row(k)), INTERVAL, false),
                Arguments.of(down(k -> (k + 1) + "," + row(k)), INTERVAL, false),
                Arguments.of("sample," + numbers + "\n" + down(k -> k + "," + row(k)), INTERVAL, false),
                Arguments.of("time," + numbers + "\n" + down(k -> k + "," + row(k)), INTERVAL, false),
                Arguments.of(down(k -> k + "," + t(k) + "," + row(k)), UNIT, false),
                Arguments.of((places + "\n" + down(k -> t(k) + "," + row(k))).replace(',', ' '), UNIT, true),
                Arguments.of(places + "\n" + down(k -> t(k) + "," + row(k)), INTERVAL, true),
                Arguments.of("0," + places + "\n" + down(k -> t(k) + "," + row(k)), UNIT, true),
                Arguments.of("time_ns," + places + "\n" + down(k -> t(k) + "," + row(k)), NOTHING, true),
                Arguments.of(
                        across(j -> "Ch" + j + " Time (ns),Ch" + j + " (V)") + "\n"
                                + down(k -> across(j -> t(k) + "," + SECTION[j][k])),
                        NOTHING,
                        false),
                Arguments.of(down(k -> across(j -> t(k) + "," + SECTION[j][k])), UNIT, false),
                Arguments.of(
                        "time_ns,depth_m,index," + numbers + "\n"
                                + down(k -> t(k) + "," + -0.0025 * k + "," + k + "," + row(k)),
                        NOTHING,
                        false),
                Arguments.of(eachTrace(j -> trace(j)), INTERVAL, false),
                Arguments.of(eachTrace(j -> "trace" + j + "," + trace(j)), INTERVAL, false),
                Arguments.of(eachTrace(j -> x(j) + "," + trace(j)), INTERVAL, true),
                Arguments.of("," + along(k -> "" + k) + "\n" + eachTrace(j -> j + "," + trace(j)), INTERVAL, false),
                Arguments.of(along(k -> t(k)) + "\n" + eachTrace(j -> trace(j)), UNIT, false),
                Arguments.of("time_ns," + along(k -> t(k)) + "\n" + eachTrace(j -> "a," + trace(j)), NOTHING, false),
                Arguments.of("x,t,amplitude\n" + eachTrace(j -> down(k -> sample(j, k))), UNIT, true),
                Arguments.of("x_m,t_ns,a\n" + down(k -> eachTrace(j -> sample(j, k))), NOTHING, true),
                Arguments.of(eachTrace(j -> down(k -> sample(j, k))), UNIT, true),
                Arguments.of(down(k -> eachTrace(j -> t(k) + "," + x(j) + "," + SECTION[j][k])), UNIT, true),
                Arguments.of("time_ns,a\n" + eachTrace(j -> down(k -> t(k) + "," + SECTION[j][k])), NOTHING, false),
                Arguments.of(
                        "note\n".repeat(3000) + "time_ns," + numbers + "\n" + down(k -> t(k) + "," + row(k)),
                        NOTHING,
                        false));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void everyShapeGivesTheSameTraces(String text, FileOptions options, boolean placed) throws IOException {
        Contents read = read(text, options);
        assertThat(read.traces()).hasSize(TRACES);
        for (int j = 0; j < TRACES; j++) {
            assertThat(read.waveform(j)).isEqualTo(new Waveform(0, 0.05, SECTION[j]));
            assertThat(read.traces().get(j).stamp())
                    .isEqualTo(new Stamp(0, j, null, null, placed ? Double.valueOf(x(j)) : null));
        }
        if (!options.equals(NOTHING)) {
            // The refusal must name an option that then works.
            assertThatThrownBy(() -> read(text, NOTHING))
                    .isInstanceOf(InputException.class)
                    .satisfies(refusal -> assertThat(
                                    read(text, refusal.getMessage().contains("--interval-ns") ? INTERVAL : UNIT)
                                            .traces())
                            .isEqualTo(read.traces()));
        }
    }

    @Test
    void rowNumbersAreNeverTakenForTimes() {
        assertThatThrownBy(() -> read(",0\n" + down(k -> k + "," + SECTION[0][k]), UNIT))
                .hasMessageContaining("--interval-ns");
    }

    @Test
    void oneTraceMayBeAColumnOrARow() throws IOException {
        for (String text :
                new String[] {trace(0), down(k -> "" + SECTION[0][k]), "V\n" + down(k -> "" + SECTION[0][k])}) {
            assertThat(read(text, INTERVAL).samples(0)).isEqualTo(SECTION[0]);
        }
        assertThatThrownBy(() -> read(down(k -> "" + SECTION[0][k]).replace('.', ','), INTERVAL))
                .hasMessageContaining("decimal commas");
    }

    @Test
    void aTableThatShowsNoDirectionIsAskedAbout() throws IOException {
        double[][] noise = section(0);
        String text = down(k -> across(j -> "" + noise[j][k]));
        assertThatThrownBy(() -> read(text, INTERVAL)).hasMessageContaining("--traces-in");
        assertThat(read(text, INTERVAL.withTracesIn(TracesIn.COLUMNS)).samples(3))
                .isEqualTo(noise[3]);
        assertThat(read(text, INTERVAL.withTracesIn(TracesIn.ROWS)).traces()).hasSize(SAMPLES);
    }

    @Test
    void eachChannelKeepsItsOwnTimes() throws IOException {
        Contents read = read(
                "t (ns),a,t (ps),b\n"
                        + down(k -> t(k) + "," + SECTION[0][k] + "," + (20 + 50 * k) + "," + SECTION[1][k]),
                NOTHING);
        assertThat(read.waveform(1)).isEqualTo(new Waveform(0.02, 0.05, SECTION[1]));
    }

    @Test
    void theFilesOwnTimesAndDistancesWinWithAWarning() throws IOException {
        Contents read = read(
                "time_ns,a@distance_m=7\n" + down(k -> t(k) + ",1"),
                NOTHING.withIntervalNs(0.1).withScanSpacingM(0.5));
        assertThat(read.info().intervalNs()).isEqualTo(0.05);
        assertThat(read.traces().get(0).stamp().distanceM()).isEqualTo(7);
        assertThat(read.warnings()).contains("--interval-ns was not used", "--scan-spacing was not used");
    }

    @Test
    void anArraysColumnsAreDealtOutScanAfterScan() throws IOException {
        String text = down(k -> row(k));
        Contents read = read(text, INTERVAL.withChannels(5).withScanSpacingM(0.5));
        assertThat(read.info()).extracting(FileInfo::channels, FileInfo::traces).containsExactly(5, 2L);
        assertThat(read.traces().get(4).stamp()).isEqualTo(new Stamp(4, 0, null, null, 0.0));
        assertThat(read.traces().get(7).stamp()).isEqualTo(new Stamp(2, 1, null, null, 0.5));
        assertThat(read.samples(7)).isEqualTo(SECTION[7]);
        assertThatThrownBy(() -> read(text, INTERVAL.withChannels(4))).hasMessageContaining("no whole number of scans");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BEGIN CH1_DATA/Freq(Hz),S11(DB),S11(DEG)/1e8,0,0/2e8,-20,90/END",
                "Freq (MHz),Phase (rad),Lin Mag/100,0,1/200,1.5707963267949,0.1",
                "freq[Hz];db:Trc1_S21;ang:Trc1_S21;db:Trc2_S11;ang:Trc2_S11;/1e8;-3;0;0;0;/2e8;-4;50;-20;90;",
                "f (GHz),S21 re,S21 im,f (GHz),S11 re,S11 im/0.1,1,1,0.1,1,0/0.2,1,1,0.2,0,0.1"
            })
    void anAnalysersExportGivesItsReflection(String text) throws IOException {
        Contents read = read(text.replace('/', '\n'), NOTHING);
        assertThat(read.traces()).hasSize(1);
        assertThat(each(read.sweep()::frequencyHz)).containsExactly(1e8, 2e8);
        assertThat(each(read.sweep()::real)).containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(each(read.sweep()::imaginary)).containsExactly(new double[] {0, 0.1}, within(1e-12));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "f (Hz),mag,phase/1,1,0/2,1,0.5                | add (deg) or (rad)",
                "f (Hz),mag,deg/1,-1,0/2,1,0.5                 | add (dB)",
                "f (Hz),S21 dB,S21 deg,S22 dB,S22 deg/1,1,1,1,1/2,1,1,1,1 | --component with one of S21, S22",
                "x,t_ns,a,b/0,0,1,5/0,1,3,2/1,0,2,1/1,1,7,3    | one amplitude",
                "x,t_ns,a/0,0,1/0,1,3/0,2,1/1,0,2/1,2,7        | the traces differ in their times",
                "x,t_ns,a/0,0,1/,1,3/1,0,2/1,1,7               | a position that changes within a trace",
                "NaN,3,-1/0.05,2,1/0.1,5,2/0.15,1,1            | line 1: \"NaN\" in column 1",
                "time_ns,a@channel=256/0,1/1,1                 | at most 256 channels"
            })
    void aRefusalNamesTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), NOTHING))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theLimitOfATitleIsNamed() {
        assertThatThrownBy(() -> read("note\n".repeat(10_001) + "time_ns,a\n0,1\n1,2", NOTHING))
                .hasMessageContaining("first 10000 lines");
    }

    /** A wavelet that drifts a little from trace to trace, in noise. */
    private static double[][] section(double gain) {
        Random random = new Random(5);
        double[][] section = new double[TRACES][SAMPLES];
        for (int n = 0; n < TRACES * SAMPLES; n++) {
            double phase = Math.pow((n % SAMPLES - 20 - 0.2 * Math.floorDiv(n, SAMPLES)) / 4, 2);
            double value = gain * 100 * (1 - 2 * phase) * Math.exp(-phase) + random.nextGaussian();
            section[n / SAMPLES][n % SAMPLES] = Math.rint(100 * value) / 100;
        }
        return section;
    }

    private static double[] each(IntToDoubleFunction value) {
        return new double[] {value.applyAsDouble(0), value.applyAsDouble(1)};
    }

    private static String t(int k) {
        return BigDecimal.valueOf(5L * k, 2).toString();
    }

    private static String x(int j) {
        return BigDecimal.valueOf(j, 1).toString();
    }

    private static String row(int k) {
        return across(j -> "" + SECTION[j][k]);
    }

    private static String trace(int j) {
        return along(k -> "" + SECTION[j][k]);
    }

    private static String sample(int j, int k) {
        return x(j) + "," + t(k) + "," + SECTION[j][k];
    }

    private static String across(IntFunction<String> cell) {
        return join(TRACES, ",", cell);
    }

    private static String along(IntFunction<String> cell) {
        return join(SAMPLES, ",", cell);
    }

    private static String down(IntFunction<String> line) {
        return join(SAMPLES, "\n", line);
    }

    private static String eachTrace(IntFunction<String> line) {
        return join(TRACES, "\n", line);
    }

    private static String join(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private Contents read(String text, FileOptions options) throws IOException {
        return Contents.of(write(folder, "a.csv", text + "\n"), options);
    }
}
