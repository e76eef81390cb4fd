package epsr.simulator.fdtd;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.file.FileOptions;
import epsr.device.file.RadarFile;
import epsr.inversion.Waveform;
import epsr.simulator.wave.EchoField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * The solver against gprMax's traces in scenes/, in volts a metre with no scale fitted. The cells here are 8 mm, twice
 * gprMax's; {@code -Dcell=0.004} makes them equal and prints what then remains.
 */
class GprMaxComparisonTest {
    private static final double CELL_M = Double.parseDouble(System.getProperty("cell", "0.008"));
    private static final double OHMS = 376.73;
    private static final double GHZ = 1.1;
    /** gprMax's dipole carries 1 A along one of its cells. */
    private static final double THEIR_CELL_M = 0.004;

    private static final double END_NS = 6;
    private static final double SURFACE_M = 0.176;
    private static final YeeGrid GRID = new YeeGrid(cells(0.528), cells(0.528), cells(0.576), CELL_M, cells(0.048), 2);

    @Test
    void theEchoesOfAPlateOfSandAndOfADiscInItAreGprMaxs() throws IOException {
        double sand = eps(4);
        EchoField air = sound(materials -> {});
        EchoField plate = sound(materials -> fill(materials, 1, MaterialGrid.METAL));
        EchoField bare = sound(materials -> fill(materials, sand, 0));
        EchoField disc = sound(materials -> {
            fill(materials, sand, 0);
            double[] centreM = {0.264, 0.264, SURFACE_M - 0.072};
            double[] reachM = {0.04, 0.04, 0.02};
            materials.add(Solid.disc(0.08, 0.04), centreM, reachM, eps(10), 0);
        });
        assertThat(error("plate", plate, air, "fullwave/plate", "fullwave/air")).isLessThan(0.06);
        assertThat(error("sand", bare, air, "fullwave/sand", "fullwave/air")).isLessThan(0.08);
        // The disc rings, with only 7 of these cells to its wavelength.
        assertThat(error("disc", disc, bare, "objects/disc-high-8cm", "fullwave/sand"))
                .isLessThan(0.22);
    }

    /** The root mean square of the difference between two echoes, over that of gprMax's. */
    private static double error(String name, EchoField with, EchoField without, String theirs, String theirsWithout)
            throws IOException {
        Waveform first = read(theirs);
        Waveform second = read(theirsWithout);
        double misfit = 0;
        double energy = 0;
        for (int n = 0; n * first.intervalNs() < END_NS - 0.1; n++) {
            double echo = first.sample(n) - second.sample(n);
            // gprMax's traces are half of its step late, as if it took the current at whole steps.
            double timeNs = (n - 0.5) * first.intervalNs();
            misfit += Math.pow(with.at(timeNs) - without.at(timeNs) - echo, 2);
            energy += echo * echo;
        }
        if (System.getProperty("cell") != null) {
            System.out.printf("%s: %.3f%n", name, Math.sqrt(misfit / energy));
        }
        return Math.sqrt(misfit / energy);
    }

    /** On gprMax's own cells the two grids have the same dispersion, and it is left in. */
    private static double eps(double real) {
        return CELL_M == THEIR_CELL_M ? real : GRID.dispersionCorrected(real, 1.5 * GHZ);
    }

    private static Waveform read(String name) throws IOException {
        try (RadarFile file = RadarFile.open(Path.of("../scenes", name + ".out"), FileOptions.DEFAULT)) {
            return (Waveform) file.next().signal();
        }
    }

    private static void fill(MaterialGrid materials, double eps, double conductivity) {
        materials.add((x, y, z) -> z, new double[] {0, 0, SURFACE_M}, new double[] {1, 1, 1}, eps, conductivity);
    }

    /** The dipole is 0.32 m up, and the receiver 24 mm beside it. */
    private static EchoField sound(Consumer<MaterialGrid> ground) {
        MaterialGrid materials = new MaterialGrid(GRID);
        ground.accept(materials);
        int sender = cells(0.264) + GRID.nx() * (cells(0.264) - cells(0.012));
        int receiver = sender + GRID.nx() * cells(0.024);
        double[] field = new double[(int) (END_NS / GRID.stepNs())];
        YeeSolver.FieldPort dipole = (step, ex) -> {
            double u = Math.PI * (GHZ * (step + 0.5) * GRID.stepNs() - Math.sqrt(2));
            ex[sender] -=
                    (float) (YeeGrid.COURANT * THEIR_CELL_M * (1 - 2 * u * u) * Math.exp(-u * u) / (CELL_M * CELL_M));
            field[step] = OHMS * ex[receiver];
        };
        new YeeSolver(materials).run(field.length, cells(SURFACE_M + 0.32), dipole, 1);
        return new EchoField(GRID.stepNs(), GRID.stepNs(), field);
    }

    private static int cells(double lengthM) {
        return (int) Math.round(lengthM / CELL_M);
    }
}
