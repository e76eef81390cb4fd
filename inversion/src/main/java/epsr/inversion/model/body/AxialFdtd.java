package epsr.inversion.model.body;

/**
 * Maxwell's equations by finite differences in time, for a medium that is symmetric about the vertical axis
 * (body-of-revolution FDTD). It holds the first azimuthal mode, the only one that a horizontal dipole on the axis
 * excites. With lengths in cells, H scaled by the impedance of free space, P = r Ephi and Q = r Hphi:
 *
 * <pre>
 * Hr' = (dP/dz + Ez) / r      Q' = r (dEz/dr - dEr/dz)        Hz' = -(dP/dr + Er) / r
 * eps Er' = (Hz - dQ/dz) / r  eps P' = r (dHr/dz - dHz/dr)    eps Ez' = (dQ/dr - Hr) / r</pre>
 *
 * Uniaxial absorbing layers line the top, the bottom and the rim. They have no frequency shift, so a static field grows in
 * them over thousands of steps: this is for the length of an echo, and no longer. Java 17 vectorises a loop only if all its arrays share
 * one index, so each update runs over the whole grid, and a neighbour is read from a shifted copy.
 */
final class AxialFdtd {
    /** Light's travel in one step, in cells. This mode is stable up to 0.62. */
    static final double COURANT = 0.6;

    /** Loss in one step at the back of an absorbing layer: the usual optimum for a cubic grading, between air and soil. */
    private static final double MAX_ABSORPTION = 1.0;

    /** Fields start from this and not from zero, which keeps them out of the slow subnormal range. */
    private static final float FLOOR = 1e-20f;

    /** A component of the electric field, with its offset in the cell. */
    enum FieldComponent {
        RADIAL(0.5, 0),
        AZIMUTHAL(0, 0),
        VERTICAL(0, 0.5);

        final double outward;
        final double downward;

        FieldComponent(double outward, double downward) {
            this.outward = outward;
            this.downward = downward;
        }
    }

    /** One field on the grid, updated as {@code value = keep value + drive (curl + integral)}. */
    private final class GridField {
        final float[] value = new float[columns * rows];
        final float[] keep = new float[columns * rows];
        final float[] drive = new float[columns * rows];
        /** A field at right angles to an absorbing layer is driven by the curl's integral too. */
        final float[] integral = new float[columns * rows];

        final float[] gather = new float[columns * rows];

        void set(int node, double scale, double eps, double loss, double along, double across) {
            double damping = loss + eps * along / 2;
            keep[node] = (float) ((eps - damping) / (eps + damping));
            drive[node] = (float) (COURANT * scale * (1 + across / 2) / (eps + damping));
            gather[node] = (float) (across / (1 + across / 2));
        }

        /** For a field that lies along both layers: where they meet, it is held back by its own integral. */
        void setAzimuthal(int node, double scale, double eps, double loss, double end, double rim) {
            set(node, scale, eps, loss + eps * end * rim / 4, end + rim, 0);
            gather[node] = (float) (end * rim * (1 + keep[node]) / 2);
        }
    }

    /**
     * In {@code d(r F)/dr = r dF/dr + F}, the rim's layer must stretch the first term alone, or it reflects a few percent
     * of each wave back to a focus on the axis. This adds the integral of F that undoes the stretch of the second.
     */
    private final class RimCurvature {
        final float[] integral = new float[columns * rows];
        final float[] halfGather = new float[columns * rows];

        RimCurvature(double outward, int sign) {
            for (int node = node(1, 0); node < integral.length; node++) {
                int column = node / rows;
                halfGather[node] = (float) (sign * rimLoss(column + outward) / (4 * (column + outward)));
            }
        }

        /** Takes r F on the two sides of each node, and returns the first with the correction added. */
        float[] correct(float[] a, float[] b) {
            float[] sums = integral;
            float[] weights = halfGather;
            for (int n = Math.max(0, node(columns - 1 - absorbing, 0)); n < a.length; n++) {
                float first = a[n];
                float half = weights[n] * (first + b[n]);
                float middle = sums[n] + half;
                sums[n] = middle + half;
                a[n] = first + middle;
            }
            return a;
        }
    }

    private final int columns;
    private final int rows;
    private final int absorbing;
    private final GridField er;
    private final GridField p;
    private final GridField ez;
    private final GridField hr;
    private final GridField q;
    private final GridField hz;
    private final RimCurvature hzCurvature;
    private final RimCurvature ezCurvature;
    private final float[] shifted;
    private final float[] curl;

    /** A grid of air. Columns count outward from the axis and rows downward, both with their absorbing cells. */
    AxialFdtd(int columns, int rows, int absorbing) {
        this.columns = columns;
        this.rows = rows;
        this.absorbing = absorbing;
        er = new GridField();
        p = new GridField();
        ez = new GridField();
        hr = new GridField();
        q = new GridField();
        hz = new GridField();
        hzCurvature = new RimCurvature(0.5, 1);
        ezCurvature = new RimCurvature(0, -1);
        shifted = new float[columns * rows];
        curl = new float[columns * rows];
        for (int i = 0; i < columns - 1; i++) {
            for (int k = 0; k < rows - 1; k++) {
                int node = node(i, k);
                hr.set(node, i == 0 ? 0 : 1.0 / i, 1, 0, endLoss(k + 0.5), rimLoss(i));
                q.setAzimuthal(node, i + 0.5, 1, 0, endLoss(k + 0.5), rimLoss(i + 0.5));
                hz.set(node, -1 / (i + 0.5), 1, 0, rimLoss(i + 0.5), endLoss(k));
                er.value[node] = FLOOR * (node % 3 - 1);
            }
        }
    }

