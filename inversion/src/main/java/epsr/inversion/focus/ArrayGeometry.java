package epsr.inversion.focus;

import epsr.inversion.InputException;
import java.util.List;
import java.util.stream.Stream;

/** Where the antennas of a forward-looking array are: one transmitter and one receiver for each channel, in order. */
public record ArrayGeometry(List<AntennaPair> pairs) {
    /** As many as a radar file or frame can number. */
    public static final int MAX_CHANNELS = 256;

    public ArrayGeometry {
        if (pairs.isEmpty() || pairs.size() > MAX_CHANNELS) {
            throw new InputException("the array has " + pairs.size() + " channels; give 1 to " + MAX_CHANNELS);
        }
        pairs = List.copyOf(pairs);
    }

    /** An antenna's phase centre, from the ground under the vehicle's reference point. */
    public record PhaseCentre(double rightM, double aheadM, double upM) {
        /** The distance to a point on the ground. */
        public double rangeM(double toRightM, double toAheadM) {
            double right = toRightM - rightM;
            double ahead = toAheadM - aheadM;
            return Math.sqrt(right * right + ahead * ahead + upM * upM);
        }
    }

    /** One channel. */
    public record AntennaPair(PhaseCentre tx, PhaseCentre rx) {
        /** From the transmitter to a point on the ground, and on to the receiver. */
        public double pathM(double rightM, double aheadM) {
            return tx.rangeM(rightM, aheadM) + rx.rangeM(rightM, aheadM);
        }
    }

    public int channels() {
        return pairs.size();
    }

    /** The mean place of the antennas. */
    public PhaseCentre centre() {
        return new PhaseCentre(
                antennas().mapToDouble(PhaseCentre::rightM).average().orElseThrow(),
                antennas().mapToDouble(PhaseCentre::aheadM).average().orElseThrow(),
                antennas().mapToDouble(PhaseCentre::upM).average().orElseThrow());
    }

    /** How far the outermost antenna is from the track, on either side. */
    double halfWidthM() {
        return antennas()
                .mapToDouble(antenna -> Math.abs(antenna.rightM()))
                .max()
                .orElseThrow();
    }

    /** The spread of tx + rx across the track. A wavelength over this is the beam's width, in radians. */
    double apertureM() {
        var sums = pairs.stream()
                .mapToDouble(pair -> pair.tx().rightM() + pair.rx().rightM())
                .summaryStatistics();
        return sums.getMax() - sums.getMin();
    }

    private Stream<PhaseCentre> antennas() {
        return pairs.stream().flatMap(pair -> Stream.of(pair.tx(), pair.rx()));
    }
}
