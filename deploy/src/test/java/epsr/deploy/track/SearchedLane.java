package epsr.deploy.track;

import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Position;
import epsr.inversion.Trace;
import epsr.inversion.classification.Materials;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.AntennaMount;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.DownwardSearch;
import epsr.inversion.detection.Geodesy;
import epsr.inversion.detection.ObjectListener;
import epsr.simulator.Simulation;
import epsr.simulator.scene.SceneObject;
import java.util.ArrayList;
import java.util.List;

/** One lap of a simulated lane through the inverter and the search, with no fits, set beside the truth. */
record SearchedLane(List<Outcome> objects, List<Contact> falseContacts) {
    /** A contact belongs to an object if it lies this near its centre. */
    private static final double NEAR_M = 0.3;

    /** An object, its contacts, and how far the first of them lies from its centre. */
    record Outcome(SceneObject item, List<Contact> contacts, double missM) {}

    static SearchedLane of(Simulation simulation) {
        List<Contact> contacts = new ArrayList<>();
        DownwardSearch search = new DownwardSearch(
                channel -> simulation.settings(),
                new AntennaMount(
                        simulation.settings().look(),
                        simulation.channels(),
                        simulation.scene().radar().channelSpacingM()),
                new Materials(List.of()),
                new ObjectListener() {
                    private long ids;

                    @Override
                    public long newId() {
                        return ids++;
                    }

                    @Override
                    public void alert(Alert alert) {}

                    @Override
                    public void contact(ContactFit fit) {
                        contacts.add(fit.unfitted());
                    }
                });
        Inverter inverter = new Inverter(simulation.settings(), simulation.plate(), System::nanoTime);
        for (long index = 0; index < simulation.tracesPerLap(); index++) {
            Trace trace = simulation.trace(index);
            Estimate estimate = inverter.invert(trace.signal());
            search.accept(trace, estimate);
        }
        search.flush();

        List<Outcome> outcomes = new ArrayList<>();
        for (SceneObject item : simulation.scene().objects()) {
            Position place = simulation.position(item.alongM(), item.acrossM());
            List<Contact> own = contacts.stream()
                    .filter(contact -> Geodesy.metresBetween(place, contact.position()) <= NEAR_M)
                    .toList();
            contacts.removeAll(own);
            double missM = own.isEmpty()
                    ? Double.NaN
                    : Geodesy.metresBetween(place, own.get(0).position());
            outcomes.add(new Outcome(item, own, missM));
        }
        return new SearchedLane(outcomes, contacts);
    }
}
