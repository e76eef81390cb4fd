package epsr.simulator.emulator;

import epsr.inversion.Sweep;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes the 32 bytes in which a NanoVNA reports one frequency. */
final class NanoVnaRecords {
    private static final int BYTES = 32;
    private static final int REFERENCE = 1 << 30;
    private static final int NEIGHBOURS = 6;

    private NanoVnaRecords() {}

    static byte[] record(NanoVnaFirmware.Model model, Sweep scene, int index, double frequencyHz) {
        double[] response = response(scene, frequencyHz);
        int real = (int) Math.rint(response[0] * REFERENCE);
        int imaginary = (int) Math.rint(response[1] * REFERENCE);
        boolean spoilt = model == NanoVnaFirmware.Model.V2_EARLY && index == 0;
        byte[] record = ByteBuffer.allocate(BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(REFERENCE)
                .putInt(0)
                .putInt(real)
                .putInt(imaginary)
                .putInt(spoilt ? REFERENCE : real)
                .putInt(spoilt ? -REFERENCE : imaginary)
                .putShort((short) index)
                .array();
        if (model != NanoVnaFirmware.Model.LITE) {
            byte check = 0x46;
            for (int k = 0; k < BYTES - 1; k++) {
                check = (byte) (check ^ (2 * check + 1) ^ record[k]);
            }
            record[BYTES - 1] = check;
        }
        return record;
    }

    /** Lagrange's polynomial through the scene's nearest frequencies; nothing outside its band. */
    private static double[] response(Sweep scene, double frequencyHz) {
        double[] response = new double[2];
        int last = scene.size() - 1;
        if (last < 1 || frequencyHz < scene.frequencyHz(0) || frequencyHz > scene.frequencyHz(last)) {
            return response;
        }
        double share = (frequencyHz - scene.frequencyHz(0)) / (scene.frequencyHz(last) - scene.frequencyHz(0));
        int from = Math.max(0, Math.min((int) (share * last) + 1 - NEIGHBOURS / 2, scene.size() - NEIGHBOURS));
        int to = Math.min(scene.size(), from + NEIGHBOURS);
        for (int j = from; j < to; j++) {
            double weight = 1;
            for (int m = from; m < to; m++) {
                if (m != j) {
                    weight *= (frequencyHz - scene.frequencyHz(m)) / (scene.frequencyHz(j) - scene.frequencyHz(m));
                }
            }
            response[0] += weight * scene.real(j);
            response[1] += weight * scene.imaginary(j);
        }
        return response;
    }
}
