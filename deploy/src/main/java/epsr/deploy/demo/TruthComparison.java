package epsr.deploy.demo;

import epsr.inversion.Interval;
import epsr.simulator.GroundTruth;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Lane;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.scene.SceneRadar;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints what a subscriber receives beside the simulator's truth, which the appliance never sees. */
final class TruthComparison implements MessageSink {
    private static final String TRACE_ROW = "%7s  %2s  %-9s  %-22s  %-5s  %-22s  %s";
    private static final String OBJECT_ROW = "%-16s  %7s  %7s  %5s  |  %7s  %7s  %s";
    private static final double ROW_EVERY_M = 1;
    /** How far from an object's middle a contact may lie and still be that object's. */
    private static final double NEAR_M = 0.5;

    private final Simulation simulation;
    private final Lane lane;
    private final PrintWriter out;
    private final Runnable giveUp;
    private final List<ReceivedMessage.ContactMessage> contacts = new ArrayList<>();
    private long records;
    private long converged;
    private long overGround;
    private long covered;
    private double errorSum;
    private long contactsSent = -1;

    /** The last argument is run if printing fails, as when the reader has had enough. */
    TruthComparison(Simulation simulation, PrintWriter out, Runnable giveUp) {
        this.simulation = simulation;
        this.lane = simulation.scene().lane();
        this.out = out;
        this.giveUp = giveUp;
    }

    void introduce(String broker, URI page) {
        print(
                "A simulated radar with %d channels drives over %d objects at %.1f m/s, taking %.0f traces a second.",
                simulation.channels(), simulation.scene().objects().size(), lane.speedMPerS(), simulation.tracesPerS());
        print("The appliance publishes to %s. Below is a sample of what a subscriber receives.", broker);
        print("Watch it at %s (--seconds 120 gives you longer).%n", page);
        print(TRACE_ROW, "along m", "ch", "status", "ground eps (95%)", "truth", "target eps (95%)", "truth");
    }

    @Override
    public synchronized void accept(ReceivedMessage message) {
        if (message instanceof ReceivedMessage.EstimateMessage estimate) {
            score(estimate);
        } else if (message instanceof ReceivedMessage.ContactMessage contact) {
            contacts.add(contact);
        } else if (message instanceof ReceivedMessage.StatusMessage status
                && status.state().equals("stopped")) {
            contactsSent = status.contacts();
        }
    }

    /** Whether the appliance has stopped and all that it sent has come. */
    synchronized boolean ended(long sent) {
        return records >= sent && contactsSent >= 0 && contacts.size() >= contactsSent;
    }

    synchronized void conclude(long sent) throws IOException {
        double drivenM = lane.stepM() * sent / simulation.channels();
        List<ReceivedMessage.ContactMessage> left = new ArrayList<>(contacts);
        print(
                "%n" + OBJECT_ROW,
                "object (truth)",
                "along m",
                "depth m",
                "eps",
                "along m",
                "depth m",
                "contact eps (95%)");
        for (int lap = 0; lap * lane.lengthM() < drivenM; lap++) {
            for (SceneObject object : simulation.scene().objects()) {
                double alongM = lap * lane.lengthM() + object.alongM();
                ReceivedMessage.ContactMessage contact = claim(left, alongM);
                // The beam is wide, so it may have seen an object that the drive stopped short of.
                if (contact != null || alongM - object.diameterM() / 2 < drivenM) {
                    row(object, alongM, contact);
                }
            }
        }
        left.forEach(contact -> row(null, Double.NaN, contact));
        print("%nThe subscriber received %d records for %d traces; %d converged.", records, sent, converged);
        if (overGround > 0) {
            print(
                    "Over plain ground the mean error was %.1f%%, and %.0f%% of the intervals held the truth.",
                    100 * errorSum / overGround, 100.0 * covered / overGround);
        }
        if (records != sent) {
            throw new IOException(
                    "the subscriber did not get one record a trace; run with EPSR_LOG=debug and report it");
        }
    }

