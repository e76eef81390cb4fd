package epsr.deploy.plot;

/** The colours and patterns of all figures, as 0xRRGGBB. */
public final class Colours {
    // Okabe and Ito's set, which stays apart under every common colour blindness.
    public static final int BLUE = 0x0072B2;
    public static final int VERMILION = 0xD55E00;
    public static final int GREEN = 0x009E73;
    public static final int ORANGE = 0xE69F00;
    public static final int SKY = 0x56B4E9;
    public static final int PURPLE = 0xCC79A7;

    public static final int INK = 0x1F2630;
    public static final int GREY = 0x9AA3AE;
    public static final int PALE_BLUE = 0xB5D6EA;
    public static final int WHITE = 0xFFFFFF;
    public static final int METAL = 0xE8302A;

    private Colours() {}

    /** The grey hatching of ground that was not examined, at a pixel. No colour scale has a pattern. */
    static int unexamined(int x, int y) {
        return (x + y) % 8 < 2 ? 0x8A8F98 : 0xE6E7EA;
    }

    /** A colour under white hatching, for a value that is not to be trusted. */
    static int doubtful(int rgb, int x, int y) {
        return Math.floorMod(x - y, 6) < 2 ? WHITE : rgb;
    }
}
