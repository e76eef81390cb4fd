package epsr.device.frame;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.Position;
import epsr.inversion.Signal;
import epsr.inversion.Sweep;
import epsr.inversion.Waveform;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameMutationTest {
    private static Frame frame(Random random, int seq) {
        int count = 2 + random.nextInt(120);
        double scale = random.nextBoolean() ? 1 : 0.1;
        double[] values = random.ints(count, -999, 999)
                .mapToDouble(value -> scale * value)
                .toArray();
        double[] frequencyHz = new double[count];
        Arrays.setAll(frequencyHz, k -> 1e8 + 1e7 * k);
        Signal signal =
                random.nextInt(4) == 0 ? new Sweep(frequencyHz, values, values) : new Waveform(-1, 0.05, values);
        Position position = random.nextBoolean() ? new Position(47, 8, 90.0) : null;
        return new Frame(7, random.nextInt(256), seq, 1000L * seq, null, position, signal);
    }

    /** Leaves the frame without a whole copy of itself. */
    private static byte[] mutate(byte[] bytes, Random random) {
        int at = 4 + random.nextInt(bytes.length - 9);
        byte[] head = Arrays.copyOf(bytes, at);
        byte[] junk = new byte[1 + random.nextInt(200)];
        random.nextBytes(junk);
        return switch (random.nextInt(5)) {
            case 0 -> head;
            case 1 -> Arrays.copyOfRange(bytes, at, bytes.length);
            case 2 -> Streams.join(List.of(head, junk, Arrays.copyOfRange(bytes, at, bytes.length)));
            case 3 -> Streams.join(List.of(head, Arrays.copyOfRange(bytes, at + 1, bytes.length)));
            default -> {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
                yield bytes;
            }
        };
    }

    @Property(tries = 400, seed = "5")
    void exactlyTheUntouchedFramesComeThrough(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int piece)
            throws InterruptedException {
        Random random = new Random(seed);
        List<Frame> untouched = new ArrayList<>();
        List<byte[]> stream = new ArrayList<>();
        for (int seq = 0; seq < 20; seq++) {
            Frame frame = frame(random, seq);
            byte[] bytes = FrameEncoder.encode(frame);
            if (random.nextInt(3) == 0) {
                stream.add(mutate(bytes, random));
            } else {
                stream.add(bytes);
                untouched.add(frame);
            }
        }
        Streams.Decoded decoded = Streams.decode(Streams.join(stream), piece);
        assertThat(decoded.frames()).isEqualTo(untouched);
        assertThat(decoded.damage()).isBetween(untouched.size() < 20 ? 1 : 0, 20 - untouched.size());
    }

    @Property(tries = 600, seed = "6")
    void aLyingHeaderCostsNoMemoryAndNoOtherFrame(@ForAll long seed) throws InterruptedException {
        Random random = new Random(seed);
        long[] extremes = {0, -1, 65_536, Integer.MAX_VALUE, Long.MAX_VALUE, 0x7FF0L << 48, 0x7FEFL << 48, 1};
        byte[] liar = Streams.forged(frame(random, 0), header -> {
            long extreme = extremes[random.nextInt(extremes.length)];
            switch (random.nextInt(3)) {
                case 0 -> header.put(4 + random.nextInt(40), (byte) random.nextInt());
                case 1 -> header.putInt(FrameLayout.AT_COUNT, (int) extreme);
                default -> header.putLong(random.nextBoolean() ? FrameLayout.AT_START : FrameLayout.AT_STEP, extreme);
            }
        });
        Frame honest = frame(random, 1);
        byte[] stream = Streams.join(List.of(liar, FrameEncoder.encode(honest)));
        Streams.decode(stream, 500);

        long before = allocatedBytes();
        Streams.Decoded decoded = Streams.decode(stream, 500);
        long beyondBuffer = allocatedBytes() - before - FrameLayout.MAX_BYTES - 2 * 65_536;

        assertThat(decoded.frames()).endsWith(honest);
        assertThat(beyondBuffer).isLessThan(100_000);
    }

    private static long allocatedBytes() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }
}
