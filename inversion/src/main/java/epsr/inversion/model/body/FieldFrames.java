package epsr.inversion.model.body;

import java.util.ArrayList;
import java.util.List;

/**
 * Room for a recorded field, to be used by one fit after another. Its megabytes outlive several garbage collections, so
 * making them anew for each fit would stop every thread for a full collection every few seconds.
 */
public final class FieldFrames {
    /** So that a slightly larger field needs no new room. */
    private static final double SPARE = 1.2;

    private final List<float[]> frames = new ArrayList<>();
    private int length;

    /** Returns arrays of at least a length, with any contents. Those of the last call are among them. */
    float[][] take(int count, int minLength) {
        if (minLength > length) {
            frames.clear();
            length = (int) (SPARE * minLength);
        }
        while (frames.size() < count) {
            frames.add(new float[length]);
        }
        return frames.subList(0, count).toArray(float[][]::new);
    }
}
