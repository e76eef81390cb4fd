package epsr.device.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import epsr.inversion.InputException;
import epsr.inversion.Trace;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.Assertions;

/** A damaged file is read as it describes itself or refused in one line, in bounded time and memory. */
class MutationTest {
    private static final long MAX_ALLOCATED_BYTES = 48 << 20;
    private static final int[] EXTREMES = {0, -1, 1, 0x7FFF, 0xFFFF, 0x0FFFFFFF, 0x7FFFFFFF, 0x80000000, 0x7FC00000};
    private static final byte[] SYNTAX = Forge.latin("\n\r\t ,;.-e09\"#![]@=:$");
    private static final Map<String, byte[]> ORIGINALS = new TreeMap<>();
    private static Path folder;

    @BeforeContainer
    static void forge() throws IOException {
        folder = Files.createTempDirectory("epsr-mutation");
        String gga = Forge.gga("GP", "06.0000", 1);
        ORIGINALS.put(
                "a.dzt",
                Forge.dzt(16, 2, 2, 4)
                        .putInt(40, 0x000A00C8)
                        .putShort(200, (short) 2)
                        .putInt(48, 0x00100080)
                        .put(128, (byte) 0x3B)
                        .array());
        ORIGINALS.put("a.dzg", Forge.latin("$GSSIS,0,-1\n" + gga + "\n$GSSIS,3,-1\n" + gga));
        ORIGINALS.put("a.dt1", Forge.dt1(2, 4).array());
        ORIGINALS.put("a.hd", Forge.latin(Forge.HD + "TIMEZERO AT POINT = 2.5"));
        ORIGINALS.put("a.rd3", Forge.bare(2, 4, 1).array());
        ORIGINALS.put("a.rd7", Forge.bare(4, 4, 1).array());
        ORIGINALS.put("a.rad", Forge.latin(Forge.RAD));
        ORIGINALS.put("a.cor", Forge.latin("1\t2019-07-26\t16:58:43\t33.5\tS\t70.25\tW\t2663.650\tM\t0.8\n"));
        ORIGINALS.put("a.iprb", Forge.bare(4, 4, 1).array());
        ORIGINALS.put("a.iprh", Forge.latin(Forge.RAD + "DATA VERSION: 32\nZERO LEVEL: 2"));
        ORIGINALS.put(
                "a.sgy",
                Forge.segy(ByteOrder.BIG_ENDIAN, 1, 4).put(3500, (byte) 2).array());
        ORIGINALS.put("a.segy", Forge.segy(ByteOrder.LITTLE_ENDIAN, 5, 4).array());
        ORIGINALS.put(
                "a.gpz", Forge.zip(Map.of("set/a.dt1", ORIGINALS.get("a.dt1"), "set/a.hd", ORIGINALS.get("a.hd"))));
        Path out = Forge.gprMax(folder.resolve("a.out"), List.of(Map.of("Ez", new float[][] {{1, 2}, {3, 4}, {5, 6}})));
        ORIGINALS.put("a.out", Files.readAllBytes(out));
        ORIGINALS.put("a.csv", Forge.latin("title\ntime_ns,a@channel=1@lat=1@lon=2,b\n0,1.5,2\n0.5,-3,4e2\n1,5,6\n"));
        ORIGINALS.put("b.csv", Forge.latin("frequency_hz;a_re;a_im\n1;0,5;2\n2;3;4\n3;5;6\n"));
        ORIGINALS.put(
                "a.s2p",
                Forge.latin("[Version] 2.0\n# MHz S DB R 50\n[Number of Ports] 2\n[Network Data]\n"
                        + "1 1 2 3 4 5 6 7 8\n2.5 1 2 3 4 5 6 7 8\n[End]"));
        for (Map.Entry<String, byte[]> file : ORIGINALS.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        for (String name : ORIGINALS.keySet()) {
            assertThat(Contents.of(toOpen(name)).traces()).isNotEmpty();
        }
    }

    @AfterContainer
    static void remove() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.of(ORIGINALS.keySet());
    }

    @Property(tries = 2000, seed = "5", shrinking = ShrinkingMode.OFF)
    void damageIsReadOrRefused(@ForAll("names") String name, @ForAll long seed) throws IOException {
        Files.write(folder.resolve(name), mutate(name, new Random(seed)));
        try {
            Assertions.assertTimeoutPreemptively(Duration.ofSeconds(60), () -> readOrRefuse(toOpen(name)));
        } finally {
            Files.write(folder.resolve(name), ORIGINALS.get(name));
        }
    }

    private static Path toOpen(String name) {
        return folder.resolve(name.equals("a.cor") ? "a.rd3" : name);
    }

    private static void readOrRefuse(Path file) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        RadarFile opened;
        try {
            opened = RadarFile.open(file, FileOptions.DEFAULT);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).matches("\\P{Cc}*[ab]\\.\\P{Cc}+; \\P{Cc}+");
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
            return;
        }
        try (RadarFile in = opened) {
            long count = 0;
            for (Trace trace = in.next(); trace != null; trace = in.next()) {
                assertThat(trace.stamp().channel()).isBetween(0, in.info().channels() - 1);
                count++;
            }
            assertThat(count)
                    .isBetween(
                            in.info().traces(), in.info().traces() * in.info().channels());
            assertThat(in.info().warnings()).allMatch(warning -> warning.matches("\\P{Cc}+"));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
    }

    private static byte[] mutate(String name, Random random) {
        byte[] bytes = ORIGINALS.get(name).clone();
        ByteBuffer view =
                ByteBuffer.wrap(bytes).order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        // Most of a header is padding, so half of the damage is aimed at its fields.
        int from = name.matches(".*se?gy") ? 3200 : 0;
        int span = random.nextBoolean() ? bytes.length : name.endsWith("dzt") ? 64 : from > 0 ? 520 : bytes.length;
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = from + random.nextInt(Math.min(span, bytes.length - from - 3));
            switch (random.nextInt(4)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 2 -> bytes[at] = SYNTAX[random.nextInt(SYNTAX.length)];
                default -> view.putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
            }
        }
        return random.nextInt(6) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 64)) : bytes;
    }
}
