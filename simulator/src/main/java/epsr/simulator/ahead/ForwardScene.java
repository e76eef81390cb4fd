package epsr.simulator.ahead;

import epsr.inversion.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forward-looking array on a vehicle, the ground, and the route over it.
 *
 * @param seed fixes all that is random
 * @param objects those of one lap, in order along it
 */
public record ForwardScene(
        long seed,
        AheadRadar radar,
        RoughSoil ground,
        DriveRoute route,
        OdometryErrors odometry,
        List<PlacedObject> objects) {
    public ForwardScene {
        objects = List.copyOf(objects);
    }

    /**
     * A line of antennas across the vehicle. Each transmitter with each receiver is a channel.
     *
     * @param transmittersM to the right of the track
     * @param noise the receiver's, in counts; a plate at 4 m gives 125,000
     * @param ringing what each channel adds at the start of its trace, in counts
     * @param bounceM the standard deviation of the mount's height
     */
    public record AheadRadar(
            List<Double> transmittersM,
            List<Double> receiversM,
            double heightM,
            double centreGhz,
            double startNs,
            double intervalNs,
            int samples,
            double scansPerS,
            double noise,
            double ringing,
            double bounceM) {
        public AheadRadar {
            transmittersM = List.copyOf(transmittersM);
            receiversM = List.copyOf(receiversM);
        }

        public int channels() {
            return transmittersM.size() * receiversM.size();
        }
    }

    /** The soils for which objects' echoes have been computed. */
    public enum SoilType {
        SAND(4.5, 0.003),
        LOAM(6, 0.006),
        CLAY(8, 0.011);

        public final double eps;
        public final double siemensPerM;

        SoilType(double eps, double siemensPerM) {
            this.eps = eps;
            this.siemensPerM = siemensPerM;
        }
    }

    /**
     * The ground's surface, whose heights have an exponential correlation.
     *
     * @param roughnessM the standard deviation of its height
     * @param patchiness rough patches are this many times rougher, and smooth ones as many times smoother
     */
    public record RoughSoil(SoilType soil, double roughnessM, double correlationM, double patchiness) {}

    /**
     * The legs of one lap. The next lap goes on from where it ends.
     *
     * @param laps null for no end
     */
    public record DriveRoute(List<RouteLeg> legs, @Nullable Integer laps, Position start) {
        public DriveRoute {
            legs = List.copyOf(legs);
        }

        public double lapM() {
            return legs.stream().mapToDouble(RouteLeg::lengthM).sum();
        }
    }

    /**
     * A straight or an arc.
     *
     * @param curvaturePerM positive to the right
     * @param speedMPerS at its end; the speed changes evenly from that of the leg before
     */
    public record RouteLeg(double lengthM, double curvaturePerM, double speedMPerS) {}

    /** What the vehicle tells the radar of its motion. */
    public enum MotionSensors {
        /** A wheel's distance, and a position with its heading. */
        FULL,
        WHEEL,
        /** Positions, with no heading. */
        POSITIONS,
        NONE
    }

    /**
     * How wrong the sensors are.
     *
     * @param wheelError the share by which the wheel overstates each distance
     */
    public record OdometryErrors(
            MotionSensors sensors, double wheelError, double headingNoiseDeg, double positionNoiseM) {}

    /**
     * A buried object.
     *
     * @param alongM from the start of the lap to its centre
     * @param acrossM to the right of the track
     */
    public record PlacedObject(StoredEcho body, double alongM, double acrossM) {
        public String name() {
            return body.name();
        }

        /** Null for metal. */
        public @Nullable Double eps() {
            return body.eps();
        }

        public double depthM() {
            return body.depthM();
        }
    }
}
