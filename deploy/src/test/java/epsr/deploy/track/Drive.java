package epsr.deploy.track;

import epsr.deploy.offline.FileFindings;
import epsr.inversion.Estimate;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Position;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.detection.Contact;
import epsr.simulator.Simulation;
import epsr.simulator.scene.SceneObject;
import java.util.ArrayList;
import java.util.List;

/**
 * One lap of a simulated lane through the inverter and the tracker, set beside the truth.
 *
 * @param targetsHold for each converged trace near an object that gave a target, whether that allows for the truth
 */
record Drive(List<Outcome> objects, List<Contact> falseContacts, List<Boolean> targetsHold, double lengthM) {
    /** A contact belongs to an object if it lies this near its centre. */
    private static final double NEAR_M = 0.3;

    /** A trace within this distance of an object's centre is taken to describe that object. */
    private static final double HEARD_M = 0.45;

    /** An object, its contacts, and how far the first of them lies from its centre. */
    record Outcome(SceneObject item, List<Contact> contacts, double missM) {}

    static Drive of(Simulation simulation, TrackPlan plan) {
        List<Contact> contacts = new ArrayList<>();
        TrackProcessor track = new TrackProcessor(
                plan.withArray(simulation.channels(), simulation.scene().radar().channelSpacingM()),
                channel -> simulation.settings(),
                new FileFindings(contacts::add, stretch -> {}));
        TraceFilters filters = new TraceFilters(plan, channel -> simulation.settings());
        Inverter inverter = new Inverter(simulation.settings(), simulation.plate(), System::nanoTime);
        List<Boolean> targetsHold = new ArrayList<>();
        for (long index = 0; index < simulation.tracesPerLap(); index++) {
            Trace trace = filters.apply(simulation.trace(index));
            Estimate estimate = inverter.invert(trace.signal());
            track.accept(trace, estimate);
            if (estimate.status() == Status.CONVERGED && estimate.target() != null) {
                double acrossM =
                        simulation.scene().radar().acrossM(trace.stamp().channel());
                simulation.scene().objects().stream()
                        .filter(item -> Math.hypot(item.alongM() - trace.stamp().distanceM(), item.acrossM() - acrossM)
                                < HEARD_M)
                        .forEach(item -> targetsHold.add(holds(
                                estimate.target().layer(),
                                item,
                                simulation.settings().epsMax())));
            }
        }
        track.flush();

        List<Outcome> outcomes = new ArrayList<>();
        for (SceneObject item : simulation.scene().objects()) {
            Position place = simulation.position(item.alongM(), item.acrossM());
            List<Contact> own = contacts.stream()
                    .filter(contact -> betweenM(place, contact.position()) <= NEAR_M)
                    .toList();
            contacts.removeAll(own);
            outcomes.add(new Outcome(
                    item,
                    own,
                    own.isEmpty() ? Double.NaN : betweenM(place, own.get(0).position())));
        }
        return new Drive(
                outcomes, contacts, targetsHold, simulation.scene().lane().lengthM());
    }

    /** An interval that runs to the upper bound allows for metal. */
    private static boolean holds(Layer target, SceneObject item, double epsMax) {
        if (target instanceof Layer.Dielectric body) {
            return item.eps() == null
                    ? body.eps().high() > 0.99 * epsMax
                    : body.eps().contains(item.eps());
        }
        return item.eps() == null;
    }

    private static double betweenM(Position from, Position to) {
        double eastDeg = (to.lonDeg() - from.lonDeg()) * Math.cos(Math.toRadians(from.latDeg()));
        return 111_195 * Math.hypot(to.latDeg() - from.latDeg(), eastDeg);
    }
}
