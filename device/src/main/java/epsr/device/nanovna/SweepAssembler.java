package epsr.device.nanovna;

import epsr.inversion.Sweep;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Puts a unit's records together into sweeps, each measured in one pass from the first frequency to the last. */
final class SweepAssembler {
    static final int RECORD_BYTES = 32;

    /** What became of a record. */
    enum Outcome {
        TAKEN,
        /** It was the last of a whole sweep. */
        COMPLETE,
        DUPLICATE,
        /** It, or one before it, is damaged or missing. The stream has no marks, so nothing after it can be trusted. */
        BROKEN
    }

    private static final int AT_PORT_1 = 8;
    private static final int AT_PORT_2 = 16;
    private static final int AT_INDEX = 24;
    /** The check byte is undocumented. It binds a unit that gets it right this often in a row, or in most of a sweep. */
    private static final int PROOF_RECORDS = 4;

    private final SweepOptions options;
    private final int spare;
    private final double[] real;
    private final double[] imaginary;
    private final byte[] previous = new byte[RECORD_BYTES];
    private int expected = -1;
    private int passedInARow;
    private boolean begun;
    private int failedChecks;

    /** The first {@code spare} points of the unit's sweep are thrown away. */
    SweepAssembler(SweepOptions options, int spare) {
        this.options = options;
        this.spare = spare;
        real = new double[options.points() + spare];
        imaginary = new double[real.length];
    }

    long firstHz() {
        return options.startHz() - spare * options.stepHz();
    }

    int points() {
        return real.length;
    }

    /** How many records to ask for, so that a request ends with the sweep. */
    int remaining() {
        return points() - Math.max(0, expected);
    }

    /** Whether part of a sweep is in hand. */
    boolean begun() {
        return begun;
    }

    /** Drops that part. The next record may have any index. */
    void reset() {
        expected = -1;
        begun = false;
    }

    Outcome add(byte[] record) {
        if (expected >= 0 && Arrays.equals(record, previous)) {
            return Outcome.DUPLICATE;
        }
        System.arraycopy(record, 0, previous, 0, RECORD_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
        int index = Short.toUnsignedInt(fields.getShort(AT_INDEX));
        if (!begun) {
            failedChecks = 0;
        }
        boolean passed = checkByte(record) == record[RECORD_BYTES - 1];
        failedChecks += passed ? 0 : 1;
        if (passedInARow < PROOF_RECORDS) {
            passedInARow = passed ? passedInARow + 1 : 0;
        }
        boolean last = begun && index == points() - 1;
        boolean checks = passedInARow == PROOF_RECORDS || (last && 2 * failedChecks <= points());
        if (index >= points() || (expected >= 0 && index != expected) || (checks && failedChecks > 0)) {
            return Outcome.BROKEN;
        }
        expected = (index + 1) % points();
        begun = !last && (begun || index == 0);
        store(fields, index);
        return last ? Outcome.COMPLETE : Outcome.TAKEN;
    }

    // S = wave / reference = wave * conj(reference) / |reference|^2
    private void store(ByteBuffer fields, int index) {
        int at = options.parameter() == SweepOptions.Parameter.S11 ? AT_PORT_1 : AT_PORT_2;
        double referenceRe = fields.getInt(0);
        double referenceIm = fields.getInt(4);
        double waveRe = fields.getInt(at);
        double waveIm = fields.getInt(at + 4);
        double power = referenceRe * referenceRe + referenceIm * referenceIm;
        real[index] = (waveRe * referenceRe + waveIm * referenceIm) / power;
        imaginary[index] = (waveIm * referenceRe - waveRe * referenceIm) / power;
    }

    private static byte checkByte(byte[] record) {
        int check = 0x46;
        for (int k = 0; k < RECORD_BYTES - 1; k++) {
            check ^= ((check << 1) | 1) ^ record[k];
        }
        return (byte) check;
    }

    /** The sweep that was just completed. */
    Sweep sweep() {
        double[] frequencyHz = new double[options.points()];
        Arrays.setAll(frequencyHz, k -> (double) (options.startHz() + k * options.stepHz()));
        return new Sweep(
                frequencyHz, Arrays.copyOfRange(real, spare, points()), Arrays.copyOfRange(imaginary, spare, points()));
    }
}
