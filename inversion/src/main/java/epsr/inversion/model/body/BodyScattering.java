package epsr.inversion.model.body;

import epsr.inversion.model.body.AxialFdtd.FieldComponent;
import epsr.inversion.sensor.ComplexSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The full-wave echo of one round body straight under the antenna. Only the scattered field is stepped, on a grid just
 * larger than the body. It is driven by the current that the body adds to bare ground, and by reciprocity that same
 * current gives the echo:
 *
 * <pre>J = (eps - eps0) dE/dt + (sigma - sigma0) E,   E = incident + scattered
 * echo * pulse = integral over the body of J * incident,   * for convolution in time</pre>
 */
public final class BodyScattering {
    /** With these, an echo is within about 4% of that on a grid that holds the antenna. */
    private static final int ABSORBING_CELLS = 6;

    private static final int MARGIN_CELLS = 2;

    /** From deeper than this, what bounces between the body and the surface is too weak to be worth a taller grid. */
    private static final double MAX_COVER_M = 0.2;

    /** The currents are sampled at this many times the highest frequency, which leaves room for the pulse's tail. */
    private static final double SAMPLING_OVER_HIGHEST = 2.9;

    /** A run ends once the currents' energy has fallen to this share of its peak. */
    private static final double DIED_AWAY = 1e-5;

    /** One node of the body: its contrast with bare ground, and its volume over that of the antenna's node. */
    private record BodyNode(int index, int slot, double moreEps, double moreLoss, double total, double volume) {}

    /** The body's nodes of one field component in one block of the grid, in flat arrays. */
    private static final class ContrastCurrents {
        final float[] field;
        final int[] index;
        final int[] slot;
        final float[] now;
        final float[] before;
        final float[] perTotal;
        final float[] volume;
        final float[] lastTotal;

        ContrastCurrents(float[] field, List<BodyNode> nodes) {
            this.field = field;
            index = nodes.stream().mapToInt(BodyNode::index).toArray();
            slot = nodes.stream().mapToInt(BodyNode::slot).toArray();
            now = new float[index.length];
            before = new float[index.length];
            perTotal = new float[index.length];
            volume = new float[index.length];
            lastTotal = new float[index.length];
            for (int n = 0; n < index.length; n++) {
                BodyNode node = nodes.get(n);
                now[n] = (float) (node.moreEps + node.moreLoss);
                before[n] = (float) (node.moreEps - node.moreLoss);
                perTotal[n] = (float) (1 / node.total);
                volume[n] = (float) node.volume;
            }
        }

        void drive(float[] incident, float[] earlier) {
            for (int n = 0; n < index.length; n++) {
                field[index[n]] -= perTotal[n] * (now[n] * incident[slot[n]] - before[n] * earlier[slot[n]]);
            }
        }

        void remember(float[] incident) {
            for (int n = 0; n < index.length; n++) {
                lastTotal[n] = field[index[n]] + incident[slot[n]];
            }
        }

        /** Writes the current of the step since {@link #remember}, and the incident field. Returns the current's energy. */
        double sample(float[] incident, float[] current, float[] lit, int from) {
            double energy = 0;
            for (int n = 0; n < index.length; n++) {
                lit[from + n] = incident[slot[n]];
                float flow = now[n] * (field[index[n]] + lit[from + n]) - before[n] * lastTotal[n];
                current[from + n] = volume[n] * flow;
                energy += volume[n] * flow * flow;
            }
            return energy;
        }
    }

    private final DipoleIllumination light;
    private final BodyCells cells;
    private final AxialFdtd grid;
    private final int topRow;
    private final List<ContrastCurrents> currents = new ArrayList<>();
    private final int nodes;

    private BodyScattering(DipoleIllumination light, RoundBody body) {
        this.light = light;
        cells = new BodyCells(body, light.cellM);
        int border = ABSORBING_CELLS + MARGIN_CELLS;
        topRow = (body.topM() > MAX_COVER_M ? cells.firstRow() : Math.min(0, cells.firstRow())) - border;
        grid = new AxialFdtd(cells.columns() + border, cells.lastRow() + border + 1 - topRow, ABSORBING_CELLS);
        grid.setGround(-topRow, light.soilEps(), light.soilLoss);
        for (FieldComponent component : FieldComponent.values()) {
            for (int from = 0; from < cells.columns(); from += grid.blockColumns) {
                int to = Math.min(cells.columns(), from + grid.blockColumns);
                currents.add(new ContrastCurrents(grid.field(component, from), place(component, from, to)));
            }
        }
        nodes = currents.stream().mapToInt(part -> part.index.length).sum();
    }

