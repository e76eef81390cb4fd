package epsr.simulator.ahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Calibration;
import epsr.inversion.InputException;
import epsr.inversion.Position;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.LookAheadPlan;
import epsr.inversion.focus.LookAheadSearch;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The look-ahead search on simulated drives, whose echoes come from physics that it does not share. */
class LookingAheadTest {
    private static final String OBJECTS = """
            [[object]]
            kind = "metal"
            along_m = 14
            across_m = -0.8
            [[object]]
            kind = "plastic"
            along_m = 19
            across_m = 0.6
            [[object]]
            kind = "wet"
            along_m = 24
            across_m = -0.2
            """;

    private static final ForwardDrive STRAIGHT = drive("[[leg]]\nlength_m = 26\n");
    private static final List<Trace> STRAIGHT_LAP = DriveOutcome.lap(STRAIGHT);

    /** Slows from 12 to 5 m/s through a bend. */
    private static final ForwardDrive BEND = drive("""
            [[leg]]
            length_m = 6
            speed_m_per_s = 12
            [[leg]]
            length_m = 20
            radius_m = 20
            speed_m_per_s = 5
            """);

    private static final List<Trace> BEND_LAP = DriveOutcome.lap(BEND);

    @Test
    void findsAndClassesEachObjectInTimeToStop() {
        DriveOutcome outcome = DriveOutcome.of(STRAIGHT, STRAIGHT_LAP);
        assertFindsAll(outcome);
        assertThat(outcome.odometry).isEmpty();
        assertThat(outcome.warningM(STRAIGHT.objects().get(0))).isGreaterThan(7);
        for (PlacedObject object : STRAIGHT.objects()) {
            Position found = Objects.requireNonNull(
                    outcome.contactOf(object).orElseThrow().position());
            Position truth = STRAIGHT.position(object.alongM(), object.acrossM());
            assertThat(found.latDeg()).isCloseTo(truth.latDeg(), within(3e-6));
            assertThat(found.lonDeg()).isCloseTo(truth.lonDeg(), within(3e-6));
        }
    }

    @Test
    void keepsItsFocusInABendByHeadingsOrByPositionsAlone() {
        assertFindsAll(DriveOutcome.of(BEND, BEND_LAP));
        assertFindsAll(DriveOutcome.of(BEND, restamped(BEND_LAP, stamp -> {
            Position place = Objects.requireNonNull(stamp.position());
            return new Stamp(
                    stamp.channel(), stamp.seq(), null, new Position(place.latDeg(), place.lonDeg(), null), null);
        })));
    }

    @Test
    void correctsAWheelThatIsFivePercentOff() {
        DriveOutcome outcome = DriveOutcome.of(STRAIGHT, withDistances(metres -> 1.05 * metres));
        assertThat(outcome.odometry).isEmpty();
        assertThat(outcome.contacts)
                .extracting(Contact::nature)
                .containsExactly(Contact.Nature.METAL, Contact.Nature.DIELECTRIC, Contact.Nature.DIELECTRIC);
        // Unfocused looks would cancel, and the contrast with them.
        assertThat(outcome.contacts.get(1).contrast())
                .isCloseTo(
                        DriveOutcome.of(STRAIGHT, STRAIGHT_LAP).contacts.get(1).contrast(), within(0.05));
    }

    @Test
    void callsNothingExaminedWithAWrongScanSpacing() {
        DriveOutcome outcome = DriveOutcome.of(STRAIGHT, withDistances(metres -> 0.6 * metres));
        assertThat(outcome.odometry)
                .last()
                .satisfies(problem -> assertThat(problem.orElseThrow()).contains("do not follow"));
        assertThat(outcome.examinedM()).isZero();
    }

    @Test
    void saysWhenTheWheelStopsCountingAndTheGroundMovesOn() {
        DriveOutcome outcome = DriveOutcome.of(STRAIGHT, withDistances(metres -> Math.min(metres, 6)));
        assertThat(outcome.odometry).singleElement().matches(Optional::isPresent);
    }

