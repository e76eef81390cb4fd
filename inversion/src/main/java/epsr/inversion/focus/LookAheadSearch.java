package epsr.inversion.focus;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Status;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.ObjectSearch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds objects in the ground ahead of a forward-looking array. It gathers traces into scans by their numbers, and
 * follows the odometry to decide which scans are new looks at the ground. Its memory does not grow with the drive.
 */
public final class LookAheadSearch implements ObjectSearch {
    /** Closer scans show the same clutter. Leaving them out bounds the work for a metre, however slow the vehicle. */
    private static final double MIN_STEP_M = 0.095;

    /** A vehicle may roll back this far and drive on. Any further, and the search starts afresh. */
    private static final double MAX_ROLL_BACK_M = 1;

    /** A larger distance is a fault of the odometer: 25 times round the Earth. */
    private static final double MAX_DISTANCE_M = 1e9;

    /** Of the scans that show no movement, one in this many is checked against the ground. */
    private static final int STANDING_CHECK_SCANS = 8;

    /** With no new look for this long, the vehicle has stopped, and contacts wait no longer for nearer looks. */
    private static final long HALT_NS = 1_000_000_000;

    private static final String NO_DISTANCE =
            "the traces carry no distance or position; connect a wheel encoder or give the scan spacing";
    private static final String BACKWARD = "the distance is falling; the ground is examined only when driving forward";
    private static final String DISAGREES =
            "the ground's echoes do not follow the odometry; check the wheel, the scan spacing and the heading";

    private final LookAheadPlan plan;
    private final ObjectListener listener;
    private final GroundListener ground;
    private final ScanImager imager;
    private final Odometry odometry = new Odometry();
    private final @Nullable Waveform[] scan;
    private @Nullable Stamp scanStamp;
    private @Nullable ForwardPass pass;
    private @Nullable String problem;
    private boolean reversed;
    private long standingScans;
    private boolean movedSinceTick;
    private long movedNs;

    public LookAheadSearch(LookAheadPlan plan, ObjectListener listener, GroundListener ground) {
        this.plan = plan;
        this.listener = listener;
        this.ground = ground;
        imager = new ScanImager(plan);
        scan = new Waveform[plan.array().channels()];
    }

    /** The estimate is that of {@link LookAheadPlan#screen}, or a skipped one. */
    @Override
    public void accept(Trace trace, Estimate estimate) {
        Stamp stamp = trace.stamp();
        if (scanStamp != null && scanStamp.seq() != stamp.seq()) {
            endScan();
        }
        scanStamp = scanStamp == null ? stamp : scanStamp;
        if (estimate.status() == Status.FOCUSED && trace.signal() instanceof Waveform samples) {
            scan[stamp.channel()] = samples;
        }
        if (stamp.channel() == scan.length - 1 && Arrays.stream(scan).allMatch(Objects::nonNull)) {
            endScan();
        }
    }

    @Override
    public void tick(long nowNs) {
        if (movedSinceTick) {
            movedSinceTick = false;
            movedNs = nowNs;
        } else if (pass != null && nowNs - movedNs >= HALT_NS) {
            pass.reportContacts();
        }
    }

    @Override
    public void flush() {
        endScan();
        if (pass != null) {
            pass.finish(odometry.distanceM(), SwathCoverage.FEW_LOOKS);
        }
    }

    private void endScan() {
        if (scanStamp != null) {
            String now = take(scanStamp);
            if (!Objects.equals(now, problem)) {
                problem = now;
                ground.odometry(now);
            }
        }
        scanStamp = null;
        Arrays.fill(scan, null);
    }

    /** Uses a whole scan, and returns what is wrong with the odometry, if anything. */
    private @Nullable String take(Stamp stamp) {
        Double distanceM = odometry.distanceAt(stamp);
        if (distanceM == null || !(Math.abs(distanceM) < MAX_DISTANCE_M)) {
            return NO_DISTANCE;
        }
        double stepM = distanceM - odometry.distanceM();
        if (pass == null || stepM < -MAX_ROLL_BACK_M || stepM > plan.grid().farthestM) {
            reversed = pass != null && stepM < 0;
            double fromM = distanceM;
            if (pass != null) {
                double reportedM =
                        pass.finish(distanceM, problem == null ? SwathCoverage.FEW_LOOKS : SwathCoverage.NO_ODOMETRY);
                fromM = reversed ? distanceM : reportedM;
            }
            odometry.restart();
            odometry.advance(stamp, distanceM);
            pass = new ForwardPass(plan, imager, odometry, listener, ground, stamp, fromM);
            pass.advance(scan, stamp, 0, 0);
        } else if (stepM >= MIN_STEP_M) {
            reversed = false;
            movedSinceTick = true;
            standingScans = 0;
            pass.advance(scan, stamp, stepM, odometry.advance(stamp, distanceM));
        } else if (++standingScans % STANDING_CHECK_SCANS == 0) {
            pass.stand(scan, stepM);
        }
        return reversed ? BACKWARD : pass.agreesWithOdometry() ? null : DISAGREES;
    }
}
