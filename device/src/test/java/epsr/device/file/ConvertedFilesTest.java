package epsr.device.file;

import static epsr.device.file.Forge.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Position;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Binary files whose headers mislead, as other programs' writers leave them. */
class ConvertedFilesTest {
    private static final int RECORD = 240 + 2 * Forge.SAMPLES;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 5", "false, 1", "false, 5"})
    void floatsAreReadAsWhatTheyAreWhateverTheCode(boolean ibm, short code) throws IOException {
        double[] samples = new Random(1)
                .doubles(500)
                .map(u -> Math.rint(Math.sinh(24 * u - 12) * 16) / 16)
                .toArray();
        ByteBuffer file = ByteBuffer.allocate(3840 + 4 * samples.length);
        file.putShort(3216, (short) 500).putShort(3220, (short) samples.length).putShort(3224, code);
        file.position(3840);
        for (double sample : samples) {
            file.putInt(ibm ? ibm(sample) : Float.floatToIntBits((float) sample));
        }
        Contents read = segy(file);
        assertThat(read.samples(0)).containsExactly(samples, within(0.0));
        assertThat(read.info().warnings()).hasSize(ibm == (code == 1) ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Control Unit: RadSys GPR Zond-12e", "Cobra Plug-In", "no maker"})
    void exactPositionsReplaceCoarseOnes(String text) throws IOException {
        ByteBuffer file = plain(1).put(0, Forge.latin(text)).putShort(3688, (short) 2);
        file.putFloat(3672, 15112.543f).putFloat(3676, -3352.1233f);
        Position place = segy(file.putDouble(3782, 15112.54321).putDouble(3790, -3352.123452))
                .traces()
                .get(0)
                .stamp()
                .position();
        assertThat(place.latDeg()).isCloseTo(-33.8687242, within(1e-9));
        assertThat(place.lonDeg()).isCloseTo(151.2090535, within(1e-9));
    }

    @Test
    void aMakersWordInAStandardFileChangesNothing() throws IOException {
        ByteBuffer file = plain(1).put(0, Forge.latin("Levelled with a total station and prism"));
        file.putShort(3670, (short) -100)
                .putInt(3672, 3060000)
                .putInt(3676, 16956000)
                .putShort(3688, (short) 2);
        file.putInt(3780, 3060000).putInt(3784, 16956000).putInt(3788, 7).putInt(3792, 9);
        assertThat(segy(file).traces().get(0).stamp().position()).isEqualTo(new Position(47.1, 8.5, null));
    }

    @ParameterizedTest
    @CsvSource({"1000, 100, 0.2, taken to divide", "1, 100000, , --scan-spacing"})
    void coordinatesThatCannotBeTrueAreMendedOrLeftOut(short scalar, int step, Double distanceM, String warning)
            throws IOException {
        ByteBuffer file = plain(3);
        for (int k = 0; k < 3; k++) {
            file.putShort(3670 + k * RECORD, scalar).putInt(3672 + k * RECORD, step * k);
        }
        assertThat(segy(file).traces().get(2).stamp().distanceM()).isEqualTo(distanceM);
        assertThat(segy(file).warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"8, 500, 16, 250, 0", "8, 500, 4, 1000, 0", "16, 250, 8, 500, 1"})
    void theFilesSizeSettlesAnOldLength(short stated, short statedPs, short own, short ownPs, short fixed)
            throws IOException {
        ByteBuffer file =
                plain(5).putShort(3220, stated).putShort(3216, statedPs).putShort(3502, fixed);
        for (int k = 0; k < 5; k++) {
            file.putShort(3714 + k * RECORD, own).putShort(3716 + k * RECORD, ownPs);
        }
        assertThat(segy(file).traces()).isEqualTo(segy(plain(5)).traces());
    }

    @ParameterizedTest
    @CsvSource({"-32768, 1, true", "32767, 1, true", "32767, 3, false", "32000, 1, false"})
    void aStretchedFileIsToldFromAClippedOne(short peak, int width, boolean stretched) throws IOException {
        ByteBuffer dzt = Forge.dzt(16, 1, 1, 2);
        ByteBuffer dt1 = Forge.dt1(2, 2);
        ByteBuffer bare = Forge.bare(2, 2, 1);
        ByteBuffer segy = plain(2);
        for (int back = 2; back <= 2 * width; back += 2) {
            dzt.putShort(dzt.capacity() - back, (short) (peak + 32768));
            for (ByteBuffer signed : new ByteBuffer[] {dt1, bare, segy}) {
                signed.putShort(signed.capacity() - back, peak);
            }
        }
        write(folder, "a.hd", Forge.HD);
        write(folder, "a.rad", Forge.RAD);
        write(folder, "a.iprh", Forge.RAD + "DATA VERSION:16");
        for (Path file : new Path[] {
            write(folder, "a.dzt", dzt),
            write(folder, "a.dt1", dt1),
            write(folder, "a.rd3", bare),
            write(folder, "a.iprb", bare),
            write(folder, "a.sgy", segy)
        }) {
            assertThat(Contents.of(file).warnings().contains("the scale is lost"))
                    .as("%s", file)
                    .isEqualTo(stretched);
        }
    }

    @Test
    void aTransmissionLineStandsForAReceiver() throws IOException {
        Path file = folder.resolve("a.out");
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            hdf.putAttribute("dt", 5e-12);
            WritableGroup line = hdf.putGroup("tls").putGroup("tl1");
            line.putDataset("Vinc", new float[] {9, 9, 0});
            line.putDataset("Vtotal", new float[] {1, 2, 3});
        }
        assertThat(Contents.of(file).samples(0)).containsExactly(1, 2, 3);
        assertThat(Contents.of(file, "vinc").samples(0)).containsExactly(9, 9, 0);
    }

    @Test
    void theLimitOfChannelsIsNamed() throws IOException {
        write(folder, "a.rad", Forge.RAD + "NUMBER_OF_CH:257");
        for (Path file : new Path[] {
            write(folder, "a.rd3", Forge.bare(2, 257, 1)), write(folder, "a.dzt", Forge.dzt(16, 257, 257, 1))
        }) {
            assertThatThrownBy(() -> Contents.of(file)).hasMessageContaining("at most 256 channels");
        }
    }

    // value = fraction * 16^(exponent - 64), with the fraction from 1/16 up to 1
    private static int ibm(double value) {
        if (value == 0) {
            return 0;
        }
        int exponent = Math.floorDiv(Math.getExponent(value), 4) + 1;
        int fraction = (int) Math.scalb(Math.abs(value), 24 - 4 * exponent);
        return (value < 0 ? Integer.MIN_VALUE : 0) | (exponent + 64) << 24 | fraction;
    }

    private static ByteBuffer plain(int traces) {
        return Forge.segy(ByteOrder.BIG_ENDIAN, 3, traces);
    }

    private Contents segy(ByteBuffer bytes) throws IOException {
        return Contents.of(write(folder, "a.sgy", bytes));
    }
}
