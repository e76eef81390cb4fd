package epsr.simulator.wave;

/** What a layer or an object is made of. */
public sealed interface Medium {
    LossyDielectric AIR = LossyDielectric.uniform(1, 0);

    /** A perfect conductor. */
    record Conductor() implements Medium {}

    /**
     * A medium that the wave enters.
     *
     * @param epsTop the relative permittivity at the layer's top, from which it runs linearly to the bottom's
     * @param bump what a raised cosine adds to it in the middle
     */
    record LossyDielectric(double epsTop, double epsBottom, double bump, double conductivitySPerM) implements Medium {
        public static LossyDielectric uniform(double eps, double conductivitySPerM) {
            return new LossyDielectric(eps, eps, 0, conductivitySPerM);
        }

        public boolean graded() {
            return epsTop != epsBottom || bump != 0;
        }

        /** The permittivity at a fraction of the way from the top to the bottom. */
        public double eps(double fraction) {
            double sine = Math.sin(Math.PI * fraction);
            return epsTop + (epsBottom - epsTop) * fraction + bump * sine * sine;
        }

        /** This medium when wetter or drier: what it has beyond air is multiplied by the factor. */
        LossyDielectric moistened(double factor) {
            if (Math.min(epsTop, epsBottom) + Math.min(bump, 0) < 1) {
                return this;
            }
            return new LossyDielectric(
                    1 + (epsTop - 1) * factor, 1 + (epsBottom - 1) * factor, bump * factor, conductivitySPerM * factor);
        }
    }
}
