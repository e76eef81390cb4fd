package epsr.inversion.model;

import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.sensor.LaplaceGrid;
import epsr.inversion.sensor.SensorRange;
import java.util.Arrays;

/**
 * A layered ground's reflection on one grid, with its derivatives. A disc changes the reflection by the share F of what a
 * wide layer would, which {@link DiscPhysicalOptics} gives:
 *
 * <pre>R = R_beside + F (R_through - R_beside)</pre>
 */
final class LayeredSpectra {
    final LaplaceGrid grid;
    private final double discRadiusM;
    private final StaircaseApproximation through;
    private final StaircaseApproximation beside;
    private final ComplexSpectrum discShare;
    private final ComplexSpectrum otherShare;
    private final ComplexSpectrum sum;
    private final ComplexSpectrum[] columns = new ComplexSpectrum[LayeredModel.MAX_UNKNOWNS];

    LayeredSpectra(LaplaceGrid grid, SensorRange range, ObliqueIncidence incidence, double discRadiusM) {
        this.grid = grid;
        this.discRadiusM = discRadiusM;
        through = new StaircaseApproximation(grid, range, incidence);
        beside = new StaircaseApproximation(grid, range, incidence);
        discShare = new ComplexSpectrum(grid.size());
        otherShare = new ComplexSpectrum(grid.size());
        sum = new ComplexSpectrum(grid.size());
        Arrays.setAll(columns, p -> new ComplexSpectrum(grid.size()));
    }

    /** Returns the reflection, which stays valid until the next call of any method. */
    ComplexSpectrum reflect(LayeredModel ground, int maxInterfaces, double shiftM) {
        through.lay(ground, maxInterfaces, true);
        ComplexSpectrum reflection = through.reflectivity.reflect(ground.lossPerM, shiftM);
        if (ground.discTop < 0) {
            return reflection;
        }
        beside.lay(ground, maxInterfaces, false);
        ComplexSpectrum without = beside.reflectivity.reflect(ground.lossPerM, shiftM);
        DiscPhysicalOptics.share(grid, discRadiusM, through.pathM(ground.discTop) / 2, discShare);
        sum.setSum(1, reflection, -1, without);
        sum.multiply(discShare);
        sum.add(1, without);
        return sum;
    }

    /** Returns the derivatives of the last reflection, one for each unknown. */
    ComplexSpectrum[] differentiate(LayeredModel ground) {
        for (int p = 0; p < ground.unknowns; p++) {
            columns[p].fill(0);
        }
        otherShare.fill(1);
        if (ground.discTop < 0) {
            through.differentiate(ground, otherShare, columns);
        } else {
            otherShare.add(-1, discShare);
            through.differentiate(ground, discShare, columns);
            beside.differentiate(ground, otherShare, columns);
        }
        return columns;
    }

    /** The reflection of one face of the disc that reflects +1 at a time, seen along a path. */
    ComplexSpectrum discFace(double timeM, double twoWayPathM) {
        DiscPhysicalOptics.share(grid, discRadiusM, twoWayPathM / 2, discShare);
        grid.delay(timeM, 1, sum);
        sum.multiply(discShare);
        return sum;
    }
}
