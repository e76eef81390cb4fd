package epsr.inversion.model.body;

import epsr.inversion.model.body.AxialFdtd.FieldComponent;

/**
 * A round body laid on a grid. A dielectric is averaged over each cell that its boundary cuts, so that its echo varies
 * smoothly with its size: in series along the field, and in parallel across it. Metal takes whole nodes.
 */
record BodyCells(RoundBody body, double cellM) {
    /** Strips into which a cell is cut along the radius. */
    private static final int STRIPS = 4;

    /** A node this near a metal face, in cells, lies on it. */
    private static final double ON_FACE = 1e-6;

    /** The share of a node's cell that the body fills, and the node's permittivity. */
    record NodeMedium(double share, double eps) {}

    int columns() {
        return (int) Math.ceil(body.radiusM() / cellM) + 1;
    }

    int firstRow() {
        return (int) Math.floor(body.topM() / cellM + ON_FACE);
    }

    int lastRow() {
        return (int) Math.ceil((body.topM() + body.thicknessM()) / cellM - ON_FACE);
    }

    /** The medium at a node, in a ground of this permittivity. Rows count down from the surface. */
    NodeMedium at(FieldComponent component, int column, int row, double soilEps) {
        double r = column + component.outward;
        double z = row + component.downward;
        double radius = body.radiusM() / cellM;
        double half = body.thicknessM() / cellM / 2;
        double middle = body.topM() / cellM + half;
        if (body.metal()) {
            boolean inside = r <= radius + ON_FACE
                    && Math.abs(z - middle) <= half * body.outline().thicknessAt(r / radius) + ON_FACE;
            return new NodeMedium(inside ? 1 : 0, DipoleIllumination.CONDUCTOR);
        }
        double soil = AxialFdtd.soilShare(component, row);
        double host = body.topM() < 0 ? 1 : soilEps;
        double share = 0;
        double sum = 0;
        for (int strip = 0; strip < STRIPS; strip++) {
            double inner = r - 0.5 + strip / (double) STRIPS;
            double wide = Math.max(0, Math.min(1, (radius - inner) * STRIPS));
            double reach = half * body.outline().thicknessAt((inner + wide / (2 * STRIPS)) / radius);
            double tall = Math.max(0, Math.min(z + 0.5, middle + reach) - Math.max(z - 0.5, middle - reach));
            share += wide * tall / STRIPS;
            double beside = 1 + (soilEps - 1) * soil;
            double through = component == FieldComponent.VERTICAL
                    ? 1 / (1 / beside + tall * (1 / body.eps() - 1 / host))
                    : beside + tall * (body.eps() - host);
            sum += component == FieldComponent.RADIAL
                    ? wide / through + (1 - wide) / beside
                    : wide * through + (1 - wide) * beside;
        }
        return new NodeMedium(share, component == FieldComponent.RADIAL ? STRIPS / sum : sum / STRIPS);
    }
}
