package epsr.device.nanovna;

import static epsr.device.nanovna.SweepAssembler.Outcome.BROKEN;
import static epsr.device.nanovna.SweepAssembler.Outcome.COMPLETE;
import static epsr.device.nanovna.SweepAssembler.Outcome.TAKEN;
import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.ManualClock;
import epsr.device.link.DeviceLink;
import epsr.device.link.ScriptedLink;
import epsr.device.live.CapturedTrace;
import epsr.device.live.DeviceCounters;
import epsr.device.nanovna.SweepOptions.Parameter;
import epsr.inversion.Sweep;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SweepAssemblerTest {
    /** Index 5, S11 = 0.5 - 0.25j, S21 = 0.125, with the check byte that the firmware's rule gives. */
    private static final byte[] EXAMPLE =
            HexFormat.of().parseHex("000000400000000000000020000000f000000008000000000500000000000034");

    private static SweepOptions six(Parameter parameter) {
        return new SweepOptions(100_000_000, 600_000_000, 6, parameter);
    }

    /** Port 1 gives (-4 + 3j) / (1 + 2j) = 0.4 + 2.2j. */
    private static byte[] record(int index) {
        ByteBuffer record = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        record.putInt(1).putInt(2).putInt(-4).putInt(3).putShort(24, (short) index);
        int check = 0x46;
        for (int k = 0; k < 31; k++) {
            check = (check ^ (2 * check + 1) ^ record.get(k)) & 0xFF;
        }
        return record.put(31, (byte) check).array();
    }

    private static List<SweepAssembler.Outcome> add(SweepAssembler assembler, int... indexes) {
        return IntStream.of(indexes).mapToObj(k -> assembler.add(record(k))).toList();
    }

    private static Sweep ending(Parameter parameter) {
        SweepAssembler assembler = new SweepAssembler(six(parameter), 0);
        add(assembler, 0, 1, 2, 3, 4);
        assertThat(assembler.add(EXAMPLE)).isEqualTo(COMPLETE);
        return assembler.sweep();
    }

    @Test
    void dividesEachWaveByTheReference() {
        Sweep s11 = ending(Parameter.S11);
        assertThat(new double[] {s11.frequencyHz(5), s11.real(5), s11.imaginary(5), s11.real(0), s11.imaginary(0)})
                .containsExactly(6e8, 0.5, -0.25, 0.4, 2.2);
        assertThat(ending(Parameter.S21).real(5)).isEqualTo(0.125);
    }

    @Test
    void waitsForTheFirstFrequency() {
        assertThat(add(new SweepAssembler(six(Parameter.S11), 0), 4, 5, 0, 1, 2, 3, 4, 5))
                .containsExactly(TAKEN, TAKEN, TAKEN, TAKEN, TAKEN, TAKEN, TAKEN, COMPLETE);
    }

    @Test
    void aBadCheckByteBeforeTheUnitHasProvedItselfStillSpoilsTheSweep() {
        SweepAssembler assembler = new SweepAssembler(six(Parameter.S11), 0);
        byte[] flipped = record(0);
        flipped[9] ^= 1;
        assembler.add(flipped);
        assertThat(add(assembler, 1, 2, 3, 4)).endsWith(BROKEN);
    }

    @Test
    void writesTheSweepAsTheProtocolHasIt() {
        assertThat(HexFormat.of().formatHex(NanoVnaCommands.sweep(300_000_000, 10_000_000, 271)))
                .isEqualTo("230000a3e11100000000" + "23108096980000000000" + "21200f01" + "21220100" + "203000");
    }

    @Property(tries = 300, seed = "8")
    void aDamagedStreamGivesRightSweepsOrNone(@ForAll long seed) throws InterruptedException {
        Random random = new Random(seed);
        ByteBuffer stream = ByteBuffer.allocate(6 + 32 * 24).put(new byte[] {'2', 2, 1, 3, 1, 3});
        IntStream.range(0, 24).forEach(k -> stream.put(record(k % 6)));
        byte[] bytes = stream.array();
        int at = 6 + random.nextInt(32 * 23);
        if (random.nextBoolean()) {
            bytes[at] ^= (byte) (1 << random.nextInt(8));
        } else {
            int cut = 1 + random.nextInt(32);
            System.arraycopy(bytes, at + cut, bytes, at, bytes.length - at - cut);
        }
        DeviceCounters counters = new DeviceCounters();
        NanoVnaDriver driver = new NanoVnaDriver(six(Parameter.S11), counters, new ManualClock());
        DeviceLink link = new ScriptedLink(bytes, 1 + random.nextInt(40));
        int sweeps = 0;
        try {
            driver.poll(new ScriptedLink(bytes, 0));
            driver.poll(new ScriptedLink(bytes, 0));
            while (true) {
                CapturedTrace capture = driver.poll(link);
                if (capture != null) {
                    Sweep sweep = (Sweep) capture.trace().signal();
                    assertThat(IntStream.range(0, 6)).allMatch(k -> sweep.real(k) == 0.4 && sweep.imaginary(k) == 2.2);
                    sweeps++;
                }
            }
        } catch (IOException ended) {
            assertThat(sweeps).isGreaterThanOrEqualTo((at - 6) / (32 * 6));
            assertThat(counters.health().corrupt()).isEqualTo(1);
        }
    }
}