    @Test
    void callsNothingExaminedWithNoOdometry() {
        DriveOutcome outcome =
                DriveOutcome.of(STRAIGHT, restamped(STRAIGHT_LAP, stamp -> Stamp.of(stamp.channel(), stamp.seq())));
        assertThat(outcome.odometry)
                .singleElement()
                .satisfies(problem -> assertThat(problem.orElseThrow()).contains("no distance"));
        assertThat(outcome.stretches).isEmpty();
        assertThat(outcome.alerts).isEmpty();
    }

    @Test
    void callsNothingExaminedWhileReversing() {
        DriveOutcome outcome = DriveOutcome.of(STRAIGHT, withDistances(metres -> 100 - metres));
        assertThat(outcome.odometry)
                .singleElement()
                .satisfies(problem -> assertThat(problem.orElseThrow()).contains("falling"));
        assertThat(outcome.examinedM()).isZero();
    }

    @Test
    void groundThatLostScansWouldHaveShownIsNotExamined() {
        DriveOutcome outcome = DriveOutcome.of(
                STRAIGHT,
                STRAIGHT_LAP.stream()
                        .filter(trace ->
                                trace.stamp().seq() < 20 || trace.stamp().seq() > 34)
                        .toList());
        assertThat(List.of(3.0, 12.0, 20.0, 27.0))
                .map(alongM -> outcome.stretches.stream()
                        .anyMatch(each -> each.examined() && each.fromM() <= alongM && alongM < each.toM()))
                .containsExactly(false, true, false, true);
        double endM = 0;
        for (Stretch stretch : outcome.stretches) {
            assertThat(stretch.fromM()).isEqualTo(endM);
            endM = stretch.toM();
        }
    }

    @Test
    void carriesOnWithAFewDeadChannelsButNotWithMost() {
        assertFindsAll(DriveOutcome.of(
                STRAIGHT,
                STRAIGHT_LAP.stream()
                        .filter(trace -> trace.stamp().channel() % 8 != 7)
                        .toList()));
        List<Trace> few = STRAIGHT_LAP.stream()
                .filter(trace -> trace.stamp().channel() < 10)
                .toList();
        assertThat(DriveOutcome.of(STRAIGHT, few).examinedM()).isZero();
    }

    @Test
    void eachChannelsOwnPlateUndoesItsCableAndGain() {
        Calibration.Plate common =
                (Calibration.Plate) Objects.requireNonNull(STRAIGHT.settings().calibration());
        LookAheadPlan plan = new LookAheadPlan(
                DriveOutcome.plan(STRAIGHT, null).array(),
                channel -> Settings.builder()
                        .calibration(new Calibration.Plate(
                                cabled(common.plate(), channel), common.distanceM(), null, Spreading.POINT))
                        .build(),
                STRAIGHT.backgroundEps(),
                new Materials(List.of()));
        List<Trace> traces = STRAIGHT_LAP.stream()
                .map(trace -> new Trace(
                        trace.stamp(), cabled(trace.signal(), trace.stamp().channel())))
                .toList();
        assertFindsAll(DriveOutcome.of(STRAIGHT, plan, traces));
    }

    @Test
    void withoutTheSoilGivesAContrastAndNoClass() {
        List<Contact> contacts = DriveOutcome.of(STRAIGHT, DriveOutcome.plan(STRAIGHT, null), STRAIGHT_LAP).contacts;
        assertThat(contacts).extracting(Contact::nature).containsOnly(Contact.Nature.UNEXPLAINED);
        assertThat(contacts.get(0).contrast()).isGreaterThan(8);
        assertThat(contacts.get(1).contrast()).isLessThan(0.8);
        assertThat(contacts.get(2).contrast()).isBetween(1.2, 8.0);
    }

