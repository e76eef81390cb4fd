package epsr.transport.monitor.alarm;

import epsr.inversion.Position;
import epsr.inversion.detection.Geodesy;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where a vehicle was last known to be, from which an alarm says where an object lies. */
public record VehiclePlace(
        String run, @Nullable Double distanceM, @Nullable Position position) {
    /** Nearer than this the odometer is better than a satellite fix. Further off, the track may have turned. */
    private static final double ODOMETER_RANGE_M = 25;

    /** Less than this is not worth a direction. */
    private static final double LEVEL_M = 0.05;

    /** More than any track. */
    private static final double FAR_M = 1e9;

    private static final List<String> COMPASS =
            List.of("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

    /** Such as "4.2 m ahead, 0.3 m left". */
    public String directionTo(DetectedObject object) {
        Double alongM = distanceM == null || object.distanceM() == null || !run.equals(object.run())
                ? null
                : object.distanceM() - distanceM;
        if (alongM != null && Math.abs(alongM) <= ODOMETER_RANGE_M) {
            return offset(alongM, object.acrossM());
        }
        if (position != null && object.position() != null) {
            return between(position, object.position());
        }
        if (alongM != null) {
            return offset(alongM, null) + " along the track";
        }
        if (!run.equals(object.run())) {
            return "place unknown: found in an earlier run";
        }
        Double aheadM = object.alert() == null ? null : object.alert().aheadM();
        return aheadM == null
                ? "place unknown: no odometry or fix"
                : offset(aheadM, object.acrossM()) + " when first seen";
    }

    /** Orders objects by urgency: those ahead, the nearest first; then those behind; then those of unknown place. */
    public double remoteness(DetectedObject object) {
        if (!run.equals(object.run())) {
            return 3 * FAR_M;
        }
        if (distanceM == null || object.distanceM() == null) {
            return 2 * FAR_M;
        }
        double aheadM = object.distanceM() - distanceM;
        return aheadM >= 0 ? aheadM : FAR_M - aheadM;
    }

    private static String between(Position vehicle, Position object) {
        double northM = Geodesy.northM(vehicle, object);
        double eastM = Geodesy.eastM(vehicle, object);
        if (vehicle.headingDeg() == null) {
            int point = Math.floorMod(Math.round(Math.atan2(eastM, northM) / (Math.PI / 4)), COMPASS.size());
            return length(Math.hypot(northM, eastM)) + " to the " + COMPASS.get(point);
        }
        double heading = Math.toRadians(vehicle.headingDeg());
        return offset(
                northM * Math.cos(heading) + eastM * Math.sin(heading),
                eastM * Math.cos(heading) - northM * Math.sin(heading));
    }

    private static String offset(double aheadM, @Nullable Double rightM) {
        String along = Math.abs(aheadM) < LEVEL_M
                ? "level with the antennas"
                : length(aheadM) + (aheadM > 0 ? " ahead" : " behind");
        if (rightM == null) {
            return along;
        }
        return along + ", "
                + (Math.abs(rightM) < LEVEL_M
                        ? "on the centre line"
                        : length(rightM) + (rightM > 0 ? " right" : " left"));
    }

    private static String length(double signedM) {
        double lengthM = Math.abs(signedM);
        if (lengthM >= 1000) {
            return String.format(Locale.ROOT, "%.1f km", lengthM / 1000);
        }
        return lengthM < ODOMETER_RANGE_M ? String.format(Locale.ROOT, "%.1f m", lengthM) : Math.round(lengthM) + " m";
    }
}
