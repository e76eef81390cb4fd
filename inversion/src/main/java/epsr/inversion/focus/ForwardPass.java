package epsr.inversion.focus;

import epsr.inversion.Stamp;
import epsr.inversion.Waveform;
import epsr.inversion.detection.ObjectListener;
import epsr.inversion.focus.SearchLine.Candidate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken drive forward. It keeps the looks that still see the ground ahead, and after each new one sweeps every
 * search line. Far lines give a strong object its alert early; the last line finds the weak ones, and decides coverage.
 */
final class ForwardPass {
    /** Each line is this much further ahead than the next. An echo grows by 8 dB from one to the next. */
    private static final double LINE_RATIO = 1.3;

    /** A candidate's energy over the clutter's. Clutter gives one in a few metres at the last line. */
    private static final double LAST_THRESHOLD = 2.5;

    /** A far line need take no risk of a false alarm, since the ground will be searched again. */
    private static final double EARLY_THRESHOLD = 5;

    /** More than the closest scans give over the default ranges. It bounds the memory whatever the odometry says. */
    private static final int MAX_LOOKS = 80;

    private final FocusGrid grid;
    private final ScanImager imager;
    private final Odometry odometry;
    private final GroundListener ground;
    private final Autofocus autofocus;
    private final SearchLine lastLine;

    /** Farthest first, so that the map keeps what the nearest saw. */
    private final List<SearchLine> earlyLines = new ArrayList<>();

    private final List<ScanImage> looks = new ArrayList<>();
    private final GroundMap map;
    private final SwathCoverage coverage;
    private final ObjectsAhead objects;
    private Viewpoint view;
    private double lookM;

    ForwardPass(
            LookAheadPlan plan,
            ScanImager imager,
            Odometry odometry,
            ObjectListener listener,
            GroundListener ground,
            Stamp first,
            double fromM) {
        grid = plan.grid();
        this.imager = imager;
        this.odometry = odometry;
        this.ground = ground;
        view = odometry.viewpoint(first, Pose.ORIGIN, grid.centre);
        autofocus = new Autofocus(grid);
        lastLine = new SearchLine(grid, grid.lastSearchM, SearchLine.FULL_APERTURE, LAST_THRESHOLD);
        for (double aheadM = LINE_RATIO * grid.lastSearchM;
                aheadM < grid.farthestM - FocusGrid.ECHO_MARGIN_M;
                aheadM *= LINE_RATIO) {
            earlyLines.add(0, new SearchLine(grid, aheadM, LINE_RATIO, EARLY_THRESHOLD));
        }
        map = new GroundMap(lastLine.columns, lastLine.columnStepM, grid.rangeStepM);
        coverage = new SwathCoverage(fromM, ground::stretch);
        objects = new ObjectsAhead(plan, listener);
    }

    /** Takes a scan from further on. */
    void advance(@Nullable Waveform[] traces, Stamp stamp, double stepM, double turnRad) {
        Pose driven = view.vehicle().driven(stepM, turnRad);
        looks.removeIf(look -> view.vehicle().sees(look.pose()).yM() < grid.lastSearchM - grid.farthestM
                || Math.abs(look.pose().headingRad() - driven.headingRad()) > Math.PI / 2);
        if (looks.size() == MAX_LOOKS) {
            looks.remove(0);
        }
        Pose vehicle = driven;
        ScanImage look = imager.image(traces, driven, true);
        if (look != null) {
            double sinceM = odometry.distanceM() - lookM;
            if (!looks.isEmpty() && sinceM < FocusGrid.ECHO_MARGIN_M) {
                vehicle = driven.moved(0, autofocus.compare(looks.get(looks.size() - 1), look, sinceM));
            }
            looks.add(new ScanImage(vehicle, look.cells(), look.share()));
            lookM = odometry.distanceM();
        }
        view = odometry.viewpoint(stamp, vehicle, grid.centre);
        search();
    }

    private void search() {
        boolean agrees = autofocus.agrees();
        List<Candidate> candidates = new ArrayList<>();
        for (SearchLine line : earlyLines) {
            candidates.addAll(line.sweep(
                    looks, view, (alongM, centre, ratios, examined) -> map.draw(alongM, ratios, examined && agrees)));
        }
        candidates.addAll(lastLine.sweep(looks, view, (alongM, centre, ratios, examined) -> {
            map.draw(alongM, ratios, examined && agrees);
            coverage.add(
                    alongM, centre, !agrees ? SwathCoverage.NO_ODOMETRY : examined ? null : SwathCoverage.FEW_LOOKS);
        }));
        objects.consider(candidates, looks, view);
        objects.report(looks, view, false);
        coverage.report(view, false);
        ground.strip(map.strip(odometry.distanceM()));
    }

    /** Takes a scan from all but the same place as the last, only to check that the ground has not moved either. */
    void stand(@Nullable Waveform[] traces, double stepM) {
        ScanImage look =
                looks.isEmpty() ? null : imager.image(traces, view.vehicle().moved(0, stepM), false);
        if (look != null && lookM == odometry.distanceM()) {
            autofocus.compare(looks.get(looks.size() - 1), look, 0);
        }
    }

    boolean agreesWithOdometry() {
        return autofocus.agrees();
    }

    /** Gives the contacts of all objects so far, as when the vehicle has stopped short of them. */
    void reportContacts() {
        objects.report(looks, view, true);
    }

    /** Reports all that is held back, and the track from there to a distance as not examined. Returns how far that is. */
    double finish(double toM, String reason) {
        reportContacts();
        coverage.report(view, true);
        coverage.skipTo(toM, reason);
        return coverage.reportedM();
    }
}
