package epsr.deploy.track;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.plot.Axis;
import epsr.deploy.plot.Colours;
import epsr.deploy.plot.Figure;
import epsr.deploy.plot.Panel;
import epsr.deploy.plot.PlotFile;
import epsr.deploy.track.FullWaveLanes.Match;
import epsr.deploy.track.FullWaveLanes.Matches;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.DownwardSearch;
import epsr.inversion.solver.Budget;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Detection and classification on lanes from the simulator's 3D Maxwell solver, which shares no code with the fit. */
class FullWaveLanesTest {
    private static final double[] THRESHOLDS = {3, 3.5, 4, 4.5, 5, 6, 7, 8, 10};

    /** An interval that reaches this allows for metal. */
    private static final double ALLOWS_METAL = 80;

    private record Fitted(Match match, @Nullable Contact contact, double seconds) {
        @Nullable
        Double trueEps() {
            return match.truth().get("eps").isNull()
                    ? null
                    : match.truth().get("eps").asDouble();
        }

        String trueKind() {
            return (match.hostEps() == 1 ? "standing " : "") + kind(trueEps());
        }

        String called() {
            if (contact == null || contact.nature() == Contact.Nature.UNEXPLAINED) {
                return contact == null ? "missed" : "unexplained";
            }
            return kind(contact.eps() == null ? null : contact.eps().value());
        }

        boolean holds() {
            return trueEps() == null
                    ? contact.eps().high() >= ALLOWS_METAL
                    : contact.eps().contains(trueEps());
        }

        boolean valued() {
            return contact != null && contact.eps() != null;
        }

        private String kind(@Nullable Double eps) {
            return eps == null ? "metal" : eps < match.hostEps() ? "below" : "above";
        }
    }

    /** This lane has metal, stones, plastic and a stake. */
    @Test
    void everyObjectInSandIsFoundAndCalledRightly() throws IOException {
        Matches matches = new FullWaveLanes(Path.of("../scenes/tuning"), "sand.csv").search(DownwardSearch.THRESHOLD);
        List<Fitted> all = fit(matches);
        assertThat(matches.falseAlarms()).isZero();
        assertThat(all).hasSize(6).allMatch(object -> object.trueKind().endsWith(object.called()));
        assertThat(all).filteredOn(object -> object.valued() && !object.holds()).hasSizeLessThanOrEqualTo(1);
        Fitted last = all.get(all.size() - 1);
        assertThat(last.match().fit().run(Budget.unlimited())).isEqualTo(last.contact());
    }

    /** The figures of docs/contacts.md: -Dlanes=FOLDER prints them, and -Dcurve=FILE draws the detection curve. */
    @Test
    @EnabledIfSystemProperty(named = "lanes", matches = ".+")
    void aFolderOfLanesHoldsItsIntervals() throws IOException {
        FullWaveLanes lanes = new FullWaveLanes(Path.of(System.getProperty("lanes")), ".*");
        curve(lanes);
        List<Fitted> all = fit(lanes.search(DownwardSearch.THRESHOLD));
        all.stream().map(FullWaveLanesTest::describe).forEach(System.out::println);
        Map<String, Map<String, Long>> table = all.stream()
                .collect(Collectors.groupingBy(
                        Fitted::trueKind, TreeMap::new, Collectors.groupingBy(Fitted::called, Collectors.counting())));
        table.forEach((kind, called) -> System.out.println(kind + " called " + new TreeMap<>(called)));
        List<Fitted> valued = all.stream().filter(Fitted::valued).toList();
        List<Fitted> sized = all.stream()
                .filter(object -> object.contact() != null && object.contact().diameterM() != null)
                .toList();
        long held = valued.stream().filter(Fitted::holds).count();
        System.out.println("intervals that hold: " + held + " of " + valued.size());
        print(
                "ratio of an interval's ends",
                valued,
                o -> o.contact().eps().high() / o.contact().eps().low());
        print(
                "error of permittivity",
                valued.stream().filter(object -> object.trueEps() != null).toList(),
                o -> o.contact().eps().value() / o.trueEps() - 1);
        print(
                "error of a disc's diameter",
                sized.stream()
                        .filter(o -> o.match().truth().get("shape").asText().equals("disc"))
                        .toList(),
                o -> o.contact().diameterM() / o.match().truth().at("/size_m/0").asDouble() - 1);
        print(
                "error of place, m",
                sized,
                o -> o.contact().distanceM()
                        - o.match().truth().get("distance_m").asDouble());
        print(
                "error of depth, m",
                sized,
                o -> o.contact().depthM()
                        - Math.max(0, o.match().truth().get("depth_m").asDouble()));
        print("processor time of a fit, s", sized, Fitted::seconds);
        assertThat(held).isGreaterThanOrEqualTo(Math.round(0.9 * valued.size()));
    }

    private static String describe(Fitted object) {
        Contact contact = object.contact();
        String fit = contact == null
                ? ""
                : contact.eps() + ", at " + contact.distanceM() + ", depth " + contact.depthM() + ", diameter "
                        + contact.diameterM();
        return object.match().truth() + " is " + object.trueKind() + ", called " + object.called() + " in "
                + object.seconds() + " s: " + fit;
    }

    private static void curve(FullWaveLanes lanes) throws IOException {
        double[] alarms = new double[THRESHOLDS.length];
        double[] found = new double[THRESHOLDS.length];
        for (int n = 0; n < THRESHOLDS.length; n++) {
            double startS = seconds();
            Matches matches = lanes.search(THRESHOLDS[n]);
            alarms[n] = matches.falseAlarms() / matches.lengthM();
            found[n] = 100.0 * matches.found() / matches.objects().size();
            System.out.printf(
                    Locale.ROOT,
                    "threshold %.1f: %d of %d found, %d false in %.0f m, %.0f us a trace%n",
                    THRESHOLDS[n],
                    matches.found(),
                    matches.objects().size(),
                    matches.falseAlarms(),
                    matches.lengthM(),
                    1e6 * (seconds() - startS) / lanes.traces());
        }
        if (System.getProperty("curve") != null) {
            Axis across = Axis.around("false alarms a metre", Arrays.stream(alarms), 0.05);
            Panel panel = new Panel("By threshold", across, Axis.linear("objects found (%)", 40, 105))
                    .line("", alarms, found, Colours.BLUE)
                    .markers("", alarms, found, Colours.BLUE);
            for (int n = 0; n < THRESHOLDS.length; n += 2) {
                panel.label(String.valueOf(Math.round(THRESHOLDS[n])), alarms[n], found[n], 16);
            }
            PlotFile.of(Path.of(System.getProperty("curve"))).write(new Figure("Detection curve", 640).row(380, panel));
        }
    }

    private static List<Fitted> fit(Matches matches) {
        List<Fitted> all = new ArrayList<>();
        for (Match match : matches.objects()) {
            double startS = seconds();
            Contact contact = match.fit() == null ? null : match.fit().run(Budget.unlimited());
            all.add(new Fitted(match, contact, seconds() - startS));
        }
        return all;
    }

    private static void print(String name, List<Fitted> objects, ToDoubleFunction<Fitted> value) {
        double[] sorted =
                objects.stream().mapToDouble(value).map(Math::abs).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: median %.2g, at most %.2g%n",
                name,
                sorted[sorted.length / 2],
                sorted[sorted.length - 1]);
    }

    private static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
