package epsr.inversion.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Look;
import epsr.inversion.Method;
import epsr.inversion.Position;
import epsr.inversion.Settings;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Target;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.classification.Materials;
import java.util.List;
import org.junit.jupiter.api.Test;

class SingleTraceSearchTest {
    private static final int CHANNELS = 8;
    private static final double SPACING_M = 0.1;
    private static final double STEP_M = 0.05;
    private static final long SECOND_NS = 1_000_000_000;
    private static final Position START = new Position(47, 8, 90.0);
    private static final AntennaMount DOWN = new AntennaMount(Look.DOWN, CHANNELS, SPACING_M);
    private static final Materials MATERIALS =
            new Materials(List.of(new Materials.Material("plastic", 2, 3), new Materials.Material("water", 80, 80)));

    private static final Estimate BARE = estimate(Status.CONVERGED, null);
    private static final Estimate PLASTIC = buried(0.1, 3);
    private static final Estimate METAL = estimate(Status.CONVERGED, new Target(new Layer.Metal(0.7), null));
    private static final Estimate SKIPPED = Estimate.unexamined(Status.SKIPPED, Method.CONTRACTION, 0);

    private interface Ground {
        Estimate at(int channel, int seq);
    }

    private final Findings findings = new Findings(true);
    private final List<Contact> contacts = findings.contacts;
    private DownwardSearch search = search(DOWN);

    @Test
    void oneObjectAcrossTracesAndChannelsIsOneContact() {
        drive(60, (channel, seq) -> channel >= 4 && channel <= 6 && seq >= 20 && seq <= 26 ? PLASTIC : BARE);

        assertThat(contacts).hasSize(1);
        Contact contact = contacts.get(0);
        assertThat(contact.distanceM()).isCloseTo(1.15, within(1e-9));
        assertThat(contact.position().latDeg())
                .isCloseTo(START.moved(1.15, 0.15).latDeg(), within(1e-9));
        assertThat(contact.position().lonDeg())
                .isCloseTo(START.moved(1.15, 0.15).lonDeg(), within(1e-9));
        assertThat(contact.depthM()).isCloseTo(0.1, within(1e-9));
        assertThat(contact.thicknessM()).isEqualTo(0.05);
        assertThat(contact.lengthM()).isCloseTo(0.35, within(1e-9));
        assertThat(contact.widthM()).isCloseTo(0.3, within(1e-9));
        assertThat(contact.channels()).containsExactly(4, 5, 6);
        assertThat(contact.traces()).isEqualTo(21);
        assertThat(contact.eps().contains(3)).isTrue();
        assertThat(contact.materials()).containsExactly("plastic");
    }

    @Test
    void anObjectIsDescribedFromAboveAndNotFromItsSides() {
        drive(60, (channel, seq) -> {
            double offsetM = Math.hypot((seq - 25) * STEP_M, (channel - 3) * SPACING_M);
            return offsetM > 0.4 ? BARE : buried(0.1 + offsetM * offsetM, 3 + 15 * offsetM * offsetM);
        });

        assertThat(contacts).hasSize(1);
        assertThat(contacts.get(0).depthM()).isCloseTo(0.1, within(0.005));
        assertThat(contacts.get(0).eps().value()).isCloseTo(3, within(0.05));
    }

    @Test
    void objectsApartAlongOrAcrossTheTrackAreSeparate() {
        drive(80, (channel, seq) -> seq % 20 < 5 && seq < 40 && (channel < 2 || channel > 5) ? METAL : BARE);

        assertThat(contacts).extracting(Contact::id).containsExactly(0L, 1L, 2L, 3L);
        assertThat(contacts)
                .allMatch(contact -> contact.nature() == Contact.Nature.METAL
                        && contact.eps() == null
                        && contact.materials().isEmpty());
    }

    @Test
    void aDeadChannelAndShedTracesDoNotSplitAnObject() {
        drive(60, (channel, seq) -> {
            if (channel == 3 || seq % 3 == 0) {
                return SKIPPED;
            }
            return channel >= 2 && channel <= 4 && seq >= 20 && seq <= 30 ? PLASTIC : BARE;
        });
        assertThat(contacts).hasSize(1);
    }

