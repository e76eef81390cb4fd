package epsr.deploy.demo;

import static epsr.deploy.demo.DemoText.interval;
import static epsr.deploy.demo.DemoText.number;
import static epsr.deploy.demo.DemoText.permittivity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epsr.deploy.demo.DemoDrive.TrueObject;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints what a subscriber receives beside the simulator's truth, which the appliance never sees. */
final class TruthComparison implements MessageSink {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String OBJECT_ROW = "%-20s %6s %6s %5s %5s %5s | %6s %6s %5s %5s  %s";
    /** How far from an object's middle a contact may lie and still be that object's. */
    private static final double NEAR_M = 0.5;

    private final DemoDrive drive;
    private final PrintWriter out;
    private final Runnable giveUp;
    private final Map<Long, ReceivedMessage.ContactMessage> contacts = new LinkedHashMap<>();
    /** How far ahead of the vehicle each contact was when its alert came. */
    private final Map<Long, Double> warningsM = new HashMap<>();

    private long records;
    private long contactsSent = -1;

    /** The last argument is run if printing fails, as when the reader has had enough. */
    TruthComparison(DemoDrive drive, PrintWriter out, Runnable giveUp) {
        this.drive = drive;
        this.out = out;
        this.giveUp = giveUp;
    }

    void introduce(String broker, URI page) {
        print(
                "A simulated radar with %d channels drives laps of %.0f m with %d objects, taking %.0f traces a second.",
                drive.radar().channels(),
                drive.lapM(),
                drive.objects().size(),
                drive.radar().tracesPerS());
        print("The appliance publishes to %s. Below is a sample of what a subscriber receives.", broker);
        print("Watch it at %s (--seconds 120 gives you longer).%n", page);
        printIfAny(drive.recordHeading());
    }

    @Override
    public synchronized void accept(ReceivedMessage message) {
        if (message instanceof ReceivedMessage.EstimateMessage estimate) {
            records++;
            printIfAny(drive.score(estimate));
        } else if (message instanceof ReceivedMessage.AlertMessage alert) {
            Double aheadM = alert.aheadM();
            boolean ahead = aheadM != null && aheadM > 0;
            if (ahead) {
                warningsM.put(alert.id(), aheadM);
            }
            printIfAny("ALERT: an object at " + number(alert.distanceM()) + " m"
                    + (ahead ? ", " + number(aheadM) + " m ahead of the vehicle" : ""));
        } else if (message instanceof ReceivedMessage.ContactMessage contact) {
            contacts.put(contact.id(), contact);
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
        double drivenM = drive.drivenM(sent);
        List<ReceivedMessage.ContactMessage> left = new ArrayList<>(contacts.values());
        print("%n%-52s | %s", "The truth, in metres", "The contacts");
        print(
                OBJECT_ROW,
                "object",
                "along",
                "across",
                "depth",
                "size",
                "eps",
                "along",
                "across",
                "depth",
                "size",
                "eps (95%)");
        // The radar may have seen an object that the drive stopped short of, even in the next lap.
        for (int lap = 0; (lap - 1) * drive.lapM() < drivenM; lap++) {
            for (TrueObject object : drive.objects()) {
                double alongM = lap * drive.lapM() + object.alongM();
                ReceivedMessage.ContactMessage contact = claim(left, alongM);
                if (contact != null || alongM < drivenM) {
                    row(object, alongM, contact);
                }
            }
        }
        for (ReceivedMessage.ContactMessage falseAlarm : left) {
            row(null, Double.NaN, falseAlarm);
        }
        print("%nThe subscriber received %d records for %d traces.", records, sent);
        printIfAny(drive.recordSummary());
        if (records != sent) {
            throw new IOException(
                    "the subscriber did not get one record a trace; run with EPSR_LOG=debug and report it");
        }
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

    private void row(@Nullable TrueObject object, double alongM, ReceivedMessage.@Nullable ContactMessage contact)
            throws IOException {
        JsonNode fields = JSON.readTree(contact == null ? "{}" : contact.json());
        print(
                OBJECT_ROW,
                object == null ? "(none)" : object.name(),
                object == null ? "-" : number(alongM),
                object == null ? "-" : number(object.acrossM()),
                object == null ? "-" : number(object.depthM()),
                object == null ? "-" : number(object.sizeM()),
                object == null ? "-" : permittivity(object.eps()),
                contact == null ? "-" : number(contact.distanceM()),
                cell(fields.path("across_m")),
                contact == null ? "-" : number(contact.depthM()),
                cell(fields.path("diameter_m")),
                contact == null ? "not found" : finding(contact, fields.path("not_done")));
    }

    private String finding(ReceivedMessage.ContactMessage contact, JsonNode notDone) {
        Double warningM = warningsM.get(contact.id());
        return interval(contact.eps(), contact.nature())
                + (warningM == null ? "" : String.format(Locale.ROOT, ", alert %.1f m ahead", warningM))
                + (notDone.isTextual() ? ", not done: " + notDone.asText() : "");
    }

    private static String cell(JsonNode value) {
        return value.isNumber() ? number(value.asDouble()) : "-";
    }

    private void printIfAny(@Nullable String line) {
        try {
            if (line != null) {
                out.println(line);
            }
        } catch (RuntimeException e) {
            giveUp.run();
            throw e;
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
