package epsr.transport.monitor.track;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.transport.message.UnitStatus;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of the ground along one run: radargram, coverage, route and focused image. Its axis is in metres,
 * or in traces as long as no message has carried a distance. For one thread at a time.
 */
public final class RunTrack {
    private static final int BINS = 480;
    private static final int MAP_LEGS = 600;
    private static final double FINEST_CELL_M = 1.0 / 64;

    /** The radargram is kept sharp this far to each side of a contact. */
    private static final double CONTACT_HALF_LENGTH_M = 0.6;

    private static final int MAX_CONTACT_PLACES = 12_000;

    /** A place on the map, and the coverage of the way to it from the point before. */
    public record MapPoint(double lat, double lon, ExaminedShare coverage) {}

    /** A stretch and the positions along it, which are none if they are unknown. */
    public record PlacedStretch(Stretch stretch, List<Position> path) {}

    private final Set<Integer> channels = new TreeSet<>();
    private final RunCoverage coverage = new RunCoverage();
    private final GroundImage image = new GroundImage();
    private final Map<Integer, NavigableSet<Double>> contactPlaces = new HashMap<>();
    private ColumnStore columns = new ColumnStore(1);
    private RunRoute route = new RunRoute();
    private int declaredChannels;
    private boolean metres;
    private boolean looksAhead;
    private double start = Double.POSITIVE_INFINITY;
    private double end = Double.NEGATIVE_INFINITY;

    public void add(ReceivedMessage.EstimateMessage estimate) {
        channels.add(estimate.channel());
        looksAhead |= estimate.focused();
        if (estimate.distanceM() != null) {
            useMetres();
        } else if (metres) {
            return;
        }
        var column = new EstimateColumn(estimate);
        reach(column.place);
        if (!estimate.focused()) {
            columns.add(column);
        }
        if (estimate.position() != null) {
            route.add(column.place, estimate.position());
        }
    }

    public void add(ReceivedMessage.SurveyMessage survey) {
        useMetres();
        coverage.replace(survey.page(), survey.stretches());
        survey.stretches().forEach(this::reach);
        survey.route().forEach(point -> route.add(point.distanceM(), point.position()));
    }

    /** Takes a message on {@code coverage}. Only a survey page can say that ground was examined. */
    public void add(Stretch stretch) {
        if (!stretch.examined()) {
            if (stretch.toM() > stretch.fromM()) {
                useMetres();
                reach(stretch);
            }
            coverage.add(stretch);
        }
    }

    public void add(GroundStrip strip) {
        useMetres();
        looksAhead = true;
        image.add(strip);
        reach(strip.vehicleM());
        reach(strip.fromM() + strip.rowStepM() * strip.levelsDb().size() / strip.columns());
    }

    public void add(UnitStatus.Drive drive) {
        declaredChannels = drive.channels();
        channels.addAll(drive.silentChannels());
    }

    public void keepSharp(int channel, double distanceM) {
        if (contactPlaces.values().stream().mapToInt(Set::size).sum() < MAX_CONTACT_PLACES) {
            contactPlaces.computeIfAbsent(channel, number -> new TreeSet<>()).add(distanceM);
        }
    }

    /** Puts the axis in metres. What was kept by trace number cannot be placed on it. */
    public void useMetres() {
        if (!metres) {
            metres = true;
            columns = new ColumnStore(FINEST_CELL_M);
            route = new RunRoute();
            start = Double.POSITIVE_INFINITY;
            end = Double.NEGATIVE_INFINITY;
        }
    }

    private void reach(Stretch stretch) {
        channels.add(stretch.channel());
        reach(stretch.fromM());
        reach(stretch.toM());
    }

    private void reach(double place) {
        start = Math.min(start, place);
        end = Math.max(end, place);
    }

    public boolean isEmpty() {
        return end < start;
    }

    public boolean inMetres() {
        return metres;
    }

    public boolean looksAhead() {
        return looksAhead;
    }

    public double start() {
        return isEmpty() ? 0 : start;
    }

    public double end() {
        return isEmpty() ? 0 : end;
    }

