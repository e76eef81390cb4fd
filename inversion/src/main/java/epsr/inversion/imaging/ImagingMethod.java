package epsr.inversion.imaging;

import java.util.Locale;

/** The global stage of an image, which needs no first guess. */
public enum ImagingMethod {
    /** The Carleman contraction. */
    CONTRACTION("complex 2D data from at least 8 sources"),
    /** Convexification with a moving source. */
    CONVEXIFICATION(
            "complex 3D data from at least 5 point sources on a line, with receivers on a square lattice in 2 planes of constant z"),
    /** Phase retrieval, then convexification over the frequencies. */
    PHASELESS(
            "3D magnitudes at 5 or more frequencies from a point source, with receivers on a square lattice in 3 planes of constant z"),
    /** No global stage: the refinement starts from empty space. */
    NONE("any data");

    final String needs;

    ImagingMethod(String needs) {
        this.needs = needs;
    }

    /** The name in results, such as {@code contraction}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
