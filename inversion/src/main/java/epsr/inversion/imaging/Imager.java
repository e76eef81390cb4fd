package epsr.inversion.imaging;

import epsr.inversion.InputException;
import epsr.inversion.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a picture of permittivity: a global Carleman stage that needs no first guess, then a full-wave refinement. It runs
 * on the caller's thread.
 *
 * <pre>PermittivityImage image = new Imager(System::nanoTime).image(data, ImageRegion.of(-0.1, 0.1, -0.1, 0.1));</pre>
 */
public final class Imager {
    /** Cells to a wavelength in empty space. In 2D they hold the fit; in 3D only the search for where bodies are. */
    private static final double[] CELLS_PER_WAVELENGTH = {10, 4};

    /** Higher frequencies, where there are lower ones, are left out beyond this many cells: time goes as its square in 2D. */
    private static final int[] USUAL_CELLS = {3000, 40_000};

    /** In 2D the fit holds a matrix of floats with a row and a column for each cell: 400 MB at most. */
    private static final int[] MAX_CELLS = {10_000, 500_000};

    /** Cells to the region's mean side, at least: in the 2D fit, and in the picture that is reported. */
    private static final int MIN_SIDE = 32;

    private static final int[] DISPLAY_SIDE = {128, 64};

    /** A region smaller than this scatters too little to be meant. */
    private static final double MIN_WAVELENGTHS = 0.02;

    private static final double MAX_ASPECT = 100;

    private final LongSupplier clockNs;
    private @Nullable ImagingMethod method;
    private boolean refine = true;
    private long allowedNs = Long.MAX_VALUE;
    private ObjDoubleConsumer<String> progress = (stage, share) -> {};

    /** Takes a monotonic clock, such as {@code System::nanoTime}. */
    public Imager(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    /** Without this, the data choose. */
    public Imager method(ImagingMethod chosen) {
        method = chosen;
        return this;
    }

    /** False gives the global stage's own picture. */
    public Imager refine(boolean wanted) {
        refine = wanted;
        return this;
    }

    /** After this long, the best picture so far is returned. */
    public Imager deadline(Duration allowed) {
        if (allowed.isNegative() || allowed.isZero()) {
            throw new InputException("the deadline is not positive; give a time above zero, or none");
        }
        allowedNs = allowed.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0 ? allowed.toNanos() : Long.MAX_VALUE;
        return this;
    }

    /** The listener is told each stage's name, and about what share of the work is done. */
    public Imager progress(ObjDoubleConsumer<String> listener) {
        progress = listener;
        return this;
    }

    /**
     * Makes the picture.
     *
     * @throws InputException at once, if the region is too large, or it or the method does not suit the data
     */
    public PermittivityImage image(ScatteringData measured, ImageRegion region) {
        ImagingClock clock = new ImagingClock(clockNs, allowedNs, progress);
        List<FrequencyData> data = usable(measured, region);
        ImagingMethod used = choose(GlobalStage.methodFor(data, region));
        double stepM = Math.min(stepM(data.get(data.size() - 1)), region.meanSideM() / MIN_SIDE);
        CellGrid pixels = CellGrid.covering(region, stepM);
        ImageRefinement refinement = new ImageRefinement(data, region, measured.tolerance(), clock);
        Status status;
        try {
            // Data that are only noise are explained by empty space.
            if (!refinement.explained()) {
                clock.report(used.label(), 0.05);
                int lowest = GlobalStage.run(used, data, region, pixels, clock, refinement::show);
                if (refine) {
                    refinement.refine(pixels, lowest);
                }
                refinement.check();
            }
            status = refinement.explained() ? Status.CONVERGED : Status.POOR_FIT;
        } catch (ImagingClock.OutOfTime late) {
            status = Status.DEADLINE;
        }
        clock.report("done", 1);
        CellGrid display = CellGrid.covering(region, region.meanSideM() / DISPLAY_SIDE[region.dimensions() - 2]);
        float[] contrast = refinement.best().picture(display).values;
        DataMisfit misfit = refinement.misfit();
        return new PermittivityImage(
                status,
                used,
                IntStream.range(0, region.dimensions())
                        .mapToObj(axis -> IntStream.range(0, display.count(axis))
                                .mapToObj(i -> display.coordinateM(axis, i))
                                .toList())
                        .toList(),
                IntStream.range(0, contrast.length)
                        .mapToObj(cell -> 1.0 + contrast[cell])
                        .toList(),
                refinement.best().inclusions(display),
                misfit == null ? Double.NaN : misfit.share(),
                clock.elapsedNs() / 1000);
    }

    private ImagingMethod choose(ImagingMethod suited) {
        if (method != null && method != suited && method != ImagingMethod.NONE) {
            throw new InputException(
                    "the method " + method.label() + " needs " + method.needs + "; leave the method to the data");
        }
        ImagingMethod used = method == null ? suited : method;
        if (used == ImagingMethod.NONE && !refine) {
            throw new InputException(
                    "there is no global stage to show for these data or this method; let the refinement run");
        }
        return used;
    }

    private static List<FrequencyData> usable(ScatteringData measured, ImageRegion region) {
        List<FrequencyData> all = measured.frequencies();
        if (all.isEmpty()) {
            throw new InputException("there are no measurements; add some");
        }
        if (measured.dimensions() != region.dimensions()) {
            throw new InputException("the data are " + measured.dimensions() + "D and the region is not; give it "
                    + measured.dimensions() + " ranges");
        }
        int kind = region.dimensions() - 2;
        if (IntStream.range(0, region.dimensions())
                .anyMatch(axis -> region.sizeM(axis) * MAX_ASPECT < region.longestM())) {
            throw new InputException("the region is over " + (int) MAX_ASPECT
                    + " times as long as it is thick; widen its shortest range");
        }
        if (region.longestM() < MIN_WAVELENGTHS * all.get(all.size() - 1).space.wavelengthM()) {
            throw new InputException("the region is under " + MIN_WAVELENGTHS
                    + " wavelengths wide; check that it is in metres, and the frequencies in hertz");
        }
        // Half of the heap may go to the 2D fit's matrix.
        double most = kind == 0
                ? Math.min(MAX_CELLS[0], Math.sqrt(Runtime.getRuntime().maxMemory() / 2.0 / Float.BYTES))
                : MAX_CELLS[1];
        if (cells(region, all.get(0)) > most) {
            double shrink = Math.pow(most / cells(region, all.get(0)), 1.0 / region.dimensions());
            String sides = IntStream.range(0, region.dimensions())
                    .mapToObj(axis -> new BigDecimal(shrink * region.sizeM(axis), new MathContext(2, RoundingMode.DOWN))
                            .toPlainString())
                    .collect(Collectors.joining(" by "));
            throw new InputException(
                    "the region is too large for memory at the data's lowest frequency; give one of at most " + sides
                            + " m");
        }
        double wanted = Math.max(USUAL_CELLS[kind], cells(region, all.get(0)));
        return FrequencyChoice.condensed(
                all.stream().filter(at -> cells(region, at) <= wanted).toList());
    }

    private static double cells(ImageRegion region, FrequencyData at) {
        return Math.pow(region.meanSideM() / stepM(at), region.dimensions());
    }

    private static double stepM(FrequencyData at) {
        return at.space.wavelengthM() / CELLS_PER_WAVELENGTH[at.space.dimensions() - 2];
    }
}
