package epsr.deploy.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.function.IntBinaryOperator;

/** What figures draw without XChart: text, which stays searchable in an SVG, and pixels. */
final class Drawing {
    static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font BOLD = PLAIN.deriveFont(Font.BOLD);

    private Drawing() {}

    /** Writes from {@code x} on the baseline {@code y}, and returns the width of the text. */
    static int text(Graphics2D graphics, String text, double x, double y, Font font, int rgb) {
        graphics.setFont(font);
        graphics.setColor(new Color(rgb));
        graphics.drawString(printable(text), (float) x, (float) y);
        return graphics.getFontMetrics().stringWidth(printable(text));
    }

    /** Writes on a white box centred on a point, so that it can be read over an image. */
    static void boxedText(Graphics2D graphics, String text, double x, double y) {
        int width = graphics.getFontMetrics(PLAIN).stringWidth(printable(text));
        graphics.setColor(Color.WHITE);
        graphics.fillRect((int) x - width / 2 - 3, (int) y - 8, width + 6, 16);
        text(graphics, text, x - width / 2.0, y + 4, PLAIN, Colours.INK);
    }

    /** Colours each pixel of an area, counted from its top left corner. */
    static void pixels(Graphics2D graphics, Rectangle area, IntBinaryOperator rgbAt) {
        BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < area.width; x++) {
            for (int y = 0; y < area.height; y++) {
                image.setRGB(x, y, rgbAt.applyAsInt(x, y));
            }
        }
        graphics.drawImage(image, area.x, area.y, null);
    }

    /** A file's name may hold control characters, which XML cannot. */
    private static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }
}
