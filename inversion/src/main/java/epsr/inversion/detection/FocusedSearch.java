package epsr.inversion.detection;

import epsr.inversion.Stamp;
import epsr.inversion.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds objects in aligned traces that lie close along the track. Each scan passes through four steps, as the track
 * leaves it behind: its traces are averaged; the ground is taken out; it is focused; and it is judged against the
 * clutter. A pass is a run of scans in one direction. What was learnt of the ground outlasts it.
 */
final class FocusedSearch {
    /** A focused echo under this share of a plate's is a pebble's, however quiet the ground. */
    private static final double MIN_ECHO = 0.002;

    /** Scans that tell the background and the clutter from an object. Nothing is judged before there are so many. */
    private static final int LEARNING_SCANS = 28;

    /** With the ground known, a pass is worth focusing from this many scans. */
    private static final int MIN_PASS_SCANS = 3;

    /** The background and the clutter are taken anew after this many scans. */
    private static final int UPDATE_SCANS = 8;

    /** Traces within this share of a wavelength are one scan. An echo from the aperture's edge turns 55 degrees in it. */
    private static final double SCAN_WAVELENGTHS = 0.15;

    private static final double MAX_SCAN_M = 0.036;

    /** Scans further apart than this, in apertures, are too few to focus; one gap may be as long as the second. */
    private static final double MAX_STEP_APERTURES = 0.75;

    private static final double MAX_GAP_APERTURES = 2.5;

    /** Scans are kept this many apertures back, for a detection that is still open. */
    private static final double KEPT_APERTURES = 6;

    /** The clutter's level is smoothed over this many cycles either way. */
    private static final double SMOOTHING_CYCLES = 0.4;

    private final PulseBand band;
    private final ChannelLayout array;
    private final FocusedContacts contacts;
    private final ObjectListener listener;
    private final double threshold;
    private final HyperbolaFocus focus;
    private final PeakPicker peaks;
    private final double scanM;
    private final double[] residual;
    private final Map<Integer, GroundHistory> grounds = new HashMap<>();
    private final List<TrackScan> pass = new ArrayList<>();

    /** The scans of the pass that are complete, and those that have been judged. */
    private int complete;

    private int judged;
    private int sinceUpdate = UPDATE_SCANS;
    private boolean learnt;
    private boolean established;
    private @Nullable Stamp latest;

    FocusedSearch(FocusedContacts contacts, ObjectListener listener, double threshold) {
        this.contacts = contacts;
        this.listener = listener;
        this.threshold = threshold;
        band = contacts.channels().band();
        array = contacts.array();
        scanM = Math.min(MAX_SCAN_M, SCAN_WAVELENGTHS * band.wavelengthM());
        focus = new HyperbolaFocus(band, array, contacts.channels().heightM(), scanM);
        peaks = new PeakPicker(focus.apertureM, array, this::alert, this::report);
        residual = new double[band.samples];
    }

    /** Whether a trace at this distance cannot belong to the pass: the vehicle has reversed, jumped or left scans out. */
    boolean breaksPass(double distanceM) {
        if (pass.isEmpty()) {
            return false;
        }
        double stepM = distanceM - last().startM();
        double beforeM = pass.size() < 2
                ? stepM
                : last().startM() - pass.get(pass.size() - 2).startM();
        double longM = MAX_STEP_APERTURES * focus.apertureM;
        return (stepM * beforeM < 0 && Math.abs(stepM) > scanM)
                || Math.abs(stepM) > MAX_GAP_APERTURES * focus.apertureM
                || (Math.abs(stepM) > longM && Math.abs(beforeM) > longM);
    }

    /** Whether a trace at this distance begins a new scan. */
    boolean movesOn(double distanceM) {
        return pass.isEmpty() || Math.abs(distanceM - last().startM()) >= scanM;
    }

    /** Whether the pass is long enough to be searched. Until then its traces may yet have to be searched one by one. */
    boolean established() {
        return established;
    }

    /** The index of the first trace that has not been judged, if any has not. */
    long firstUnjudged() {
        return judged < pass.size() ? pass.get(judged).firstTrace() : Long.MAX_VALUE;
    }

    /** Takes a trace that does not break the pass, with the number of traces before it. */
    void add(Stamp stamp, AlignedTrace trace, double distanceM, long index) {
        latest = stamp;
        if (movesOn(distanceM)) {
            completeScans();
            judge(false);
            pass.add(new TrackScan(distanceM, index));
        }
        if (complete < pass.size()) {
            ChannelScan scan = last().channel(stamp.channel());
            if (scan == null) {
                last().add(new ChannelScan(stamp, trace, distanceM));
            } else {
                scan.add(trace, distanceM);
            }
        }
    }

    /** Judges every scan with what there is, and reports every detection. The pass may go on afterwards. */
    void settle() {
        if (established) {
            completeScans();
            judge(true);
            peaks.closeAll();
        }
    }

    void endPass() {
        settle();
        pass.clear();
        complete = 0;
        judged = 0;
        established = false;
        if (!learnt) {
            grounds.clear();
        }
    }

