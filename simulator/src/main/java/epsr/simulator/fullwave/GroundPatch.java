package epsr.simulator.fullwave;

import epsr.simulator.fdtd.MaterialGrid;
import epsr.simulator.fdtd.Solid;
import epsr.simulator.fdtd.YeeGrid;
import epsr.simulator.scene.FdtdSettings;
import epsr.simulator.scene.Lane;
import epsr.simulator.scene.Outline;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.List;

/**
 * The ground around one antenna position, as materials on a grid. The grid's x axis is the antenna's, so it runs along
 * the track or across it.
 *
 * @param surfacePlane the plane of nodes at the mean surface
 * @param alongM the place on the lane that is under the antenna
 */
record GroundPatch(
        FdtdSettings settings,
        HorizontalAntenna antenna,
        YeeGrid grid,
        int surfacePlane,
        double alongM,
        double acrossM) {
    /** The correlation length of the soil's patches across the ground, and the depth over which they change. */
    static final double PATCH_LENGTH_M = 0.15;

    private static final double PATCH_DEPTH_M = 0.08;
    /** Samples of the layers within the height of a cell. */
    private static final int LAYER_SAMPLES = 16;

    /** Flat layers alone. */
    MaterialGrid flat(List<Stratum> layers) {
        return soil(layers, 0, 0);
    }

    /** The layers with a rough surface, patches and these bodies; a later body lies over an earlier one. */
    MaterialGrid whole(List<Stratum> layers, double roughnessM, List<SceneObject> bodies) {
        MaterialGrid materials = soil(layers, roughnessM, settings.patchiness());
        for (SceneObject body : bodies) {
            double[] centreM = {
                x(body.alongM(), body.acrossM()) - cornerXM(),
                y(body.alongM(), body.acrossM()) - cornerYM(),
                surfacePlane * grid.cellM() - body.centreDepthM()
            };
            double[] reachM = {body.radiusM(), body.radiusM(), body.halfHeightM()};
            if (body.body().medium() instanceof Medium.LossyDielectric medium) {
                materials.add(solid(body), centreM, reachM, corrected(medium.eps(0.5)), medium.conductivitySPerM());
            } else {
                materials.add(solid(body), centreM, reachM, 1, MaterialGrid.METAL);
            }
        }
        return materials;
    }

    private Solid solid(SceneObject body) {
        Outline outline = body.outline();
        double heightM = body.body().thicknessM();
        Solid upright = switch (outline.form()) {
            case DISC -> Solid.disc(body.diameterM(), heightM);
            case BOX -> Solid.box(body.diameterM(), outline.widthM(), heightM);
            case STONE -> Solid.stone(body.diameterM(), outline.widthM(), heightM, Math.round(1e6 * body.alongM()));
        };
        Solid onLane = upright.rotated(outline.tiltDeg(), outline.turnDeg());
        return settings.dipoleAlongTrack() ? onLane : (x, y, z) -> onLane.distance(y, x, z);
    }

    private MaterialGrid soil(List<Stratum> layers, double roughnessM, double patchiness) {
        MaterialGrid materials = new MaterialGrid(grid);
        double cellM = grid.cellM();
        float[][] surface = field(0, settings.roughnessLengthM(), roughnessM);
        float[][][] patches = new float[(int) (surfacePlane * cellM / PATCH_DEPTH_M) + 2][][];
        for (int level = 0; level < patches.length; level++) {
            patches[level] = field(1 + level, PATCH_LENGTH_M, patchiness);
        }
        for (int c = 0; c < 3; c++) {
            for (int k = 0; k < grid.nz(); k++) {
                double depthM = (surfacePlane - k - (c == 2 ? 0.5 : 0)) * cellM;
                if (depthM < -Lane.CREST * roughnessM - cellM) {
                    break;
                }
                Medium.LossyDielectric soil = mean(layers, depthM, c == 2);
                double level = Math.max(0, depthM) / PATCH_DEPTH_M;
                // Weights whose squares sum to 1 keep the variance the same at every depth.
                double upper = Math.cos(Math.PI / 2 * (level % 1));
                double lower = Math.sin(Math.PI / 2 * (level % 1));
                for (int j = 0; j < grid.ny(); j++) {
                    for (int i = 0; i < grid.nx(); i++) {
                        double heightM = (surface[j][i] + surface[c == 1 ? j + 1 : j][c == 0 ? i + 1 : i]) / 2.0;
                        double wetness =
                                1 + upper * patches[(int) level][j][i] + lower * patches[(int) level + 1][j][i];
                        materials.mix(
                                c,
                                k,
                                i + grid.nx() * j,
                                0.5 + (heightM + depthM) / cellM,
                                c == 2 ? 1 : 0,
                                Math.max(1, 1 + (soil.epsTop() - 1) * wetness),
                                soil.conductivitySPerM() * wetness);
                    }
                }
            }
        }
        return materials;
    }

    /** The layers over the height of one cell: their harmonic mean for a vertical field. The top one extends upward. */
    private Medium.LossyDielectric mean(List<Stratum> layers, double depthM, boolean vertical) {
        double sum = 0;
        double conductivity = 0;
        for (int n = 0; n < LAYER_SAMPLES; n++) {
            double atM = Math.max(0, depthM + ((n + 0.5) / LAYER_SAMPLES - 0.5) * grid.cellM());
            Stratum layer = layers.stream()
                    .filter(each -> atM < each.bottomM())
                    .findFirst()
                    .orElseThrow();
            if (layer.medium() instanceof Medium.LossyDielectric soil) {
                double eps = corrected(soil.eps((atM - layer.topM()) / layer.thicknessM()));
                sum += vertical ? 1 / eps : eps;
                conductivity += soil.conductivitySPerM();
            } else {
                return Medium.LossyDielectric.uniform(1, MaterialGrid.METAL);
            }
        }
        return Medium.LossyDielectric.uniform(
                vertical ? LAYER_SAMPLES / sum : sum / LAYER_SAMPLES, conductivity / LAYER_SAMPLES);
    }

    /** One of the ground's random fields, at the nodes and one beyond them. */
    private float[][] field(int index, double lengthM, double rms) {
        if (rms == 0) {
            return new float[grid.ny() + 1][grid.nx() + 1];
        }
        float[][] rows = new GaussianField(((long) settings.groundSeed() << 16) + index, lengthM)
                .sample(cornerXM(), cornerYM(), grid.cellM(), grid.nx() + 1, grid.ny() + 1);
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) (rms * Math.max(-Lane.CREST, Math.min(Lane.CREST, row[i])));
            }
        }
        return rows;
    }

    private double corrected(double eps) {
        return grid.dispersionCorrected(eps, antenna.pulses().effectiveGhz());
    }

    private double cornerXM() {
        return x(alongM, acrossM) - HuygensSheet.centreXM(grid);
    }

    private double cornerYM() {
        return y(alongM, acrossM) - HuygensSheet.centreYM(grid);
    }

    private double x(double along, double across) {
        return settings.dipoleAlongTrack() ? along : across;
    }

    private double y(double along, double across) {
        return settings.dipoleAlongTrack() ? across : along;
    }
}
