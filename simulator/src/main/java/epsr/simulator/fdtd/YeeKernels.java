package epsr.simulator.fdtd;

/**
 * The inner loops of the 3D solver. Java 17's compiler vectorises a loop only if it is short and all its arrays share
 * one index, so a neighbour in x or y comes as a shifted copy, and each loop updates one component.
 */
final class YeeKernels {
    private YeeKernels() {}

    /** Faraday: H -= S curl E, with forward differences {@code aNext - a} and {@code bNext - b}. */
    static void magnetic(float[] h, float[] aNext, float[] a, float[] bNext, float[] b) {
        for (int n = 0; n < h.length; n++) {
            h[n] -= YeeGrid.COURANT * ((aNext[n] - a[n]) - (bNext[n] - b[n]));
        }
    }

    /** Ampere: E = keep E + gain curl H, with backward differences. */
    static void electric(float[] e, float[] keep, float[] gain, float[] aLast, float[] a, float[] bLast, float[] b) {
        for (int n = 0; n < e.length; n++) {
            e[n] = keep[n] * e[n] + gain[n] * ((a[n] - aLast[n]) - (b[n] - bLast[n]));
        }
    }

    /** Advances an absorbing layer's memory psi, and writes the neighbour plus psi to {@code out}. */
    static void absorb(float[] out, float[] neighbour, float[] own, float[] psi, float[] decay, float[] weight) {
        for (int n = 0; n < psi.length; n++) {
            float other = neighbour[n];
            float memory = decay[n] * psi[n] + weight[n] * (other - own[n]);
            psi[n] = memory;
            out[n] = other + memory;
        }
    }

    /** The same in place, for the {@code thickness} cells at both ends of each row. */
    static void absorbRowEnds(
            float[] neighbour, float[] own, float[] psi, float[] decay, float[] weight, int thickness) {
        int nx = decay.length;
        for (int i = 0, slot = 0; i < nx; i = i == thickness - 1 ? nx - thickness : i + 1) {
            float decayHere = decay[i];
            float weightHere = weight[i];
            for (int n = i; n < own.length; n += nx, slot++) {
                float other = neighbour[n];
                float memory = decayHere * psi[slot] + weightHere * (other - own[n]);
                psi[slot] = memory;
                neighbour[n] = other + memory;
            }
        }
    }
}
