package epsr.simulator.scene;

import epsr.device.text.TomlSection;
import epsr.inversion.Signal;
import epsr.simulator.wave.Medium;
import epsr.simulator.wave.Stratum;
import java.util.List;

/** Reads the [fdtd] table of a scene. */
final class FdtdReader {
    /** In the ground, at the pulse's effective frequency. The grid's dispersion, about 2%, is corrected there. */
    private static final double CELLS_PER_WAVELENGTH = 9.5;
    /** Drier ground gets the cells of this permittivity, since the objects in it may be denser. */
    private static final double MIN_DESIGN_EPS = 8;
    /** About a day of one core. */
    private static final int MAX_TRACES = 200_000;
    /** A record of ground-penetrating radar spans 5 to 30 periods, and the cost grows with it. */
    private static final int MAX_PERIODS = 100;
    /** A wider antenna's beam is too narrow for the sum of plane waves that gives the flat ground's echo. */
    private static final double MAX_APERTURE_WAVELENGTHS = 2;
    /** The default reach along the track, in antenna heights: 51 degrees off the vertical. */
    private static final double REACH_HEIGHTS = 1.25;
    /** Near the ground, the reach must still span an object and its surroundings. */
    private static final double MIN_REACH_M = 0.3;
    /** A single channel passes nearly over its objects, so it needs less reach to the sides. */
    private static final double SINGLE_CHANNEL_SIDE_SHARE = 0.75;

    private enum DipoleDirection {
        ALONG,
        ACROSS
    }

    private FdtdReader() {}

    static FdtdSettings read(TomlSection table, int seed, SceneRadar radar, Lane lane, List<Stratum> layers) {
        double reachM = Math.max(MIN_REACH_M, REACH_HEIGHTS * radar.heightM());
        return new FdtdSettings(
                table.integer("ground_seed", 0, Integer.MAX_VALUE).or(seed),
                table.number("cell_m", 0.0001, 1).or(cellM(radar, lane, layers)),
                table.number("aperture_m", 0, Math.min(radar.heightM(), MAX_APERTURE_WAVELENGTHS * wavelengthM(radar)))
                        .or(0.0),
                table.choice("dipole", DipoleDirection.class).or(DipoleDirection.ACROSS) == DipoleDirection.ALONG,
                table.number("reach_along_m", 0.1, 100).or(reachM),
                table.number("reach_across_m", 0.1, 100)
                        .or(radar.channels() > 1 ? reachM : SINGLE_CHANNEL_SIDE_SHARE * reachM),
                table.number("roughness_length_m", 0.02, 10).or(0.08),
                table.number("patchiness", 0, 0.2).or(0.0));
    }

    /** Refuses a radar or a lane that the 3D solver cannot model. */
    static void check(TomlSection radarTable, SceneRadar radar, TomlSection laneTable, Lane lane) {
        if ((long) lane.scans() * radar.channels() > MAX_TRACES) {
            throw laneTable.refuse(
                    "length_m",
                    "makes more than " + MAX_TRACES + " traces, too many for fdtd; shorten it and drive more laps");
        }
        if (!(radar.sampling() instanceof Sampling.Pulses pulses)) {
            throw radarTable.refuse(
                    "kind", "must be \"pulse\" for the fdtd solver; change it, or use the layers solver");
        }
        if (pulses.samples() * pulses.intervalNs() * pulses.frequencyGhz() > MAX_PERIODS) {
            throw radarTable.refuse(
                    "samples",
                    "and interval_ns span more than " + MAX_PERIODS + " periods, too long for fdtd; lower one");
        }
        if (radar.beam().look().angleDeg() != 0) {
            throw radarTable.refuse(
                    "look_angle_deg", "must be 0 for the fdtd solver; remove it, or use the layers solver");
        }
    }

    private static double wavelengthM(SceneRadar radar) {
        return Signal.LIGHT_M_PER_NS / (radar.sampling() instanceof Sampling.Pulses pulses ? pulses.effectiveGhz() : 1);
    }

    private static double cellM(SceneRadar radar, Lane lane, List<Stratum> layers) {
        double eps = MIN_DESIGN_EPS;
        for (Stratum layer : layers) {
            if (layer.medium() instanceof Medium.LossyDielectric soil) {
                eps = Math.max(eps, Math.max(soil.eps(0.5), Math.max(soil.epsTop(), soil.epsBottom())));
            }
        }
        double cellM = wavelengthM(radar) / Math.sqrt(eps) / CELLS_PER_WAVELENGTH;
        // With whole cells between scans, a metal object's staircase is the same in every trace.
        return lane.stepM() < cellM ? cellM : lane.stepM() / Math.rint(lane.stepM() / cellM);
    }
}
