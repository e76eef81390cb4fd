package epsr.simulator.ahead;

import epsr.device.file.ArrayFile;
import epsr.inversion.Interval;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundListener;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.focus.LookAheadPlan;
import epsr.inversion.focus.LookAheadSearch;
import epsr.inversion.solver.Budget;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** All that a look-ahead search says of a simulated drive, and how it compares with the truth. */
final class DriveOutcome implements ObjectListener, GroundListener {
    /** A contact this near an object is that object. */
    private static final double WITHIN_M = 0.5;

    final ForwardDrive drive;
    final List<Alert> alerts = new ArrayList<>();
    final List<Contact> contacts = new ArrayList<>();
    final List<Stretch> stretches = new ArrayList<>();
    final List<GroundStrip> strips = new ArrayList<>();
    final List<Optional<String>> odometry = new ArrayList<>();
    private long ids;

    DriveOutcome(ForwardDrive drive) {
        this.drive = drive;
    }

    static LookAheadPlan plan(ForwardDrive drive, @Nullable Interval soil) {
        return new LookAheadPlan(
                ArrayFile.parse("the array", drive.arrayToml()),
                channel -> drive.settings(),
                soil,
                new Materials(List.of()));
    }

    static List<Trace> lap(ForwardDrive drive) {
        return LongStream.range(0, drive.tracesPerLap()).mapToObj(drive::trace).toList();
    }

    static DriveOutcome of(ForwardDrive drive, List<Trace> traces) {
        return of(drive, plan(drive, drive.backgroundEps()), traces);
    }

    static DriveOutcome of(ForwardDrive drive, LookAheadPlan plan, List<Trace> traces) {
        DriveOutcome outcome = new DriveOutcome(drive);
        LookAheadSearch search = new LookAheadSearch(plan, outcome, outcome);
        traces.forEach(trace -> search.accept(trace, plan.screen(trace)));
        search.flush();
        return outcome;
    }

    /** The place of a contact against that of an object, allowing for the wheel's error. */
    double errorM(Contact contact, PlacedObject object) {
        double scale = 1 + drive.scene().odometry().wheelError();
        return Math.hypot(
                Objects.requireNonNull(contact.distanceM()) - scale * object.alongM(),
                Objects.requireNonNull(contact.acrossM()) - object.acrossM());
    }

    Optional<Contact> contactOf(PlacedObject object) {
        return contacts.stream()
                .filter(contact -> errorM(contact, object) <= WITHIN_M)
                .min(Comparator.comparingDouble(contact -> errorM(contact, object)));
    }

    List<PlacedObject> found() {
        return drive.objects().stream()
                .filter(object -> contactOf(object).isPresent())
                .toList();
    }

    List<Contact> falseContacts() {
        List<Contact> others = new ArrayList<>(contacts);
        drive.objects().forEach(object -> contactOf(object).ifPresent(others::remove));
        return others;
    }

    /** The true distance from the array to an object when its alert came. */
    double warningM(PlacedObject object) {
        long id = contactOf(object).orElseThrow().id();
        Alert alert =
                alerts.stream().filter(each -> each.id() == id).findFirst().orElseThrow();
        return object.alongM() - drive.distanceM(alert.trace().seq());
    }

    /** Whether it was called metal, or above or below the soil, as it is. */
    boolean classedRightly(PlacedObject object) {
        Contact contact = contactOf(object).orElseThrow();
        Double truth = object.eps();
        Interval eps = contact.eps();
        double soil = drive.scene().ground().soil().eps;
        return truth == null
                ? contact.nature() == Contact.Nature.METAL
                : eps != null && (eps.value() < soil) == (truth < soil);
    }

    /** Whether the contact rules out what the object is. An interval that reaches 80 allows metal. */
    boolean confidentlyWrong(PlacedObject object) {
        Contact contact = contactOf(object).orElseThrow();
        Double truth = object.eps();
        Interval eps = contact.eps();
        if (eps == null) {
            return contact.nature() == Contact.Nature.METAL && truth != null;
        }
        return truth == null ? eps.high() < 80 : !eps.contains(truth);
    }

    double examinedM() {
        return stretches.stream()
                .filter(Stretch::examined)
                .mapToDouble(stretch -> stretch.toM() - stretch.fromM())
                .sum();
    }

    @Override
    public long newId() {
        return ids++;
    }

    @Override
    public void alert(Alert alert) {
        alerts.add(alert);
    }

    @Override
    public void contact(ContactFit fit) {
        contacts.add(fit.run(Budget.unlimited()));
    }

    @Override
    public void strip(GroundStrip strip) {
        strips.add(strip);
    }

    @Override
    public void stretch(Stretch stretch) {
        stretches.add(stretch);
    }

    @Override
    public void odometry(@Nullable String problem) {
        odometry.add(Optional.ofNullable(problem));
    }
}