    int node(int column, int row) {
        return column * rows + row;
    }

    /** The field itself, which sources write to. The azimuthal one is multiplied by the radius. */
    float[] field(FieldComponent component) {
        return switch (component) {
            case RADIAL -> er.value;
            case AZIMUTHAL -> p.value;
            case VERTICAL -> ez.value;
        };
    }

    /** Sets the medium at one node. The loss is {@code sigma dt / (2 eps0)}. The grid's walls stay conductors. */
    void setMedium(FieldComponent component, int i, int k, double eps, double loss) {
        if (i == columns - 1 || k == 0 || k == rows - 1) {
            return;
        }
        switch (component) {
            case RADIAL -> er.set(node(i, k), 1 / (i + 0.5), eps, loss, endLoss(k), rimLoss(i + 0.5));
            case AZIMUTHAL -> p.setAzimuthal(node(i, k), i, eps, loss, endLoss(k), rimLoss(i));
            case VERTICAL -> ez.set(node(i, k), i == 0 ? 0 : -1.0 / i, eps, loss, rimLoss(i), endLoss(k + 0.5));
        }
    }

    /** Fills the grid with air, and with soil from a row down. The row may lie outside the grid. */
    void setGround(int surfaceRow, double eps, double loss) {
        for (FieldComponent component : FieldComponent.values()) {
            for (int k = 0; k < rows; k++) {
                double soil = soilShare(component, k - surfaceRow);
                for (int i = 0; i < columns; i++) {
                    setMedium(component, i, k, 1 + (eps - 1) * soil, loss * soil);
                }
            }
        }
    }

    /** The share of soil in the cell around a node that lies this many rows under the surface. */
    static double soilShare(FieldComponent component, int row) {
        return Math.max(0, Math.min(1, row + component.downward + 0.5));
    }

    private double rimLoss(double column) {
        return graded(column - (columns - 1 - absorbing));
    }

    private double endLoss(double row) {
        return graded(Math.max(absorbing - row, row - (rows - 1 - absorbing)));
    }

    private double graded(double cellsIn) {
        double share = Math.max(0, cellsIn) / absorbing;
        return MAX_ABSORPTION * share * share * share;
    }

    /** Advances H and then E by one step. */
    void step() {
        update(hr, shift(p, 1, shifted), p.value, ez.value);
        update(hz, hzCurvature.correct(shift(p, rows, shifted), p.value), p.value, er.value);
        update(q, shift(ez, rows, shifted), ez.value, er.value, shift(er, 1, curl));
        update(er, shift(q, -1, shifted), q.value, hz.value);
        update(ez, ezCurvature.correct(shift(q, -rows, shifted), q.value), q.value, hr.value);
        update(p, hr.value, shift(hr, -1, shifted), shift(hz, -rows, curl), hz.value);
    }

    /** What is left unwritten at one end lies on a wall or the axis, where nothing is driven. */
    private static float[] shift(GridField field, int by, float[] into) {
        System.arraycopy(field.value, Math.max(by, 0), into, Math.max(-by, 0), into.length - Math.abs(by));
        return into;
    }

    /** For a curl of a - b + c. It takes two loops, since Java 17 does not vectorise one that is longer. */
    private void update(GridField field, float[] a, float[] b, float[] c) {
        integrate(curl, field.integral, field.gather, a, b, c);
        advance(field.value, field.keep, field.drive, curl);
    }

    /** For a curl of a - b + c - d. */
    private void update(GridField field, float[] a, float[] b, float[] c, float[] d) {
        float[] value = field.value;
        float[] keep = field.keep;
        float[] drive = field.drive;
        float[] integral = field.integral;
        float[] gather = field.gather;
        int rim = Math.max(0, node(columns - 1 - absorbing, 0));
        for (int n = rim; n < value.length; n++) {
            integral[n] += gather[n] * value[n];
        }
        for (int n = 0; n < value.length; n++) {
            value[n] = keep[n] * value[n] + drive[n] * (a[n] - b[n] + c[n] - d[n]);
        }
        for (int n = rim; n < value.length; n++) {
            value[n] -= integral[n];
        }
    }

    private static void integrate(float[] out, float[] integral, float[] gather, float[] a, float[] b, float[] c) {
        for (int n = 0; n < out.length; n++) {
            float sum = a[n] - b[n] + c[n];
            float before = integral[n];
            integral[n] = before + gather[n] * sum;
            out[n] = sum + before;
        }
    }

    private static void advance(float[] value, float[] keep, float[] drive, float[] by) {
        for (int n = 0; n < value.length; n++) {
            value[n] = keep[n] * value[n] + drive[n] * by[n];
        }
    }
}
