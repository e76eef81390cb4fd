package epsr.inversion.classification;

import epsr.inversion.model.body.BodyScattering;
import epsr.inversion.model.body.DipoleIllumination;
import epsr.inversion.model.body.EchoBand;
import epsr.inversion.model.body.RoundBody;
import epsr.inversion.model.body.RoundBody.BodyOutline;
import epsr.inversion.sensor.ComplexSpectrum;
import epsr.inversion.solver.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The full-wave echoes of about a thousand round bodies, among which the fit finds its starts. One library serves a range
 * of soils and heights, since a body that is scaled with the soil's wavelength echoes much the same. It is built when
 * first needed, and a build that a deadline interrupts goes on at the next need.
 */
final class EchoLibrary {
    /** The depth of every buried body; other depths are a delay. */
    static final double DEPTH_M = 0.06;

    /** The tallest object that is modelled on the ground. */
    static final double MAX_STANDING_M = 0.25;

    /** Neighbouring soils and heights of libraries differ by this factor. */
    private static final double RANGE = 1.45;

    /** Starts need not be exact, so the grid is this much coarser than the fit's. */
    private static final double COARSER = 1.4;

    /** Values of |ln(eps / soil)|. */
    private static final double[] CONTRASTS = {0.35, 0.62, 0.92, 1.3, 1.8};

    private static final double RADIUS_RATIO = 1.22;
    private static final double MIN_RADIUS_M = 0.028;
    private static final double MAX_RADIUS_M = 0.18;
    private static final double MAX_SPHEROID_RADIUS_M = 0.12;
    private static final double MIN_THICKNESS_M = 0.025;
    private static final double MAX_THICKNESS_M = 0.105;

    /** Bodies differ in optical thickness by this many wavelengths, so that a bottom's echo is within 50 degrees of one. */
    private static final double STEP_WAVELENGTHS = 0.14;

    /** Steps are no finer than this, which bounds the library at high frequencies, and no coarser than the second. */
    private static final double MIN_STEP_M = 0.02;

    private static final double MAX_STEP_M = 0.05;

    /** Refractive indices of standing bodies: from foliage to sodden wood. */
    private static final double MIN_INDEX = 1.15;

    private static final double MAX_INDEX = 4.7;
    private static final double MIN_INDEX_STEP = 0.25;

    /** Which library: its soil and height count steps of {@link #RANGE}. */
    record LibraryKey(int soil, int height, boolean standing) {
        static LibraryKey nearest(double soilEps, double heightM, boolean standing) {
            return new LibraryKey(steps(soilEps), steps(heightM), standing);
        }

        private static int steps(double value) {
            return (int) Math.round(Math.log(value) / Math.log(RANGE));
        }
    }

    record LibraryEcho(RoundBody body, ComplexSpectrum echo) {}

    final double soilEps;
    final double heightM;
    final boolean standing;
    private final EchoBand band;
    private final List<RoundBody> bodies = new ArrayList<>();
    private final List<LibraryEcho> echoes = new ArrayList<>();

    EchoLibrary(EchoBand band, LibraryKey key) {
        this.band = band;
        soilEps = Math.pow(RANGE, key.soil());
        heightM = Math.pow(RANGE, key.height());
        standing = key.standing();
        double stepM = Math.max(MIN_STEP_M, Math.min(MAX_STEP_M, STEP_WAVELENGTHS * band.wavelengthM()));
        if (standing) {
            listStanding(stepM);
        } else {
            listBuried(stepM);
        }
    }

    /** All the echoes, or null if time ran out first. */
    synchronized @Nullable List<LibraryEcho> echoes(Budget budget) {
        if (echoes.size() < bodies.size() && !budget.expired()) {
            DipoleIllumination light = new DipoleIllumination(
                    band,
                    COARSER * DipoleIllumination.cellM(band, soilEps),
                    heightM,
                    soilEps,
                    standing ? -MAX_STANDING_M : 0,
                    standing ? 0 : 2 * DEPTH_M + MAX_THICKNESS_M);
            while (echoes.size() < bodies.size() && !budget.expired()) {
                RoundBody body = onCells(bodies.get(echoes.size()), light.cellM());
                echoes.add(new LibraryEcho(body, BodyScattering.echo(light, body)));
            }
        }
        return echoes.size() < bodies.size() ? null : List.copyOf(echoes);
    }

    private RoundBody onCells(RoundBody body, double cellM) {
        double radiusM = body.metal() ? cellM * Math.round(body.radiusM() / cellM) : body.radiusM();
        double thicknessM = body.metal() ? cellM * Math.round(body.thicknessM() / cellM) : body.thicknessM();
        double topM = standing ? -thicknessM : cellM * Math.round(DEPTH_M / cellM);
        return new RoundBody(body.outline(), radiusM, thicknessM, topM, body.eps());
    }

    private void listBuried(double stepM) {
        double[] permittivities = DoubleStream.of(CONTRASTS)
                .flatMap(contrast -> DoubleStream.of(soilEps * Math.exp(contrast), soilEps / Math.exp(contrast)))
                .map(eps -> Math.max(1, eps))
                .distinct()
                .toArray();
        for (double radiusM = MIN_RADIUS_M; radiusM < MAX_RADIUS_M; radiusM *= RADIUS_RATIO) {
            addColumn(BodyOutline.DISC, radiusM, RoundBody.METAL, stepM);
            for (double eps : permittivities) {
                addColumn(BodyOutline.DISC, radiusM, eps, stepM / Math.sqrt(eps));
                if (radiusM < MAX_SPHEROID_RADIUS_M) {
                    addColumn(BodyOutline.SPHEROID, radiusM, eps, stepM / Math.sqrt(eps));
                }
            }
        }
    }

    private void addColumn(BodyOutline outline, double radiusM, double eps, double stepM) {
        for (double thicknessM = MIN_THICKNESS_M; thicknessM < MAX_THICKNESS_M; thicknessM += stepM) {
            bodies.add(new RoundBody(outline, radiusM, thicknessM, DEPTH_M, eps));
        }
    }

    private void listStanding(double stepM) {
        // Close to the ground, a low antenna leaves room only for low objects.
        double tallestM = Math.min(MAX_STANDING_M, heightM / RANGE) - stepM / 2;
        for (double tallM = stepM / 2; tallM < tallestM; tallM += stepM / 2) {
            for (double radiusM = MIN_RADIUS_M; radiusM < MAX_RADIUS_M; radiusM *= RADIUS_RATIO * RADIUS_RATIO) {
                bodies.add(new RoundBody(BodyOutline.DISC, radiusM, tallM, -tallM, RoundBody.METAL));
                double indexStep = Math.max(MIN_INDEX_STEP, Math.min(2 * MIN_INDEX_STEP, stepM / tallM));
                for (double index = MIN_INDEX; index < MAX_INDEX; index += indexStep) {
                    bodies.add(new RoundBody(BodyOutline.DISC, radiusM, tallM, -tallM, index * index));
                }
            }
        }
    }
}
