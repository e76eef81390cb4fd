package epsr.inversion.focus;

import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.detection.Alert;
import epsr.inversion.focus.ArrayGeometry.PhaseCentre;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle at one scan, which ties the frame of the images to the track and to the Earth.
 *
 * @param curvaturePerM of the arc that it is driving, positive to the right
 * @param position with its heading; null if either is unknown
 */
record Viewpoint(
        Stamp stamp,
        Pose vehicle,
        double distanceM,
        double curvaturePerM,
        @Nullable Position position,
        PhaseCentre array) {
    /** The pose of the vehicle after it has driven on along its arc. */
    Pose onArc(double aheadM) {
        return vehicle.driven(aheadM, aheadM * curvaturePerM);
    }

    /** A place as seen from that arc: x is to its right, and y is the length along it from the vehicle. */
    Pose fromArc(Pose place) {
        return vehicle.seesFromArc(place, curvaturePerM);
    }

    /** The ground under the middle of the array. */
    Pose underArray() {
        return vehicle.moved(array.rightM(), array.aheadM());
    }

    @Nullable
    Position locate(Pose place) {
        Pose seen = vehicle.sees(place);
        return position == null ? null : position.moved(seen.yM(), seen.xM());
    }

    /** The place that is further from the array by a slant range, facing along the line of sight. */
    Pose behind(Pose place, double rangeM) {
        Pose seen = underArray().sees(place);
        double groundM = Math.hypot(seen.xM(), seen.yM());
        Pose away = new Pose(place.xM(), place.yM(), vehicle.headingRad() + Math.atan2(seen.xM(), seen.yM()));
        return away.moved(0, rangeM * Math.hypot(groundM, array.upM()) / groundM);
    }

    Alert alert(long id, Pose place) {
        Pose onTrack = fromArc(place);
        return new Alert(
                id, stamp, locate(place), distanceM + onTrack.yM(), onTrack.xM(), onTrack.yM() - array.aheadM());
    }
}
