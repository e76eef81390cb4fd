package epsr.deploy.plot;

import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Stamp;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@link Plot} keeps of a file: a section for each channel and method, and the trace that stands out most. */
final class PlotData {
    static final int MAX_CHANNELS = 32;

    private final Map<Integer, Map<Method, DepthSection>> sections = new TreeMap<>();
    private final Map<Method, Estimate> featured = new EnumMap<>(Method.class);
    private @Nullable Stamp featuredStamp;
    private @Nullable Method firstMethod;
    private boolean channelsLeftOut;

    void add(Stamp stamp, Estimate estimate) {
        feature(stamp, estimate);
        if (sections.size() == MAX_CHANNELS && !sections.containsKey(stamp.channel())) {
            channelsLeftOut = true;
            return;
        }
        sections.computeIfAbsent(stamp.channel(), channel -> new EnumMap<>(Method.class))
                .computeIfAbsent(estimate.method(), method -> new DepthSection(stamp.seq()))
                .add(stamp.seq(), estimate);
    }

    /** The first method picks the trace, so that all methods are compared on the same one. */
    private void feature(Stamp stamp, Estimate estimate) {
        if (firstMethod == null) {
            firstMethod = estimate.method();
        }
        Estimate best = featured.get(firstMethod);
        if (estimate.method() == firstMethod
                && (best == null || SectionColumn.prominence(estimate) > SectionColumn.prominence(best))) {
            featured.clear();
            featuredStamp = stamp;
        }
        if (stamp.equals(featuredStamp)) {
            featured.putIfAbsent(estimate.method(), estimate);
        }
    }

    /** The sections by channel and method; none if there is only one trace. */
    Map<Integer, Map<Method, DepthSection>> sections() {
        boolean many = sections.size() > 1
                || sections.values().stream()
                        .flatMap(methods -> methods.values().stream())
                        .anyMatch(section -> section.length() > 1);
        return many ? sections : Map.of();
    }

    Collection<Estimate> featured() {
        return featured.values();
    }

    @Nullable
    Stamp featuredStamp() {
        return featuredStamp;
    }

    boolean channelsLeftOut() {
        return channelsLeftOut;
    }
}
