package epsr.deploy.offline;

import epsr.deploy.plot.ContactFigure;
import epsr.deploy.plot.DrivePlot;
import epsr.deploy.track.FitQueue;
import epsr.deploy.track.TrackListener;
import epsr.inversion.Waveform;
import epsr.inversion.coverage.CoverageMap;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.ContactFit;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;
import epsr.inversion.solver.Budget;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects what the track finds in a file. Fits run in order and with no deadline, so a file always gives the same. */
public final class FileFindings implements TrackListener {
    private final @Nullable Consumer<Contact> contacts;
    private final CoverageMap coverage;
    private final Set<String> odometryProblems = new LinkedHashSet<>();
    private final @Nullable FilePlot plot;
    private final @Nullable DrivePlot drive;
    private final @Nullable ContactFigure figure;
    private long nextId;
    private final Map<Integer, Double> unexaminedM = new HashMap<>();

    public FileFindings(@Nullable Consumer<Contact> contacts, Consumer<Stretch> out) {
        this(contacts, out, null);
    }

    /** With no taker for contacts and no plot, nothing is fitted. */
    public FileFindings(@Nullable Consumer<Contact> contacts, Consumer<Stretch> out, @Nullable FilePlot plot) {
        this.plot = plot;
        drive = plot == null ? null : plot.drive();
        figure = plot == null ? null : plot.contacts();
        this.contacts = contacts;
        coverage = new CoverageMap(stretch -> {
            unexaminedM.merge(stretch.channel(), stretch.examined() ? 0 : stretch.toM() - stretch.fromM(), Double::sum);
            out.accept(stretch);
        });
    }

    @Override
    public long newId() {
        return nextId++;
    }

    @Override
    public void alert(Alert alert) {
        if (drive != null) {
            drive.alert(alert);
        }
    }

    @Override
    public void contact(ContactFit fit) {
        if (contacts == null && drive == null) {
            return;
        }
        Contact contact = FitQueue.run(fit, Budget.unlimited());
        if (contacts != null) {
            contacts.accept(contact);
        }
        if (plot != null) {
            plot.add(contact);
        }
    }

    @Override
    public void stretch(Stretch stretch) {
        coverage.add(stretch);
        if (drive != null) {
            drive.stretch(stretch);
        }
    }

    @Override
    public void strip(GroundStrip strip) {
        if (drive != null) {
            drive.strip(strip);
        }
    }

    @Override
    public void odometry(@Nullable String problem) {
        if (problem != null) {
            odometryProblems.add(problem);
        }
    }

    @Override
    public boolean wantsFocused() {
        return figure != null;
    }

    @Override
    public void focused(int channel, double distanceM, Waveform overClutter) {
        if (figure != null) {
            figure.focused(channel, distanceM, overClutter);
        }
    }

    @Override
    public void fitted(Contact contact, List<Waveform> measured, List<Waveform> model) {
        if (figure != null) {
            figure.fitted(contact, measured, model);
        }
    }

    /** Whether the plot is of a forward-looking drive, which needs the search even if nothing else does. */
    public boolean drawsDrive() {
        return drive != null;
    }

    /** Each reason why some ground ahead could not be focused. */
    public Set<String> odometryProblems() {
        return Collections.unmodifiableSet(odometryProblems);
    }

    /** Gives out the coverage, once the track has been flushed. */
    public void finish() {
        coverage.flush();
    }

    /** Whether the traces had distances, and spanned any ground. */
    public boolean hasCoverage() {
        return !unexaminedM.isEmpty();
    }

    /** Of the channel that has the most. */
    public double unexaminedM() {
        return unexaminedM.values().stream().reduce(0.0, Math::max);
    }
}
