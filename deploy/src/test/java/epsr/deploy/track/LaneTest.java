package epsr.deploy.track;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.deploy.track.Drive.Outcome;
import epsr.inversion.detection.Contact;
import epsr.simulator.Simulation;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.scene.Scenes;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Contacts on simulated lanes: at least 95% of objects give exactly one, with at most one false in 100 m. */
class LaneTest {
    @Test
    void aShortLaneHoldsTheBar() {
        String toml =
                Scenes.text("lane").replace("length_m = 100", "length_m = 60").replace("objects = 25", "objects = 20");
        assertHoldsTheBar(List.of(Drive.of(new Simulation(Scenes.parse(toml)), TrackPlan.DEFAULT)), 20);
    }

    @Test
    void aForwardLookPlacesTheContactWhereTheObjectIs() {
        Drive drive = Drive.of(Simulation.of("forward"), TrackPlan.DEFAULT);
        assertThat(drive.falseContacts()).isEmpty();
        assertThat(drive.objects().get(0).missM()).isLessThan(0.1);
    }

    /** The full evaluation: -Dlanes=N drives seeds 1 to N of the scene "lane", or of -Dscene=FILE. */
    @Test
    @EnabledIfSystemProperty(named = "lanes", matches = "\\d+")
    void manyLanesHoldTheBar() {
        List<Drive> drives = IntStream.rangeClosed(1, Integer.getInteger("lanes"))
                .mapToObj(seed -> new Simulation(Scenes.load(System.getProperty("scene", "lane"), seed)))
                .map(simulation -> Drive.of(simulation, TrackPlan.DEFAULT))
                .toList();
        print(drives);
        assertHoldsTheBar(drives, 100);
    }

    private static void assertHoldsTheBar(List<Drive> drives, int fewestObjects) {
        List<Outcome> outcomes = outcomes(drives);
        assertThat(outcomes).hasSizeGreaterThanOrEqualTo(fewestObjects);
        assertThat(outcomes)
                .filteredOn(outcome -> outcome.contacts().size() != 1)
                .hasSizeLessThanOrEqualTo(outcomes.size() / 20);
        assertThat(falseContacts(drives)).hasSizeLessThanOrEqualTo((int) (lengthM(drives) / 100));
        assertThat(targetsThatHold(drives)).isGreaterThan(88 * targets(drives).count() / 100);
    }

    private static void print(List<Drive> drives) {
        System.out.println("| Kind | Objects | One contact | None | Right nature | Unexplained | Interval holds"
                + " | Place, cm | Depth, cm |");
        outcomes(drives).stream()
                .collect(Collectors.groupingBy(outcome -> outcome.item().name(), TreeMap::new, Collectors.toList()))
                .forEach(LaneTest::printRow);
        printRow("all", outcomes(drives));
        System.out.println(falseContacts(drives).size() + " false contacts in " + lengthM(drives) + " m");
        System.out.println(targetsThatHold(drives) + " of " + targets(drives).count() + " single traces' targets hold");
    }

    private static Stream<Boolean> targets(List<Drive> drives) {
        return drives.stream().flatMap(drive -> drive.targetsHold().stream());
    }

    private static long targetsThatHold(List<Drive> drives) {
        return targets(drives).filter(holds -> holds).count();
    }

    private static void printRow(String kind, List<Outcome> all) {
        List<Outcome> once =
                all.stream().filter(outcome -> outcome.contacts().size() == 1).toList();
        List<Outcome> valued = once.stream()
                .filter(outcome ->
                        contact(outcome).eps() != null && outcome.item().eps() != null)
                .toList();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %d | %d of %d | %.1f | %.1f |%n",
                kind,
                all.size(),
                once.size(),
                count(all, outcome -> outcome.contacts().isEmpty()),
                count(once, outcome -> contact(outcome).nature() == nature(outcome.item())),
                count(once, outcome -> contact(outcome).nature() == Contact.Nature.UNEXPLAINED),
                count(
                        valued,
                        outcome ->
                                contact(outcome).eps().contains(outcome.item().eps())),
                valued.size(),
                100 * median(once, Outcome::missM),
                100 * median(once, LaneTest::depthErrorM));
    }

    private static double depthErrorM(Outcome outcome) {
        Double depthM = contact(outcome).depthM();
        return depthM == null
                ? Double.POSITIVE_INFINITY
                : Math.abs(depthM - Math.max(0, outcome.item().body().topM()));
    }

    private static Contact.Nature nature(SceneObject item) {
        return item.eps() == null ? Contact.Nature.METAL : Contact.Nature.DIELECTRIC;
    }

    private static Contact contact(Outcome outcome) {
        return outcome.contacts().get(0);
    }

    private static long count(List<Outcome> outcomes, Predicate<Outcome> wanted) {
        return outcomes.stream().filter(wanted).count();
    }

    private static double median(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
        return outcomes.stream()
                .mapToDouble(value)
                .sorted()
                .skip(outcomes.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static List<Outcome> outcomes(List<Drive> drives) {
        return drives.stream().flatMap(drive -> drive.objects().stream()).toList();
    }

    private static List<Contact> falseContacts(List<Drive> drives) {
        return drives.stream().flatMap(drive -> drive.falseContacts().stream()).toList();
    }

    private static double lengthM(List<Drive> drives) {
        return drives.stream().mapToDouble(Drive::lengthM).sum();
    }
}
