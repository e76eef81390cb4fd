package epsr.device.file;

import static epsr.device.file.Forge.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
    private static final List<Trace> EXPECTED = List.of(
            new Trace(Stamp.of(0, 0), new Waveform(0, 0.05, new double[] {1.5, -2, 1234})),
            new Trace(Stamp.of(0, 1), new Waveform(0, 0.05, new double[] {0.25, 4, -5})));
    private static final String ROWS = "0,1.5,0.25\n0.05,-2,4\n0.1,1234,-5\n";
    private static final String SECONDS = "0,1.5,0.25\n5e-11,-2,4\n1.0E-10,1234,-5\n";
    private static final String CLEAN = "time_ns,a,b\n" + ROWS;

    @TempDir
    Path folder;

    static Stream<String> asPeopleSaveIt() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", ",\r\n\r\n,,,\r\n"),
                CLEAN.replace(",", ", "),
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", "   ").replace("\n", "\n  "),
                CLEAN.replace(",", " | "),
                CLEAN.replace(',', ' ').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace("-", "−"),
                CLEAN.replace("0.05", "\"0,05\"").replace("0.1", "\"0,1\""),
                "#".repeat(100_000) + "\n" + CLEAN,
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                CLEAN.replace("1234", "\"1,234\""),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1.234"),
                CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1\u00a0234"),
                "2024 survey, line 3\nTime,12:30:01\nSample interval (ns),0.05\nPoints,3\n\n" + CLEAN,
                "# made by a script\n# time_ns,a,b\n" + ROWS,
                "time_ns,a,b\n# a remark, 1, 2\n" + ROWS,
                "Time (ns) Trace 1 Trace 2\n" + ROWS.replace(',', ' '),
                "Two-way travel time [nsec],a,b\n" + ROWS,
                "timeNs,0,1\n" + ROWS,
                "Laufzeit in Nanosekunden,a,b\n" + ROWS,
                "t/ps,a,b\n0,1.5,0.25\n50,-2,4\n100,1234,-5\n",
                "Time (µs),a,b\n0,1.5,0.25\n0.00005,-2,4\n0.0001,1234,-5\n",
                "TIME_S,a,b\n" + SECONDS,
                "Time,Channel A,Channel B\n(ns),(mV),(mV)\n\n" + ROWS,
                "x-axis,1,2\nsecond,Volt,Volt\n" + SECONDS,
                "Model,MSO54\nHorizontal Units,s\nSample Interval,5e-11,5e-11\nRecord Length,3,3\nTIME,CH1,CH2\n"
                        + SECONDS,
                "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,0.0e+00,5e-11\n0,1.5,0.25,\n1,-2,4,\n2,1234,-5,\n",
                "Record Length,3,,0,1.5,0.25\nHorizontal Units,s,,5e-11,-2,4\n,,,1e-10,1234,-5\n",
                ",time_ns,a,b\n0,0,1.5,0.25\n1,0.05,-2,4\n2,0.1,1234,-5\n",
                "a,b,time_ns\n1.5,0.25,0\n-2,4,0.05\n1234,-5,0.1\n");
    }

    @ParameterizedTest
    @MethodSource
    void asPeopleSaveIt(String text) throws IOException {
        Contents read = read(text);
        assertThat(read.traces()).isEqualTo(EXPECTED);
        assertThat(read.info().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void inAnyEncoding(Charset charset, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\ufeff" : "") + "Prüfstand\n" + CLEAN).getBytes(charset);
        assertThat(Contents.of(Files.write(folder.resolve("a.txt"), bytes)).traces())
                .isEqualTo(EXPECTED);
    }

    @Test
    void whatIsLeftOutIsWarnedOf() throws IOException {
        Contents notes = read("time_ns,a,note,b\n0,1.5,start,0.25\n0.05,-2,,4\n0.1,1234,\"wet, soft\",-5\n");
        Contents footer = read(CLEAN + "Total,1233.5,-0.75\n");
        Contents cut = read(CLEAN + "0.15,7");
        assertThat(List.of(notes, footer, cut))
                .allSatisfy(read -> assertThat(read.traces()).isEqualTo(EXPECTED));
        assertThat(notes.warnings()).contains("column 3");
        assertThat(footer.warnings()).contains("line 5");
        assertThat(cut.warnings()).contains("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,a,b\n", "", "x,y,z\n"})
    void theUnitOfTimeIsAskedForAndNeverGuessed(String header) throws IOException {
        Path file = write(folder, "a.csv", header + ROWS);
        assertThatThrownBy(() -> Contents.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--time-unit");
        assertThat(Contents.of(file, new FileOptions(TimeUnit.NS, null)).traces())
                .isEqualTo(EXPECTED);
    }

    @Test
    void theFilesOwnUnitWinsWithAWarning() throws IOException {
        Contents read = Contents.of(write(folder, "a.csv", CLEAN), new FileOptions(TimeUnit.PS, null));
        assertThat(read.traces()).isEqualTo(EXPECTED);
        assertThat(read.warnings()).contains("--time-unit was not used");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "", "-inf", "#N/A", "#DIV/0!", "n/a"})
    void aMissingValueSpoilsOnlyItsTrace(String missing) throws IOException {
        Contents read = read(CLEAN.replace("1.5", missing));
        assertThat(read.samples(0)[0]).isNaN();
        assertThat(read.traces().get(1)).isEqualTo(EXPECTED.get(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time_ns,a/0,1/1,abc/2,3              | line 3: \"abc\" in column 2 is not a number",
                "time_ns,a/0,1/1,1.5f/2,3             | line 3: \"1.5f\"",
                "time_ns,a/0,1/1,1-2/2,3              | line 3: \"1-2\"",
                "time_ns,a/0,x/1,1/2,3                | line 2: \"x\"",
                "time_ns,a/x0,1/1,1/2,3               | line 2: \"x0\" in column 1 is not a time",
                "time_ns,a/NaN,1/1,1/2,3              | line 2: \"NaN\"",
                "time_ns,a,b/0,1,2/1,1/2,3,4/         | line 3: the row has 2 values where 3",
                "time_ns,a/0,0,1,5/0,5,2,5/1,0,3,5    | decimal commas",
                "time_ps;a/0;1,234/50;2/100;3         | line 2: \"1,234\" in column 2 could have",
                "time_ps;a/0;987/50;1.234/100;3       | line 3: \"1.234\" in column 2 could have",
                "time_ns;a/0;1,5/1;2.5/2;3            | line 3: \"2.5\" in column 2 has another decimal mark",
                "time_ns,a/0,1/1,1/2,1/4,1/5,1/6,1    | line 5: the times are not evenly spaced",
                "time_ns,a/0,1/1,1/1,1/2,1            | line 4: the time does not increase",
                "time_ns,a/0,1                        | fewer than two samples",
                "time_ns,a                            | no table of numbers",
                "time_ns,a@channel=-1/0,1/1,1         | impossible value",
                "freq,a_re,a_im/1,1,1/2,1,1           | the frequency has no unit",
                "Freq (MHz),dB/1,1/2,1                | Touchstone"
            })
    void whatIsAmbiguousOrGarbledIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void roundedTimesAreEvenedOutWithAWarning() throws IOException {
        Contents read = read("time_ns,a\n0,1\n0.07,1\n0.13,1\n0.2,1\n");
        assertThat(read.info().intervalNs()).isCloseTo(0.2 / 3, within(1e-12));
        assertThat(read.warnings()).contains("5%");
    }

    @Test
    void aVeryWideTableIsReadUnderALongPreamble() throws IOException {
        String row = ",0.123456789012".repeat(40_000) + "\n";
        Contents read = read("title\n".repeat(3) + "time_ns" + ",a_rather_long_name_of_a_trace".repeat(40_000) + "\n0"
                + row + "1" + row + "2" + row);
        assertThat(read.traces()).hasSize(40_000);
        assertThat(read.samples(39_999)).containsExactly(0.123456789012, 0.123456789012, 0.123456789012);
    }

    private Contents read(String text) throws IOException {
        return Contents.of(write(folder, "a.csv", text));
    }
}
