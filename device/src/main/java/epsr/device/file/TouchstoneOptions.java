package epsr.device.file;

import epsr.device.text.MessageText;
import java.util.Locale;

/**
 * The option line of a Touchstone file, such as {@code # GHz S RI R 50}.
 *
 * @param parameter one of s, y, z, g and h
 * @param format one of ma, db and ri
 */
record TouchstoneOptions(double hertz, String parameter, String format, double ohms) {
    /** What the standard says of parts that are left out. */
    static final TouchstoneOptions DEFAULT = new TouchstoneOptions(1e9, "s", "ma", 50);

    /** Knows the words after the # by their values, since writers differ in their order. */
    static TouchstoneOptions parse(String line, int lineNumber, ReaderDiagnostics diagnostics) {
        double hertz = DEFAULT.hertz;
        String parameter = DEFAULT.parameter;
        String format = DEFAULT.format;
        double ohms = DEFAULT.ohms;
        for (String word : new CellSplitter(CellSplitter.SPACES)
                .split(line.toLowerCase(Locale.ROOT))
                .texts(Integer.MAX_VALUE)) {
            double resistance = NumberParser.lone(word.replaceFirst("^r", ""));
            if (AxisHeading.HERTZ.containsKey(word)) {
                hertz = AxisHeading.HERTZ.get(word);
            } else if (word.matches("[syzgh]")) {
                parameter = word;
            } else if (word.matches("ma|db|ri")) {
                format = word;
            } else if (resistance > 0) {
                ohms = resistance;
            } else if (!word.matches("r|ohms?")) {
                throw diagnostics.refuse(
                        lineNumber,
                        MessageText.quote(word) + " is not an option; write a line such as # GHz S RI R 50");
            }
        }
        return new TouchstoneOptions(hertz, parameter, format, ohms);
    }

    /**
     * Turns a pair of numbers into the real and imaginary parts of a scattering parameter.
     *
     * @param unitOhms the impedance that a Z or Y of one stands for, over the reference
     */
    double[] scattering(double first, double second, double unitOhms) {
        double size = format.equals("db") ? Math.pow(10, first / 20) : first;
        double re = format.equals("ri") ? first : size * Math.cos(Math.toRadians(second));
        double im = format.equals("ri") ? second : size * Math.sin(Math.toRadians(second));
        if (parameter.equals("s")) {
            return new double[] {re, im};
        }
        // S = (z - 1) / (z + 1) = -(y - 1) / (y + 1), with z and y over the reference
        boolean impedance = parameter.equals("z");
        double scale = impedance ? unitOhms : 1 / unitOhms;
        re *= scale;
        im *= scale;
        double factor = (impedance ? 1 : -1) / ((re + 1) * (re + 1) + im * im);
        return new double[] {(re * re + im * im - 1) * factor, 2 * im * factor};
    }
}