    @Test
    void aVehicleThatStopsAtAnAlertStillGetsItsContact() {
        LookAheadPlan plan = DriveOutcome.plan(STRAIGHT, STRAIGHT.backgroundEps());
        DriveOutcome outcome = new DriveOutcome(STRAIGHT);
        LookAheadSearch search = new LookAheadSearch(plan, outcome, outcome);
        STRAIGHT_LAP.stream()
                .takeWhile(trace -> outcome.alerts.isEmpty())
                .forEach(trace -> search.accept(trace, plan.screen(trace)));
        search.tick(0);
        search.tick(500_000_000);
        assertThat(outcome.contacts).isEmpty();
        search.tick(1_500_000_000);
        search.flush();
        assertThat(outcome.contacts)
                .extracting(Contact::id)
                .containsExactly(outcome.alerts.get(0).id());
    }

    @Test
    void aTraceThatCannotBeFocusedSaysWhy() {
        LookAheadPlan plan = DriveOutcome.plan(STRAIGHT, null);
        assertThat(STRAIGHT_LAP).allMatch(trace -> plan.screen(trace).status() == Status.FOCUSED);
        assertThat(screened(plan, sample -> Double.NaN)).isEqualTo(Status.INVALID);
        assertThat(screened(plan, sample -> 1e30 * sample)).isEqualTo(Status.INVALID);
        assertThat(screened(plan, sample -> 7)).isEqualTo(Status.NO_SIGNAL);
        assertThat(screened(plan, sample -> Math.max(-30, Math.min(30, sample))))
                .isEqualTo(Status.SATURATED);
        assertThatThrownBy(() -> plan.screen(new Trace(Stamp.of(32, 0), STRAIGHT.plate())))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("33 channels", "has 32");
    }

    @Test
    void refusesATimeWindowThatEndsShortOfTheGroundAhead() {
        ForwardDrive brief = drive("[radar]\nstart_ns = 0\nsamples = 256\n[[leg]]\nlength_m = 26\n");
        assertThatThrownBy(() -> DriveOutcome.plan(brief, null)).hasMessageContaining("longer time window");
    }

    private static void assertFindsAll(DriveOutcome outcome) {
        assertThat(outcome.found()).isEqualTo(outcome.drive.objects());
        assertThat(outcome.falseContacts()).isEmpty();
        assertThat(outcome.alerts).hasSameSizeAs(outcome.contacts);
        assertThat(outcome.found()).allMatch(outcome::classedRightly).noneMatch(outcome::confidentlyWrong);
        assertThat(outcome.found()).allMatch(object -> outcome.warningM(object) >= 4);
        assertThat(outcome.examinedM()).isGreaterThan(20);
    }

    private static Status screened(LookAheadPlan plan, DoubleUnaryOperator change) {
        Waveform trace = (Waveform) STRAIGHT_LAP.get(0).signal();
        double[] samples = Arrays.stream(trace.samples()).map(change).toArray();
        return plan.screen(new Trace(Stamp.of(0, 0), new Waveform(trace.startNs(), trace.intervalNs(), samples)))
                .status();
    }

    /** Delays a channel by up to a period of the pulse, and reverses every third. */
    private static Waveform cabled(Signal signal, int channel) {
        Waveform trace = (Waveform) signal;
        double[] samples = new double[trace.size()];
        Arrays.setAll(
                samples,
                i -> (channel % 3 == 0 ? -2 : 1) * trace.sample(Math.floorMod(i - channel * 5 % 8, samples.length)));
        return new Waveform(trace.startNs(), trace.intervalNs(), samples);
    }

    private static List<Trace> withDistances(DoubleUnaryOperator counted) {
        return restamped(
                STRAIGHT_LAP,
                stamp -> new Stamp(
                        stamp.channel(),
                        stamp.seq(),
                        null,
                        null,
                        counted.applyAsDouble(STRAIGHT.distanceM(stamp.seq()))));
    }

    private static List<Trace> restamped(List<Trace> traces, UnaryOperator<Stamp> change) {
        return traces.stream()
                .map(trace -> new Trace(change.apply(trace.stamp()), trace.signal()))
                .toList();
    }

    private static ForwardDrive drive(String route) {
        return new ForwardDrive(ForwardScenes.parse("[drive]\nposition_noise_m = 0.005\n" + route + OBJECTS));
    }
}