    private void score(ReceivedMessage.EstimateMessage estimate) {
        records++;
        converged += estimate.examined() ? 1 : 0;
        GroundTruth truth = simulation.truth(estimate.channel(), estimate.seq());
        SceneObject object = truth.object();
        boolean hidden = object != null && object.body().topM() <= 0;
        ReceivedMessage.ReportedLayer ground = hidden ? null : ground(estimate);
        Interval eps = ground == null ? null : ground.eps();
        Double trueEps = truth.groundEps();
        if (object == null && estimate.examined() && eps != null && trueEps != null) {
            overGround++;
            covered += eps.contains(trueEps) ? 1 : 0;
            errorSum += Math.abs(eps.value() / trueEps - 1);
        }
        if (!shown(estimate.channel(), estimate.seq(), object)) {
            return;
        }
        try {
            print(
                    TRACE_ROW,
                    number(estimate.seq() * lane.stepM()),
                    estimate.channel(),
                    estimate.status(),
                    layer(ground),
                    hidden ? "-" : permittivity(trueEps),
                    layer(estimate.target()),
                    object == null ? "-" : permittivity(object.eps()) + ", " + object.name());
        } catch (RuntimeException e) {
            giveUp.run();
            throw e;
        }
    }

    /** The first layer that is not the target, since that may stand on the ground. */
    private static ReceivedMessage.@Nullable ReportedLayer ground(ReceivedMessage.EstimateMessage estimate) {
        ReceivedMessage.ReportedLayer target = estimate.target();
        return estimate.layers().stream()
                .filter(layer -> target == null || layer.topM() != target.topM())
                .findFirst()
                .orElse(null);
    }

    /** One trace each metre with the channels in turn, and the one nearest each object's middle. */
    private boolean shown(int channel, long seq, @Nullable SceneObject object) {
        long every = Math.round(ROW_EVERY_M / lane.stepM());
        SceneRadar radar = simulation.scene().radar();
        boolean middle = object != null
                && seq % lane.scans() == Math.round(object.alongM() / lane.stepM())
                && Math.abs(radar.acrossM(channel) - object.acrossM()) <= radar.channelSpacingM() / 2;
        return middle || (seq % every == 0 && seq / every % radar.channels() == channel);
    }

    private static ReceivedMessage.@Nullable ContactMessage claim(
            List<ReceivedMessage.ContactMessage> left, double alongM) {
        ReceivedMessage.ContactMessage nearest = left.stream()
                .filter(contact -> apartM(contact, alongM) <= NEAR_M)
                .min(Comparator.comparingDouble(contact -> apartM(contact, alongM)))
                .orElse(null);
        left.remove(nearest);
        return nearest;
    }

    private static double apartM(ReceivedMessage.ContactMessage contact, double alongM) {
        return Math.abs(Objects.requireNonNullElse(contact.distanceM(), Double.NaN) - alongM);
    }

    private void row(@Nullable SceneObject object, double alongM, ReceivedMessage.@Nullable ContactMessage contact) {
        print(
                OBJECT_ROW,
                object == null ? "(none)" : object.name(),
                object == null ? "-" : number(alongM),
                object == null ? "-" : number(Math.max(0, object.body().topM())),
                object == null ? "-" : permittivity(object.eps()),
                contact == null ? "-" : number(contact.distanceM()),
                contact == null ? "-" : number(contact.depthM()),
                contact == null ? "not found" : interval(contact.eps(), contact.nature()));
    }

    private static String layer(ReceivedMessage.@Nullable ReportedLayer layer) {
        return layer == null ? "-" : interval(layer.eps(), layer.metal() ? "metal" : "unknown");
    }

    private static String interval(@Nullable Interval eps, String otherwise) {
        return eps == null
                ? otherwise
                : number(eps.value()) + " (" + number(eps.low()) + " to " + number(eps.high()) + ")";
    }

    private static String permittivity(@Nullable Double eps) {
        return eps == null ? "metal" : number(eps);
    }

    private static String number(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
