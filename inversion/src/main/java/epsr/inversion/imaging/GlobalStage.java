package epsr.inversion.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Tells which Carleman method suits some data, and runs it. */
final class GlobalStage {
    /** Fewer directions leave most of a picture's spatial frequencies unseen. */
    private static final int MIN_CONTRACTION_SOURCES = 8;

    /** The contraction takes the highest frequency at which the boundary's phase should stay below this, in radians. */
    private static final double MAX_PHASE = 1.5;

    /** A small body's phase has faded by the boundary, so the region must also span no more wavelengths than this. */
    private static final double MAX_WAVELENGTHS = 2.1;

    /** Sources are on a line if the path through them is at most this much longer than a straight one. */
    private static final double MAX_DETOUR = 1.01;

    private GlobalStage() {}

    /** At most one of the Carleman methods suits any data. */
    static ImagingMethod methodFor(List<FrequencyData> data, ImageRegion region) {
        FrequencyData first = data.get(0);
        if (region.dimensions() == 2) {
            boolean enough = data.stream().allMatch(at -> at.sources.count() >= MIN_CONTRACTION_SOURCES);
            return enough && !first.phaseless ? ImagingMethod.CONTRACTION : ImagingMethod.NONE;
        }
        ReceiverPlanes planes = ReceiverPlanes.of(data, region);
        if (planes == null) {
            return ImagingMethod.NONE;
        }
        if (first.phaseless) {
            boolean enough = planes.planes() >= PhaseRetrieval.MIN_PLANES && data.size() > SlabConvexification.TERMS;
            return enough ? ImagingMethod.PHASELESS : ImagingMethod.NONE;
        }
        double[][] sources = first.sources.points;
        double[] legs = new double[sources.length - 1];
        Arrays.setAll(legs, s -> AntennaSet.distance(sources[s], sources[s + 1]));
        boolean line = Arrays.stream(legs).sum() <= MAX_DETOUR * AntennaSet.distance(sources[0], sources[legs.length]);
        return line && sources.length > SlabConvexification.TERMS ? ImagingMethod.CONVEXIFICATION : ImagingMethod.NONE;
    }

    /** Gives each picture as it is made, and returns the number of the lowest frequency that the refinement needs. */
    static int run(
            ImagingMethod method,
            List<FrequencyData> data,
            ImageRegion region,
            CellGrid pixels,
            ImagingClock clock,
            Consumer<ContrastMap> pictures) {
        if (method == ImagingMethod.CONTRACTION) {
            PlaneContraction contraction =
                    new PlaneContraction(new ScatteringModel(data.get(0), region, clock), pixels, clock);
            double highestK = Math.min(
                    data.get(0).space.k() * MAX_PHASE / contraction.greatestPhase(),
                    2 * Math.PI * MAX_WAVELENGTHS / region.meanSideM());
            int chosen = (int)
                    data.stream().skip(1).filter(at -> at.space.k() <= highestK).count();
            if (chosen > 0) {
                contraction = new PlaneContraction(new ScatteringModel(data.get(chosen), region, clock), pixels, clock);
            }
            contraction.solve(region, pictures);
            return chosen;
        }
        if (method != ImagingMethod.NONE) {
            ReceiverPlanes planes = Objects.requireNonNull(ReceiverPlanes.of(data, region));
            pictures.accept(
                    method == ImagingMethod.PHASELESS
                            ? SlabConvexification.phaseless(data, planes, region, clock)
                            : SlabConvexification.movingSource(data.get(0), planes, region, clock));
        }
        return 0;
    }
}
