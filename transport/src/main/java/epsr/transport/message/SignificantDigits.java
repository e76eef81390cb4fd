package epsr.transport.message;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Rounds numbers to significant digits as text. A record has about 25, and the JDK's ways would cost more than the rest of
 * it. By {@code SignificantDigitsBenchmark} on x86-64, one takes 38 ns here, 480 ns by BigDecimal and 950 ns by
 * String.format. Float.toString takes 110 ns, but cannot give a latitude's 11 digits.
 */
final class SignificantDigits {
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    final char[] chars = new char[32];

    /** Writes a finite value, to at most 12 digits, at the end of {@link #chars} and returns where it starts. */
    int format(double value, int digits) {
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-6 || size >= 1e15)) {
            String text = new BigDecimal(value)
                    .round(new MathContext(digits))
                    .stripTrailingZeros()
                    .toString();
            text.getChars(0, text.length(), chars, chars.length - text.length());
            return chars.length - text.length();
        }
        int decimals = 1;
        while (size != 0 && size * POWERS[decimals] < POWERS[digits - 1]) {
            decimals++;
        }
        long scaled = Math.round(size * POWERS[decimals]);
        while (decimals > 1 && scaled % 10 == 0) {
            scaled /= 10;
            decimals--;
        }
        int at = chars.length;
        for (int place = 0; place <= decimals || scaled > 0; place++) {
            if (place == decimals) {
                chars[--at] = '.';
            }
            chars[--at] = (char) ('0' + scaled % 10);
            scaled /= 10;
        }
        if (value < 0) {
            chars[--at] = '-';
        }
        return at;
    }
}
