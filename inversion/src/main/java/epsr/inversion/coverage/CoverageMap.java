package epsr.inversion.coverage;

import epsr.inversion.detection.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Resolves overlapping stretches, of which the later holds, into each channel's track in order of distance. */
public final class CoverageMap {
    private final Consumer<Stretch> out;
    private final Map<Integer, NavigableMap<Double, Stretch>> channels = new TreeMap<>();

    public CoverageMap(Consumer<Stretch> out) {
        this.out = out;
    }

    public void add(Stretch stretch) {
        NavigableMap<Double, Stretch> track = channels.computeIfAbsent(stretch.channel(), key -> new TreeMap<>());
        if (stretch.fromM() == stretch.toM()) {
            // After a gap of unknown length the same metres may stand for other ground.
            drain(track);
            out.accept(stretch);
            return;
        }
        Double before = track.floorKey(stretch.fromM());
        List<Stretch> touched =
                new ArrayList<>(track.subMap(before == null ? stretch.fromM() : before, true, stretch.toM(), true)
                        .values());
        Stretch merged = stretch;
        for (Stretch old : touched) {
            if (old.joins(stretch)) {
                track.remove(old.fromM());
                merged = merged.with(old);
            } else if (old.toM() > stretch.fromM() && old.fromM() < stretch.toM()) {
                track.remove(old.fromM());
                keep(
                        track,
                        new Stretch(
                                old.channel(), old.fromM(), stretch.fromM(), old.reason(), old.from(), stretch.from()));
                keep(track, new Stretch(old.channel(), stretch.toM(), old.toM(), old.reason(), stretch.to(), old.to()));
            }
        }
        keep(track, merged);
    }

    /** Gives out all that it holds, channel by channel. */
    public void flush() {
        channels.values().forEach(this::drain);
    }

    private static void keep(NavigableMap<Double, Stretch> track, Stretch stretch) {
        if (stretch.toM() > stretch.fromM()) {
            track.put(stretch.fromM(), stretch);
        }
    }

    private void drain(NavigableMap<Double, Stretch> track) {
        track.values().forEach(out);
        track.clear();
    }
}