    @Test
    void strayDetectionsMakeNoContact() {
        drive(400, (channel, seq) -> channel == 2 && seq % 3 == 0 && seq % 40 < 20 ? PLASTIC : BARE);
        assertThat(contacts).isEmpty();
    }

    @Test
    void whereFewTracesAreExaminedOneDetectionIsEnough() {
        drive(60, (channel, seq) -> seq % 6 != 0 ? SKIPPED : channel == 2 && seq == 24 ? METAL : BARE);
        assertThat(contacts).hasSize(1);
    }

    @Test
    void whatTheModelCannotExplainIsAContactWithNoPermittivity() {
        Estimate poor = estimate(Status.POOR_FIT, PLASTIC.target());
        drive(
                60,
                (channel, seq) ->
                        channel != 2 || Math.abs(seq - 20) > 4 ? BARE : Math.abs(seq - 20) > 2 ? PLASTIC : poor);

        assertThat(contacts).extracting(Contact::nature).containsExactly(Contact.Nature.UNEXPLAINED);
        assertThat(contacts.get(0).eps()).isNull();
    }

    @Test
    void aFaintObjectThatShowsAsOneInterfaceIsAContact() {
        Estimate faint = estimate(Status.CONVERGED, List.of(layer(0.5, 6), layer(0.62, 5.5)), null);
        drive(60, (channel, seq) -> channel == 2 && Math.abs(seq - 20) < 3 ? faint : BARE);

        assertThat(contacts).extracting(Contact::nature).containsExactly(Contact.Nature.UNEXPLAINED);
        assertThat(contacts.get(0).depthM()).isCloseTo(0.12, within(1e-9));
    }

    @Test
    void whatStandsOnTheGroundHasNoDepth() {
        Layer gap = layer(0.45, 1);
        Estimate stake = estimate(Status.CONVERGED, List.of(layer(0.4, 1.2), gap, layer(0.5, 6)), new Target(gap, 0.8));
        drive(60, (channel, seq) -> channel == 2 && Math.abs(seq - 20) < 3 ? stake : BARE);

        assertThat(contacts).extracting(Contact::depthM).containsExactly(0.0);
        assertThat(contacts.get(0).eps()).isNull();
    }

    @Test
    void tracesThatDisagreeGiveNoPermittivity() {
        drive(
                60,
                (channel, seq) -> channel != 2 || Math.abs(seq - 20) > 3
                        ? BARE
                        : Math.abs(seq - 20) > 1 ? buried(0.1, 12) : PLASTIC);
        assertThat(contacts).extracting(Contact::nature).containsExactly(Contact.Nature.UNEXPLAINED);
    }

    @Test
    void theUnknownSizeOfASmallObjectWidensItsInterval() {
        drive(120, (channel, seq) -> (seq > 10 && seq < 16) || (seq > 40 && seq < 100) ? PLASTIC : BARE);

        assertThat(contacts.get(0).eps().low()).isCloseTo(6 * Math.pow(2.7 / 6, 1.5), within(1e-9));
        assertThat(contacts.get(1).eps().low()).isCloseTo(2.7, within(1e-9));
    }

    @Test
    void aForwardLookPlacesTheContactAhead() {
        search = search(new AntennaMount(new Look(60, Look.Polarisation.VERTICAL), CHANNELS, SPACING_M));
        drive(60, (channel, seq) -> seq >= 18 && seq <= 22 ? PLASTIC : BARE);

        double alongM = 1 + 0.5 * Math.sqrt(3);
        assertThat(contacts.get(0).distanceM()).isCloseTo(alongM, within(1e-9));
        assertThat(contacts.get(0).position().lonDeg())
                .isCloseTo(START.moved(alongM, 0).lonDeg(), within(1e-9));
    }