    /** Those heard of, and as many more as the unit should have, so that one that never spoke shows as not examined. */
    private Set<Integer> allChannels() {
        Set<Integer> all = new TreeSet<>(channels);
        for (int channel = 0; all.size() < declaredChannels; channel++) {
            all.add(channel);
        }
        return all;
    }

    /** The radargram of one channel, or of all if it is null. */
    public SectionBins section(double from, double span, @Nullable Integer channel) {
        TrackWindow window = window(from, span);
        return SectionBins.of(window, metres, columns, coverage.rows(window, allChannels()), channel);
    }

    private TrackWindow window(double from, double span) {
        double perBin = Math.ceil(span / BINS);
        int bins = metres ? BINS : (int) Math.ceil(span / perBin);
        return TrackWindow.onGrid(from, metres ? span : bins * perBin, bins);
    }

    public GroundImage.@Nullable GroundPicture picture(TrackWindow window) {
        return image.size() == 0 ? null : image.picture(window);
    }

    /** The gaps of unknown length, one for all channels. */
    public List<Stretch> breaks() {
        return coverage.breaks().stream()
                .map(gap -> new Stretch(0, gap.fromM(), gap.toM(), gap.reason(), gap.from(), gap.to()))
                .distinct()
                .toList();
    }

    /** A length of the route. A leg counts as examined only if all of it was, by every channel. */
    public List<MapPoint> map(double from, double to) {
        List<Double> ends = route.ends(from, to);
        if (ends.isEmpty()) {
            return List.of();
        }
        double length = Math.max(ends.get(1) - ends.get(0), FINEST_CELL_M);
        int legs = (int) Math.min(MAP_LEGS, Math.ceil(length / (4 * FINEST_CELL_M)));
        var window = new TrackWindow(ends.get(0), length / legs, legs);
        Collection<RunCoverage.CoverageRow> rows =
                coverage.rows(window, allChannels()).values();
        List<MapPoint> points = new ArrayList<>();
        ExaminedShare share = ExaminedShare.NONE;
        for (int k = 0; k <= legs; k++) {
            Position position = route.at(Math.min(window.edge(k), ends.get(1)));
            int leg = k;
            if (position != null) {
                points.add(new MapPoint(position.latDeg(), position.lonDeg(), share));
            }
            share = position == null || k == legs
                    ? ExaminedShare.NONE
                    : rows.stream()
                            .map(row -> row.share(leg))
                            .reduce(ExaminedShare::and)
                            .orElse(ExaminedShare.NONE);
        }
        return points;
    }

    /** The whole run's coverage, cut where the route is lost so that no line crosses ground that was not driven. */
    public List<PlacedStretch> stretches() {
        List<PlacedStretch> placed = new ArrayList<>();
        for (Stretch whole : coverage.stretches(metres ? allChannels() : List.of(), start(), end())) {
            List<Double> cuts = route.cuts(whole.fromM(), whole.toM());
            if (cuts.size() == 1) {
                placed.add(new PlacedStretch(
                        whole,
                        whole.from() == null || whole.to() == null ? List.of() : List.of(whole.from(), whole.to())));
            }
            for (int k = 1; k < cuts.size(); k++) {
                var part = new Stretch(whole.channel(), cuts.get(k - 1), cuts.get(k), whole.reason(), null, null);
                placed.add(new PlacedStretch(part, route.path(part.fromM(), part.toM())));
            }
        }
        return placed;
    }

    /** How many items of a part are kept. Each takes about 120 bytes. */
    public int size(TrackPart part) {
        return switch (part) {
            case RADARGRAM -> columns.size();
            case COVERAGE -> coverage.size();
            case ROUTE -> route.size();
            case IMAGE -> image.size();
        };
    }

    /** Gives up some old detail of a part that is not empty. */
    public void shrink(TrackPart part) {
        switch (part) {
            case RADARGRAM -> columns.shrink(this::isOverContact);
            case COVERAGE -> coverage.shrink();
            case ROUTE -> route.shrink();
            case IMAGE -> image.shrink();
        }
    }

    private boolean isOverContact(EstimateColumn column) {
        NavigableSet<Double> places = contactPlaces.get(column.channel);
        Double next = places == null ? null : places.ceiling(column.place - CONTACT_HALF_LENGTH_M);
        return next != null && next <= column.place + CONTACT_HALF_LENGTH_M;
    }
}
