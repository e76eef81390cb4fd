package epsr.inversion.solver.galerkin;

import epsr.inversion.solver.SolverParameters;

/**
 * A method's choices for its {@link SeriesFunctional}.
 *
 * @param cells the most cells, or with {@code fixedCells} their number whatever the budget
 */
public record SeriesSettings(int cells, boolean fixedCells, double lambda, double alpha, double radius) {
    /** The given defaults, under the user's overrides. */
    public static SeriesSettings read(
            SolverParameters parameters, int cells, double lambda, double alpha, double radius) {
        double asked = parameters.get("cells", Double.NaN, 4, 128);
        return new SeriesSettings(
                Double.isNaN(asked) ? cells : (int) asked,
                !Double.isNaN(asked),
                parameters.get("lambda", lambda, 0, 10),
                parameters.get("alpha", alpha, 1e-12, 1e3),
                parameters.get("radius", radius, 1e-3, 1e6));
    }
}
