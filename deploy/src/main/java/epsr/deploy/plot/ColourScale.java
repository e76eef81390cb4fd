package epsr.deploy.plot;

/** Gives each value of an image its colour. A panel with an image draws this beside it as a colour bar. */
public final class ColourScale {
    /** Viridis, by van der Walt and Smith (CC0), at even steps: its lightness rises steadily for every viewer. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private final Axis axis;
    private final int[] stops;

    private ColourScale(Axis axis, int... stops) {
        this.axis = axis;
        this.stops = stops;
    }

    /** For a quantity such as permittivity or focused power. */
    public static ColourScale viridis(Axis axis) {
        return new ColourScale(axis, VIRIDIS);
    }

    /** Black to white, as radargrams are usually shown. */
    public static ColourScale grey(Axis axis) {
        return new ColourScale(axis, 0x000000, Colours.WHITE);
    }

    Axis axis() {
        return axis;
    }

    /** The colour of a value; beyond the scale, that of the nearer end. */
    int rgb(double value) {
        double place = axis.share(value) * (stops.length - 1);
        int below = Math.min((int) place, stops.length - 2);
        double part = place - below;
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            double level = (1 - part) * ((stops[below] >> shift) & 255) + part * ((stops[below + 1] >> shift) & 255);
            rgb |= (int) Math.round(level) << shift;
        }
        return rgb;
    }
}