    private TrackScan last() {
        return pass.get(pass.size() - 1);
    }

    private GroundHistory ground(int channel) {
        GroundHistory ground = grounds.get(channel);
        if (ground == null) {
            ground = new GroundHistory(band, focus.points);
            grounds.put(channel, ground);
        }
        return ground;
    }

    private void completeScans() {
        for (; complete < pass.size(); complete++) {
            for (ChannelScan scan : pass.get(complete).channels()) {
                ground(scan.channel()).add(scan);
            }
            sinceUpdate++;
        }
        established |= complete >= (learnt ? MIN_PASS_SCANS : LEARNING_SCANS);
        learnt |= established;
    }

    /** Focuses and judges the scans whose aperture is complete, or all. */
    private void judge(boolean all) {
        if (!established) {
            return;
        }
        boolean update = sinceUpdate >= UPDATE_SCANS || lacksClutter();
        if (update) {
            sinceUpdate = 0;
            grounds.values().forEach(GroundHistory::updateBackground);
        }
        for (int j = judged; j < complete; j++) {
            removeGround(pass.get(j));
        }
        int ready = judged;
        while (ready < complete && (all || apartM(ready, complete - 1) >= focus.apertureM - scanM)) {
            for (ChannelScan scan : pass.get(ready++).channels()) {
                scan.focused = focus.focus(scan, pass);
            }
        }
        if (update) {
            int reach = (int) Math.round(SMOOTHING_CYCLES * band.cycleNs() / focus.stepNs);
            for (GroundHistory ground : grounds.values()) {
                ground.updateClutter(reach, MIN_ECHO / DownwardSearch.THRESHOLD);
            }
        }
        for (; judged < ready; judged++) {
            judge(pass.get(judged));
        }
        while (judged > 1 && apartM(0, judged - 1) > KEPT_APERTURES * focus.apertureM) {
            for (ChannelScan scan : pass.remove(0).channels()) {
                scan.residual = null;
            }
            judged--;
            complete--;
        }
    }

    private boolean lacksClutter() {
        for (GroundHistory ground : grounds.values()) {
            if (ground.clutter().length == 0) {
                return true;
            }
        }
        return false;
    }

    private void removeGround(TrackScan scan) {
        for (ChannelScan channel : scan.channels()) {
            if (channel.residual == null) {
                ground(channel.channel()).residual(channel, residual);
                channel.residual = focus.spectrum(residual);
            }
        }
    }

    private double apartM(int one, int other) {
        return Math.abs(pass.get(one).startM() - pass.get(other).startM());
    }

    private void judge(TrackScan scan) {
        List<FocusedEcho> passed = new ArrayList<>();
        for (ChannelScan channel : scan.channels()) {
            double[] envelope = Objects.requireNonNull(channel.focused);
            double[] clutter = ground(channel.channel()).clutter();
            if (FocusedEcho.score(envelope, clutter) >= threshold) {
                passed.add(FocusedEcho.of(channel, envelope, clutter, focus));
                channel.nearObject = true;
            }
            if (contacts.observer().wantsFocused() && clutter.length > 0) {
                double[] ratio = new double[clutter.length];
                Arrays.setAll(ratio, n -> envelope[n] / clutter[n]);
                contacts.observer()
                        .focused(
                                channel.channel(),
                                channel.alongM(),
                                new Waveform(focus.timeNs(0), focus.stepNs, ratio));
            }
        }
        peaks.next(scan.startM(), passed);
    }

    /** The first echo is on the object's flank, so the alert is put where the scans so far focus best. */
    private long alert(FocusedEcho first) {
        int channel = first.scan().channel();
        ChannelScan best = pass.subList(judged, complete).stream()
                .map(scan -> scan.channel(channel))
                .filter(Objects::nonNull)
                .filter(scan -> Math.abs(scan.alongM() - first.scan().alongM()) <= peaks.reachM)
                .map(scan -> FocusedEcho.of(
                        scan, focus.focus(scan, pass), ground(channel).clutter(), focus))
                .max(Comparator.comparingDouble(FocusedEcho::strength))
                .orElse(first)
                .scan();
        Stamp now = Objects.requireNonNull(latest);
        double aheadM = best.alongM() - Objects.requireNonNull(now.distanceM());
        double acrossM = array.acrossM(channel);
        long id = listener.newId();
        listener.alert(new Alert(
                id,
                now,
                ChannelLayout.position(best.stamp, 0, acrossM),
                best.alongM(),
                array.spacingKnown() ? acrossM : null,
                last().startM() < pass.get(0).startM() ? -aheadM : aheadM));
        return id;
    }

    private void report(FocusedDetection detection) {
        ChannelScan centre = detection.peak().scan();
        for (TrackScan scan : pass) {
            for (ChannelScan channel : scan.channels()) {
                double acrossM = (channel.channel() - centre.channel()) * array.spacingM();
                channel.nearObject |= Math.hypot(channel.alongM() - centre.alongM(), acrossM) <= 1.2 * peaks.reachM;
            }
        }
        listener.contact(contacts.fit(detection, pass, focus.apertureM, this::ground));
    }
}
