package epsr.device.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Position;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {
    private static final int BOOT = 0x1234abcd;
    private static final List<Frame> SAMPLE = List.of(
            new Frame(BOOT, 3, 17, 2_500_000_000L, null, null, new Waveform(-0.5, 0.125, new double[] {
                0, 1000, -2000, 32767
            })),
            Frame.heartbeat(BOOT),
            new Frame(
                    BOOT,
                    0,
                    18,
                    2_600_000_000L,
                    12.5,
                    new Position(47.25, 8.5, null),
                    new Sweep(new double[] {300e6, 310e6}, new double[] {0.5, 0.125}, new double[] {-0.25, 0})));

    /** Made without the encoder: the first two frames by the C in docs/frame.c, the third with zlib's CRC. */
    private static String sampleText() throws IOException {
        try (InputStream in = FrameTest.class.getResourceAsStream("version-1.hex")) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        }
    }

    @Test
    void readsAndWritesTheSampleOfVersionOne() throws Exception {
        byte[] sample = HexFormat.of().parseHex(sampleText().replaceAll("\\s", ""));
        assertThat(Streams.decode(sample, 1)).isEqualTo(new Streams.Decoded(SAMPLE, 0, null));
        assertThat(Streams.join(SAMPLE.stream().map(FrameEncoder::encode).toList()))
                .isEqualTo(sample);
    }

    @Test
    void theManualShowsTheSample() throws IOException {
        assertThat(Files.readString(Path.of("../docs/frame.c")))
                .contains(sampleText().strip().split("\\R\\R", -1));
    }

    @ParameterizedTest
    @CsvSource({"-32768, 2", "32768, 4", "16777217, 4", "0.5, 4", "-0.0, 4", "NaN, 4", "0.1, 8"})
    void usesTheNarrowestFormatThatLosesNothing(double value, int bytesEach) throws InterruptedException {
        Frame frame = new Frame(1, 255, -1, 5, null, null, new Waveform(0, 1, new double[] {value, 7}));
        byte[] bytes = FrameEncoder.encode(frame);
        assertThat(bytes).hasSize(52 + 2 * bytesEach);
        assertThat(Streams.decode(bytes, 64).frames()).containsExactly(frame);
    }

    @Test
    void carriesTheLargestFramesBackToBack() throws InterruptedException {
        double[] values = new double[FrameLayout.MAX_SAMPLES];
        Arrays.setAll(values, k -> 1e6 + 10.0 * k);
        double[] thirds = Arrays.stream(values).map(value -> value / 3).toArray();
        Frame frame = new Frame(1, 0, 0, 5, 1.0, null, new Sweep(values, thirds, thirds));
        byte[] bytes = FrameEncoder.encode(frame);
        assertThat(bytes).hasSize(FrameLayout.MAX_BYTES);
        assertThat(Streams.decode(Streams.join(Collections.nCopies(3, bytes)), 65_507)
                        .frames())
                .containsExactly(frame, frame, frame);
    }

    @Test
    void zerosBetweenFramesAreNoDamage() throws InterruptedException {
        byte[] bytes = FrameEncoder.encode(SAMPLE.get(0));
        Streams.Decoded decoded = Streams.decode(Streams.join(List.of(new byte[5], bytes, new byte[900], bytes)), 48);
        assertThat(decoded.frames()).hasSize(2);
        assertThat(decoded.damage()).isZero();
    }

    @Test
    void oneFramesHeaderDoesNotPassWithAnothersSamples() throws InterruptedException {
        byte[] spliced = FrameEncoder.encode(Streams.frame(1, 0, 2, 9));
        System.arraycopy(FrameEncoder.encode(Streams.frame(1, 0, 1, 8)), 0, spliced, 0, FrameLayout.HEADER_BYTES);
        assertThat(Streams.decode(spliced, 99)).isEqualTo(new Streams.Decoded(List.of(), 1, null));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 2, version 2 and this epsr reads version 1; upgrade epsr",
        "5, 9, unknown format 9",
        "7, 4, unknown flags 4",
        "39, -65, an axis",
        "43, 127, a count of 2130706435"
    })
    void saysWhyAnUndamagedHeaderIsRefused(int at, byte value, String reason) throws InterruptedException {
        byte[] bytes = Streams.forged(Streams.frame(1, 0, 0, 0), header -> header.put(at, value));
        Streams.Decoded decoded = Streams.decode(bytes, 99);
        assertThat(decoded.frames()).isEmpty();
        assertThat(decoded.objection()).contains(reason);
    }

    @Test
    void refusesToWriteAnUnevenSweep() {
        Sweep uneven = new Sweep(new double[] {1e6, 2e6, 4e6}, new double[3], new double[3]);
        assertThatThrownBy(() -> FrameEncoder.encode(new Frame(1, 0, 0, 0, null, null, uneven)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("evenly");
    }
}
