package epsr.simulator.fdtd;

/**
 * The weights of a convolutional perfectly matched layer (CPML, after Roden and Gedney) along one axis. Within it each
 * spatial difference d is replaced by d + psi, where psi = decay * psi + weight * d at every step.
 */
final class AbsorbingProfile {
    /** The loss grows as this power of the depth into the layer. */
    private static final int GRADING = 3;
    /** The usual optimum of the peak loss, 0.8 (m + 1) / (eta dx), for a wave in air. */
    private static final double PEAK_LOSS = 0.8 * (GRADING + 1);
    /** A small complex frequency shift, which keeps static fields from building up in the layer. */
    private static final double FREQUENCY_SHIFT = 0.005;

    final float[] decay;
    final float[] weight;

    private AbsorbingProfile(float[] decay, float[] weight) {
        this.decay = decay;
        this.weight = weight;
    }

    /**
     * The profile of an axis with this many cells.
     *
     * @param offset of the field from the nodes, in cells
     * @param lowIndex the refractive index that the layer at the axis's start is matched to
     */
    static AbsorbingProfile of(int cells, int thickness, double offset, double lowIndex, double highIndex) {
        float[] decay = new float[cells];
        float[] weight = new float[cells];
        for (int i = 0; i < cells; i++) {
            // The quarter cell keeps both the whole and the half positions within `thickness` cells of each end.
            double low = thickness - 0.25 - (i + offset);
            double high = i + offset - (cells - thickness - 0.25);
            double depth = Math.max(0, Math.max(low, high)) / thickness;
            double loss = PEAK_LOSS * Math.pow(depth, GRADING) / (low > 0 ? lowIndex : highIndex);
            decay[i] = (float) Math.exp(-(loss + FREQUENCY_SHIFT) * YeeGrid.COURANT);
            weight[i] = (float) (loss / (loss + FREQUENCY_SHIFT) * (decay[i] - 1));
        }
        return new AbsorbingProfile(decay, weight);
    }

    /** The weights of {@code count} cells from {@code first} on, each repeated {@code times} times. */
    AbsorbingProfile spread(int first, int count, int times) {
        AbsorbingProfile spread = new AbsorbingProfile(new float[count * times], new float[count * times]);
        for (int n = 0; n < count * times; n++) {
            spread.decay[n] = decay[first + n / times];
            spread.weight[n] = weight[first + n / times];
        }
        return spread;
    }
}
