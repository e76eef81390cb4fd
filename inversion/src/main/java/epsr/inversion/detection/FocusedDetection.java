package epsr.inversion.detection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The focused echoes of one object so far, and the strongest of them. */
final class FocusedDetection {
    /** Enough for a metre of track under a wide array. */
    private static final int MAX_ECHOES = 512;

    /** Echoes at least this share as strong as the peak place the object, and give its extent. */
    private static final double CORE_SHARE = 0.5;

    final long id;
    private final Deque<FocusedEcho> echoes = new ArrayDeque<>();
    private FocusedEcho peak;

    FocusedDetection(long id, FocusedEcho first) {
        this.id = id;
        peak = first;
        echoes.add(first);
    }

    void add(FocusedEcho echo) {
        echoes.addLast(echo);
        if (echoes.size() > MAX_ECHOES) {
            echoes.removeFirst();
        }
        peak = echo.strength() > peak.strength() ? echo : peak;
    }

    FocusedEcho peak() {
        return peak;
    }

    int traces() {
        return (int) Math.min(
                Integer.MAX_VALUE,
                echoes.stream().mapToLong(echo -> echo.scan().traces()).sum());
    }

    List<Integer> channels() {
        return echoes.stream()
                .map(echo -> echo.scan().channel())
                .distinct()
                .sorted()
                .toList();
    }

    /** The mean of a coordinate over the core, weighted by how far each echo rises above the core's edge. */
    double centre(ToDoubleFunction<ChannelScan> coordinate) {
        double sum = 0;
        double weights = 0;
        for (FocusedEcho echo : echoes) {
            double weight = Math.max(0, echo.strength() - CORE_SHARE * peak.strength());
            sum += weight * coordinate.applyAsDouble(echo.scan());
            weights += weight;
        }
        return weights > 0 ? sum / weights : coordinate.applyAsDouble(peak.scan());
    }

    /** The range of a coordinate over the core. */
    double extent(ToDoubleFunction<ChannelScan> coordinate) {
        DoubleSummaryStatistics range = echoes.stream()
                .filter(echo -> echo.strength() >= CORE_SHARE * peak.strength())
                .map(FocusedEcho::scan)
                .mapToDouble(coordinate)
                .summaryStatistics();
        return Math.max(0, range.getMax() - range.getMin());
    }
}
