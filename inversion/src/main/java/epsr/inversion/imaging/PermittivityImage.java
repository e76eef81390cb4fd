package epsr.inversion.imaging;

import epsr.inversion.Status;
import java.util.List;

/**
 * A picture of relative permittivity, and the bodies in it.
 *
 * @param status converged, poor_fit or deadline
 * @param axesM the cells' centres along x, y and in 3D z
 * @param eps a value for each cell, with the last axis fastest
 * @param misfit the residual's size over the scattered field's, noise included; NaN if time ran out before it was known
 */
public record PermittivityImage(
        Status status,
        ImagingMethod method,
        List<List<Double>> axesM,
        List<Double> eps,
        List<Inclusion> inclusions,
        double misfit,
        long solveUs) {
    /** A connected body: the centre and sides of the box round it, and its permittivity. */
    public record Inclusion(List<Double> centreM, List<Double> sizeM, double eps) {}
}
