package epsr.transport.monitor.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The numbers that have come, as ranges, so that memory grows with the holes and not with the count. Past its limit it
 * forgets the lowest range: a repeat from there then passes as new, but nothing new is ever taken for a repeat.
 */
final class SequenceRanges {
    static final int MAX_RANGES = 256;

    /** From and to, inclusive. */
    record Hole(long from, long to) {
        long size() {
            return to - from + 1;
        }
    }

    private final NavigableMap<Long, Long> ranges = new TreeMap<>();
    private long count;
    private long lowest = Long.MAX_VALUE;
    private long highest = -1;

    /** Returns whether the number is new. */
    boolean add(long number) {
        Map.Entry<Long, Long> below = ranges.floorEntry(number);
        if (below != null && below.getValue() >= number) {
            return false;
        }
        Long aboveEnd = ranges.remove(number + 1);
        ranges.put(
                below != null && below.getValue() == number - 1 ? below.getKey() : number,
                aboveEnd == null ? number : aboveEnd);
        if (ranges.size() > MAX_RANGES) {
            ranges.pollFirstEntry();
        }
        count++;
        lowest = Math.min(lowest, number);
        highest = Math.max(highest, number);
        return true;
    }

    long count() {
        return count;
    }

    /** The highest number, or -1. */
    long highest() {
        return highest;
    }

    /** How many numbers are absent between the lowest and {@code upTo}, which must itself have come or be -1. */
    long missing(long upTo) {
        if (count == 0) {
            return 0;
        }
        long newer = holes(upTo, highest).stream().mapToLong(Hole::size).sum();
        return Math.max(0, highest - lowest + 1 - count - newer);
    }

    /** The holes that lie wholly between two numbers. */
    List<Hole> holes(long after, long before) {
        List<Hole> holes = new ArrayList<>();
        for (long start : ranges.subMap(after, false, before, true).keySet()) {
            Map.Entry<Long, Long> below = ranges.lowerEntry(start);
            if (below != null) {
                holes.add(new Hole(below.getValue() + 1, start - 1));
            }
        }
        return holes;
    }
}
