package epsr.transport.publish;

import epsr.inversion.Position;
import epsr.inversion.detection.Stretch;
import epsr.transport.link.Message;
import epsr.transport.message.SurveyMessages;
import epsr.transport.message.SurveyMessages.RoutePoint;
import epsr.transport.message.Topics;
import epsr.transport.survey.SurveyPage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this run's coverage and route in retained messages, one for each 250 m, from which any subscriber learns what
 * was examined. The topics form a ring, so the broker holds the last 100 km. Safe for any thread.
 */
final class RetainedSurvey implements RetainedMessages {
    /** With the contact lists and fits, fewer than the 1,000 messages that a stock Mosquitto queues for a new subscriber. */
    static final int SLOTS = 400;

    /** About 15 MB. Beyond it the pages changed longest ago are left to the broker alone. */
    private static final int MAX_STRETCHES = 100_000;

    private final Topics topics;
    private final String run;

    /** By number, the one changed longest ago first. */
    private final Map<Long, SurveyPage> pages = new LinkedHashMap<>();

    private final Set<Long> changed = new LinkedHashSet<>();
    private final Set<Long> toRepeat = new LinkedHashSet<>();
    private final RepeatLimit changes = new RepeatLimit(Duration.ofMillis(400));

    RetainedSurvey(Topics topics, String run) {
        this.topics = topics;
        this.run = run;
    }

    synchronized void add(Stretch stretch) {
        if (!(stretch.toM() > stretch.fromM()) || !Double.isFinite(stretch.toM() - stretch.fromM())) {
            return;
        }
        long last = (long) Math.ceil(stretch.toM() / SurveyPage.LENGTH_M) - 1;
        // Ground with no page is unexamined too, so a jump of the odometer need not fill the ring.
        long first = Math.max(SurveyPage.numberAt(stretch.fromM()), last - (stretch.examined() ? SLOTS - 1 : 1));
        for (long number : List.copyOf(pages.keySet())) {
            if (number >= SurveyPage.numberAt(stretch.fromM()) && number < first) {
                add(number, stretch);
            }
        }
        for (long number = first; number <= last; number++) {
            add(number, stretch);
        }
    }

    private void add(long number, Stretch stretch) {
        page(number).add(stretch);
        changed.add(number);
    }

    synchronized void add(double distanceM, Position position) {
        if (Double.isFinite(distanceM + position.latDeg() + position.lonDeg())
                && page(SurveyPage.numberAt(distanceM)).add(new RoutePoint(distanceM, position))) {
            changed.add(SurveyPage.numberAt(distanceM));
        }
    }

    private SurveyPage page(long number) {
        SurveyPage page = pages.remove(number);
        if (page == null) {
            page = new SurveyPage(number);
            pages.keySet().removeIf(other -> Math.floorMod(other - number, SLOTS) == 0);
            long stretches = pages.values().stream().mapToLong(SurveyPage::size).sum();
            for (Iterator<SurveyPage> oldest = pages.values().iterator(); stretches > MAX_STRETCHES; oldest.remove()) {
                stretches -= oldest.next().size();
            }
            changed.retainAll(pages.keySet());
            toRepeat.retainAll(pages.keySet());
        }
        pages.put(number, page);
        return page;
    }

    @Override
    public synchronized @Nullable Message take(long nowNs, boolean last) {
        // Two changed pages are the crossing from one to the next. More are a backlog, which is not held back.
        boolean due = changed.size() > 2 || (!changed.isEmpty() && (last || changes.claim(nowNs)));
        Iterator<Long> next = (due ? changed : toRepeat).iterator();
        if (!next.hasNext()) {
            return null;
        }
        long number = next.next();
        changed.remove(number);
        toRepeat.remove(number);
        SurveyPage page = Objects.requireNonNull(pages.get(number));
        byte[] payload =
                SurveyMessages.survey(topics.unit(), run, number, SurveyPage.LENGTH_M, page.stretches(), page.route());
        return new Message(topics.survey(Math.floorMod(number, SLOTS)), payload, true);
    }

    @Override
    public synchronized void repeatAll() {
        List<Long> newestFirst = new ArrayList<>(pages.keySet());
        Collections.reverse(newestFirst);
        toRepeat.clear();
        toRepeat.addAll(newestFirst);
    }
}
