package epsr.inversion.classification;

import epsr.inversion.classification.EchoLibrary.LibraryKey;
import epsr.inversion.model.body.DipoleIllumination;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.FieldFrames;
import epsr.inversion.solver.Budget;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Says what objects are made of, for one radar, by fitting round bodies to their traces. It keeps the libraries of the
 * soils last met, which changes how long a fit takes and never its result. Any thread may use it.
 */
public final class BodyClassifier {
    /** Each is about half a megabyte. */
    private static final int MAX_LIBRARIES = 12;

    /** The tallest grid: antennas about 2 m up, at 1 GHz. */
    private static final int MAX_HEIGHT_CELLS = 400;

    /** Nearer than this the antenna couples to the ground, and is no longer a dipole in air. */
    private static final double MIN_HEIGHT_M = 0.05;

    /** Surface echoes of soils from 1.5 to 45. */
    private static final double MIN_SURFACE_ECHO = 0.1;

    private static final double MAX_SURFACE_ECHO = 0.74;

    private final EchoBand band;
    private final @Nullable Double diameterM;
    private final double epsMax;
    private final Map<LibraryKey, EchoLibrary> libraries = new LinkedHashMap<>();
    private final Queue<FieldFrames> idleFrames = new ConcurrentLinkedQueue<>();

    /** The diameter is that of the objects sought, if it is known, and serves as a prior. */
    public BodyClassifier(EchoBand band, @Nullable Double diameterM, double epsMax) {
        this.band = band;
        this.diameterM = diameterM;
        this.epsMax = epsMax;
    }

    /** The highest permittivity that is reported, which an interval reaches if metal is not ruled out. */
    public double epsMax() {
        return epsMax;
    }

    /** Null if the model does not cover this radar, height or soil, or if time ran out before any body was fitted. */
    public @Nullable BodyEstimate classify(ObjectEchoes echoes, Budget budget) {
        if (!(echoes.surfaceEcho() >= MIN_SURFACE_ECHO && echoes.surfaceEcho() <= MAX_SURFACE_ECHO)) {
            return null;
        }
        FitWindow window = new FitWindow(band, echoes);
        double soilEps = fresnelEps(echoes.surfaceEcho());
        double cellM = DipoleIllumination.cellM(band, soilEps);
        double heightM = window.sampling.meanHeightM();
        if (!DipoleIllumination.resolves(band, soilEps)
                || heightM < MIN_HEIGHT_M
                || heightM > MAX_HEIGHT_CELLS * cellM
                || budget.expired()) {
            return null;
        }
        FieldFrames room = Objects.requireNonNullElseGet(idleFrames.poll(), FieldFrames::new);
        BodyEstimate estimate = new BodyInversion(echoes, window, diameterM, epsMax, room).run(this::library, budget);
        idleFrames.add(room);
        return estimate;
    }

    /** The permittivity of a half-space whose echo is this share of a plate's. */
    public static double fresnelEps(double surfaceEcho) {
        double index = (1 + surfaceEcho) / (1 - surfaceEcho);
        return index * index;
    }

    private synchronized EchoLibrary library(LibraryKey key) {
        EchoLibrary library = libraries.remove(key);
        libraries.put(key, library == null ? new EchoLibrary(band, key) : library);
        if (libraries.size() > MAX_LIBRARIES) {
            libraries.remove(libraries.keySet().iterator().next());
        }
        return Objects.requireNonNull(libraries.get(key));
    }
}
