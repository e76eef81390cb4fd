package epsr.transport.monitor.track;

import epsr.inversion.detection.Stretch;
import epsr.transport.survey.SurveyPage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a unit has said of one run's coverage. Ground of which it has said nothing is not examined. */
final class RunCoverage {
    static final String UNREPORTED = "not reported";

    private static final int MAX_BREAKS = 256;

    /** Less than this is the rounding of a message's numbers. */
    private static final double ROUNDING_M = 1e-4;

    /** One channel's coverage in each bin of a window. */
    static final class CoverageRow {
        private final TrackWindow window;
        private final double[] examinedM;
        final @Nullable String[] reasons;

        CoverageRow(TrackWindow window) {
            this.window = window;
            examinedM = new double[window.bins()];
            reasons = new String[window.bins()];
        }

        private void add(Stretch stretch) {
            for (int bin = window.firstBin(stretch.fromM()); bin <= window.lastBin(stretch.toM()); bin++) {
                double overlapM =
                        Math.min(stretch.toM(), window.edge(bin + 1)) - Math.max(stretch.fromM(), window.edge(bin));
                if (stretch.examined()) {
                    examinedM[bin] += overlapM;
                } else if (overlapM > ROUNDING_M) {
                    reasons[bin] = stretch.reason();
                }
            }
        }

        ExaminedShare share(int bin) {
            if (examinedM[bin] <= ROUNDING_M) {
                return ExaminedShare.NONE;
            }
            return examinedM[bin] >= window.binWidth() - ROUNDING_M ? ExaminedShare.FULL : ExaminedShare.PARTIAL;
        }
    }

    private final NavigableMap<Long, SurveyPage> pages = new TreeMap<>();

    /** Gaps of unknown length, as across a restart. */
    private final Set<Stretch> breaks = new LinkedHashSet<>();

    private int size;

    void replace(long number, List<Stretch> stretches) {
        var page = new SurveyPage(number);
        stretches.forEach(page::add);
        SurveyPage old = pages.put(number, page);
        size += weight(page) - (old == null ? 0 : weight(old));
    }

    /** A page with no stretches takes memory too. */
    private static int weight(SurveyPage page) {
        return page.size() + 1;
    }

    /** Takes an unexamined stretch, which stands until the next message of its page. */
    void add(Stretch stretch) {
        if (stretch.fromM() == stretch.toM()) {
            breaks.add(stretch);
            if (breaks.size() > MAX_BREAKS) {
                breaks.remove(breaks.iterator().next());
            }
            return;
        }
        long first = SurveyPage.numberAt(stretch.fromM());
        long last = SurveyPage.numberAt(stretch.toM());
        for (long end : List.of(first, last)) {
            if (!pages.containsKey(end)) {
                replace(end, List.of());
            }
        }
        for (SurveyPage page : pages.subMap(first, true, last, true).values()) {
            size -= page.size();
            page.add(stretch);
            size += page.size();
        }
    }

    int size() {
        return size;
    }

    /** Forgets the start of the track, which then counts as not examined. */
    void shrink() {
        size -= weight(pages.pollFirstEntry().getValue());
    }

    Collection<Stretch> breaks() {
        return breaks;
    }

    Map<Integer, CoverageRow> rows(TrackWindow window, Collection<Integer> channels) {
        Map<Integer, CoverageRow> rows = new TreeMap<>();
        channels.forEach(channel -> rows.put(channel, new CoverageRow(window)));
        for (SurveyPage page : pages.subMap(
                        SurveyPage.numberAt(window.from()), true, SurveyPage.numberAt(window.to()), true)
                .values()) {
            for (Stretch stretch : page.stretches()) {
                CoverageRow row = rows.get(stretch.channel());
                if (row != null) {
                    row.add(stretch);
                }
            }
        }
        return rows;
    }

    /** Each channel's stretches from one place to another with nothing left out, and then the gaps of unknown length. */
    List<Stretch> stretches(Collection<Integer> channels, double fromM, double toM) {
        Map<Integer, List<Stretch>> known = pages.values().stream()
                .flatMap(page -> page.stretches().stream())
                .collect(Collectors.groupingBy(Stretch::channel));
        List<Stretch> all = new ArrayList<>();
        for (int channel : channels) {
            double endM = fromM;
            for (Stretch stretch : known.getOrDefault(channel, List.of())) {
                append(all, channel, endM, stretch.fromM(), UNREPORTED);
                append(all, channel, stretch.fromM(), stretch.toM(), stretch.reason());
                endM = stretch.toM();
            }
            append(all, channel, endM, toM, UNREPORTED);
        }
        all.addAll(breaks);
        return all;
    }

    private static void append(List<Stretch> all, int channel, double fromM, double toM, @Nullable String reason) {
        if (toM - fromM <= ROUNDING_M) {
            return;
        }
        Stretch last = all.isEmpty() ? null : all.get(all.size() - 1);
        boolean continues = last != null && last.channel() == channel && Objects.equals(last.reason(), reason);
        all.add(new Stretch(channel, continues ? all.remove(all.size() - 1).fromM() : fromM, toM, reason, null, null));
    }
}