    /** The echo over that of a plate on the ground. The body must lie where the illumination was recorded. */
    public static ComplexSpectrum echo(DipoleIllumination light, RoundBody body) {
        return new BodyScattering(light, body).run();
    }

    private List<BodyNode> place(FieldComponent component, int fromColumn, int toColumn) {
        List<BodyNode> placed = new ArrayList<>();
        for (int i = Math.max(fromColumn, component == FieldComponent.RADIAL ? 0 : 1); i < toColumn; i++) {
            // The antenna's node lies at a radius of 1/2, and the azimuthal field is stored times its radius.
            double volume = 2 * (component == FieldComponent.AZIMUTHAL ? 1.0 / i : i + component.outward);
            for (int row = cells.firstRow(); row <= cells.lastRow(); row++) {
                BodyCells.NodeMedium medium = cells.at(component, i, row, light.soilEps());
                if (medium.share() > 0) {
                    double soil = AxialFdtd.soilShare(component, row);
                    double loss = cells.body().metal()
                            ? DipoleIllumination.CONDUCTOR
                            : light.soilLoss * (cells.body().topM() < 0 ? soil : soil - medium.share());
                    grid.setMedium(component, i, row - topRow, medium.eps(), loss);
                    placed.add(new BodyNode(
                            grid.node(i, row - topRow),
                            light.slot(component, i, row),
                            medium.eps() - 1 - (light.soilEps() - 1) * soil,
                            loss - light.soilLoss * soil,
                            medium.eps() + loss,
                            volume));
                }
            }
        }
        return placed;
    }

    private ComplexSpectrum run() {
        int stride = Math.max(2, (int) (1 / (SAMPLING_OVER_HIGHEST * light.band.highGHz() * light.stepNs)));
        int first = light.arrivalStep(cells.firstRow());
        int samples = (light.pulseSteps + (int) (light.band.ringingNs() / light.stepNs)) / stride;
        List<float[]> flows = new ArrayList<>();
        List<float[]> lights = new ArrayList<>();
        double peak = 0;
        double recent = 0;
        for (int step = first; flows.size() < samples && recent >= DIED_AWAY * peak; step += stride) {
            float[] flow = new float[nodes];
            float[] lit = new float[nodes];
            double energy = advance(step, stride, flow, lit);
            flows.add(flow);
            lights.add(lit);
            peak = Math.max(peak, energy);
            recent = Math.max(energy, recent / 2);
        }
        double[] echo = convolve(flows, lights);
        Arrays.setAll(echo, n -> echo[n] * stride * stride);
        double startNs = 2 * (first + stride - 1) * light.stepNs;
        return light.overPlate(light.band.transform(echo, startNs, stride * light.stepNs));
    }

    /** Takes some steps, and samples the last of them. Returns the energy of its currents. */
    private double advance(int first, int steps, float[] flow, float[] lit) {
        int last = first + steps - 1;
        for (int step = first; step <= last; step++) {
            grid.step();
            for (ContrastCurrents part : currents) {
                if (step <= light.endStep()) {
                    part.drive(light.frame(step), light.frame(step - 1));
                }
                if (step == last - 1) {
                    part.remember(light.frame(step));
                }
            }
        }
        double energy = 0;
        int from = 0;
        for (ContrastCurrents part : currents) {
            energy += part.sample(light.frame(last), flow, lit, from);
            from += part.index.length;
        }
        return energy;
    }

    private double[] convolve(List<float[]> flows, List<float[]> lights) {
        int count = flows.size();
        double[] echo = new double[2 * count - 1];
        float[] sums = new float[nodes];
        for (int n = 0; n < echo.length; n++) {
            Arrays.fill(sums, 0);
            for (int j = Math.max(0, n - count + 1); j <= Math.min(n, count - 1); j++) {
                addProducts(sums, flows.get(j), lights.get(n - j));
            }
            for (float sum : sums) {
                echo[n] += sum;
            }
        }
        return echo;
    }

    private static void addProducts(float[] sums, float[] a, float[] b) {
        for (int n = 0; n < sums.length; n++) {
            sums[n] += a[n] * b[n];
        }
    }
}