    @Test
    void aLongLayerIsReportedOnceAndDoesNotHideWhatLiesInIt() {
        drive(600, (channel, seq) -> {
            if (channel < 3 && (Math.abs(seq - 40) < 4 || Math.abs(seq - 400) < 4)) {
                return PLASTIC;
            }
            return buried(0.2 + 0.05 * Math.sin(seq / 100.0), 12);
        });

        assertThat(contacts).extracting(contact -> contact.eps().value()).containsExactly(12.0, 3.0, 3.0);
        assertThat(contacts.get(1).distanceM()).isCloseTo(2, within(1e-6));
        assertThat(contacts.get(2).distanceM()).isCloseTo(20, within(1e-6));
    }

    @Test
    void longMetalIsReportedAllAlong() {
        drive(240, (channel, seq) -> METAL);
        assertThat(contacts).hasSize(3);
    }

    @Test
    void aHaltOverAnObjectReportsItOnce() {
        for (int seq = 0; seq < 20_000; seq++) {
            accept(new Stamp(0, seq, null, null, 7.0), METAL);
            search.tick(seq * SECOND_NS / 100);
            assertThat(contacts).hasSize(seq < 100 ? 0 : 1);
        }
        search.flush();
        assertThat(contacts).hasSize(1);
    }

    @Test
    void withoutDistanceOrPositionAContactClaimsNeither() {
        for (int seq = 0; seq < 10; seq++) {
            accept(Stamp.of(0, seq), PLASTIC);
        }
        search.flush();

        assertThat(contacts.get(0).position()).isNull();
        assertThat(contacts.get(0).distanceM()).isNull();
        assertThat(contacts.get(0).lengthM()).isNull();
    }

    @Test
    void oneTraceAloneIsBelieved() {
        accept(Stamp.of(0, 0), PLASTIC);
        search.flush();
        assertThat(contacts).extracting(Contact::nature).containsExactly(Contact.Nature.DIELECTRIC);
    }

    @Test
    void anAlertComesAtTheThirdTraceAndUntilThenTheGroundIsUndecided() {
        for (int seq = 0; seq < 3; seq++) {
            assertThat(search.undecided()).isEqualTo(seq);
            assertThat(findings.alerts).isEmpty();
            accept(Stamp.of(0, seq), PLASTIC);
        }
        assertThat(findings.alerts).hasSize(1);
        assertThat(search.undecided()).isZero();
        assertThat(contacts).isEmpty();
    }

    @Test
    void anIntervalThatRulesNothingOutListsNoMaterial() {
        assertThat(MATERIALS.overlapping(new Interval(5, 1, 90))).isEmpty();
        assertThat(MATERIALS.overlapping(new Interval(5, 1, 20))).containsExactly("plastic");
    }

    /** Step responses cannot be focused. */
    private DownwardSearch search(AntennaMount mount) {
        Settings steps = Settings.builder().kind(Settings.Kind.STEP).build();
        return new DownwardSearch(channel -> steps, mount, MATERIALS, findings);
    }

    private void accept(Stamp stamp, Estimate estimate) {
        search.accept(new Trace(stamp, new Waveform(0, 0.1, new double[4])), estimate);
    }

    private void drive(int scans, Ground ground) {
        for (int seq = 0; seq < scans; seq++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                accept(
                        new Stamp(channel, seq, null, START.moved(seq * STEP_M, 0), seq * STEP_M),
                        ground.at(channel, seq));
            }
        }
        search.flush();
        assertThat(contacts).hasSameSizeAs(findings.alerts);
    }

    private static Estimate buried(double depthM, double eps) {
        return estimate(Status.CONVERGED, new Target(layer(0.5 + depthM, eps), eps / 6));
    }

    private static Estimate estimate(Status status, Target target) {
        return estimate(
                status, target == null ? List.of(layer(0.5, 6)) : List.of(layer(0.5, 6), target.layer()), target);
    }

    private static Estimate estimate(Status status, List<Layer> layers, Target target) {
        return new Estimate(status, Method.CONTRACTION, layers, target, 1, 0.01, 5, 100, false, null);
    }

    private static Layer layer(double topM, double eps) {
        return new Layer.Dielectric(topM, 0.05, new Interval(eps, 0.9 * eps, 1.1 * eps), null);
    }
}
