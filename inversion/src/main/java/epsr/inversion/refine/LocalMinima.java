package epsr.inversion.refine;

import epsr.inversion.model.LayeredModel;
import java.util.Arrays;

/** The best distinct fitted grounds for each number of interfaces, in order of their sums of squares. A workspace. */
final class LocalMinima {
    /** More than ever tie, but for a band so narrow that the first few already span the bounds. */
    private static final int KEPT = 16;

    private final double sameM;
    private final LayeredModel[][] grounds;
    private final double[][] rss;
    private final int[] size;

    /** Two grounds whose times all differ by less than {@code sameM} are one minimum. */
    LocalMinima(int maxInterfaces, double sameM) {
        this.sameM = sameM;
        grounds = new LayeredModel[maxInterfaces + 1][KEPT];
        rss = new double[maxInterfaces + 1][KEPT];
        size = new int[maxInterfaces + 1];
        for (LayeredModel[] row : grounds) {
            Arrays.setAll(row, k -> new LayeredModel());
        }
    }

    void clear() {
        Arrays.fill(size, 0);
    }

    int size(int count) {
        return count < size.length ? size[count] : 0;
    }

    LayeredModel ground(int count, int rank) {
        return grounds[count][rank];
    }

    double rss(int count, int rank) {
        return rss[count][rank];
    }

    void add(WaveformFit fit) {
        int count = fit.ground.count;
        if (count >= size.length) {
            return;
        }
        int at = 0;
        while (at < size[count] && !same(grounds[count][at], fit.ground)) {
            at++;
        }
        at = Math.min(at, KEPT - 1);
        if (at == size[count]) {
            size[count]++;
        } else if (!(fit.rss() < rss[count][at] - fit.noiseVariance())) {
            return;
        }
        LayeredModel kept = grounds[count][at];
        kept.set(fit.ground);
        for (; at > 0 && rss[count][at - 1] > fit.rss(); at--) {
            grounds[count][at] = grounds[count][at - 1];
            rss[count][at] = rss[count][at - 1];
        }
        grounds[count][at] = kept;
        rss[count][at] = fit.rss();
    }

    private boolean same(LayeredModel first, LayeredModel second) {
        for (int i = 0; i < first.count; i++) {
            if (Math.abs(first.timeM[i] - second.timeM[i]) > sameM) {
                return false;
            }
        }
        return first.lossy == second.lossy && first.endsInAir() == second.endsInAir();
    }
}
