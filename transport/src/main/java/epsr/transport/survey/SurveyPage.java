package epsr.transport.survey;

import epsr.inversion.detection.Stretch;
import epsr.transport.message.SurveyMessages.RoutePoint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The coverage and the route along one length of track, as one retained message holds them. For one thread at a time. */
public final class SurveyPage {
    public static final double LENGTH_M = 250;

    /** About 110 kB of JSON, which every broker takes. */
    public static final int MAX_STRETCHES = 896;

    /** Stands where short examined stretches were given up to keep a page small. */
    static final String PATCHY = "examined only in patches";

    private static final double ROUTE_STEP_M = 2;

    /** Ends closer than this differ only by rounding. */
    private static final double TOUCHING_M = 1e-6;

    /** Each channel's stretches by their start. They do not overlap. */
    private final Map<Integer, NavigableMap<Double, Stretch>> channels = new TreeMap<>();

    private final NavigableMap<Long, RoutePoint> route = new TreeMap<>();

    private final long number;

    public SurveyPage(long number) {
        this.number = number;
    }

    /** The number of the page that holds a distance along the track. */
    public static long numberAt(double distanceM) {
        return (long) Math.floor(distanceM / LENGTH_M);
    }

    /** Adds this page's part of a stretch, in place of whatever it overlaps. */
    public void add(Stretch stretch) {
        double fromM = Math.max(stretch.fromM(), number * LENGTH_M);
        double toM = Math.min(stretch.toM(), (number + 1) * LENGTH_M);
        if (toM > fromM) {
            put(stretch.channel(), fromM, toM, stretch.reason());
        }
        if (size() > MAX_STRETCHES) {
            coarsen();
        }
    }

    /** Returns whether the route gained a point. */
    public boolean add(RoutePoint point) {
        return route.putIfAbsent((long) Math.floor(point.distanceM() / ROUTE_STEP_M), point) == null;
    }

    public int size() {
        return channels.values().stream().mapToInt(Map::size).sum();
    }

    public List<Stretch> stretches() {
        return channels.values().stream()
                .flatMap(track -> track.values().stream())
                .toList();
    }

    public Collection<RoutePoint> route() {
        return route.values();
    }

    private void put(int channel, double fromM, double toM, @Nullable String reason) {
        NavigableMap<Double, Stretch> track = channels.computeIfAbsent(channel, number -> new TreeMap<>());
        double firstM = Objects.requireNonNullElse(track.lowerKey(fromM), fromM);
        double startM = fromM;
        double endM = toM;
        for (Stretch old :
                List.copyOf(track.subMap(firstM, true, toM + TOUCHING_M, true).values())) {
            if (old.toM() < fromM - TOUCHING_M) {
                continue;
            }
            track.remove(old.fromM());
            if (Objects.equals(old.reason(), reason)) {
                startM = Math.min(startM, old.fromM());
                endM = Math.max(endM, old.toM());
                continue;
            }
            if (old.fromM() < fromM) {
                store(track, channel, old.fromM(), Math.min(old.toM(), fromM), old.reason());
            }
            if (old.toM() > toM) {
                store(track, channel, Math.max(old.fromM(), toM), old.toM(), old.reason());
            }
        }
        store(track, channel, startM, endM, reason);
    }

    private static void store(
            Map<Double, Stretch> track, int channel, double fromM, double toM, @Nullable String reason) {
        track.put(fromM, new Stretch(channel, fromM, toM, reason, null, null));
    }

    /** Joins the shortest pairs of neighbours into unexamined stretches, so that the page errs on the safe side. */
    private void coarsen() {
        List<Stretch> all = stretches();
        List<Stretch> pairs = new ArrayList<>();
        for (int k = 1; k < all.size(); k++) {
            Stretch first = all.get(k - 1);
            if (first.channel() == all.get(k).channel()) {
                pairs.add(new Stretch(first.channel(), first.fromM(), all.get(k).toM(), PATCHY, null, null));
            }
        }
        pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> pair.toM() - pair.fromM()))
                .limit(MAX_STRETCHES / 8)
                .forEach(pair -> put(pair.channel(), pair.fromM(), pair.toM(), PATCHY));
    }
}
