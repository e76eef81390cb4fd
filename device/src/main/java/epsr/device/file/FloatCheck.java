package epsr.device.file;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells IBM floats from IEEE floats, since SEG-Y writers often leave the wrong sample code. The first hexadecimal digit
 * of an IBM float's fraction is never zero. In IEEE floats those four bits are zero in about one value in twelve.
 */
final class FloatCheck {
    private static final int MAX_WORDS = 1 << 14;
    /** So many different IEEE floats all miss that pattern by chance less than once in 10^11. */
    private static final int MIN_WORDS_FOR_IBM = 300;
    /** Of the words, where IEEE floats have 8%. */
    private static final double MIN_UNNORMALISED_SHARE = 0.02;
    /** Values of one size may share any pattern: a writer may give all one exponent, and a level trace varies little. */
    private static final int MIN_EXPONENTS = 2;

    private final Set<Integer> words = new HashSet<>();
    private long seen;

    private boolean wantsMore() {
        return words.size() < MAX_WORDS && seen < 64L * MAX_WORDS;
    }

    void add(ByteBuffer samples) {
        for (; samples.remaining() >= Integer.BYTES && wantsMore(); seen++) {
            int size = samples.getInt() & Integer.MAX_VALUE;
            if (size != 0) {
                words.add(size);
            }
        }
    }

    /** The type that the samples have, which is the stated one unless they show otherwise. */
    SampleType type(SampleType stated, ReaderDiagnostics diagnostics) {
        BitSet exponents = new BitSet();
        int unnormalised = 0;
        for (int word : words) {
            exponents.set(word >>> 24);
            unnormalised += (word & 0xF00000) == 0 ? 1 : 0;
        }
        if (stated == SampleType.IBM32
                && unnormalised > MIN_UNNORMALISED_SHARE * words.size()
                && exponents.cardinality() >= MIN_EXPONENTS) {
            diagnostics.warn("the header says IBM floats, but the samples are not; they were read as IEEE floats");
            return SampleType.F32;
        }
        if (stated == SampleType.F32
                && unnormalised == 0
                && words.size() >= MIN_WORDS_FOR_IBM
                && exponents.cardinality() > MIN_EXPONENTS) {
            diagnostics.warn("the header says IEEE floats, but the samples are not; they were read as IBM floats");
            return SampleType.IBM32;
        }
        return stated;
    }
}
