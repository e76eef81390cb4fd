package epsr.transport.message;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleToIntFunction;

/** Prints the thread CPU time of writing one number to six digits, beside the JDK's ways. Run it as a program. */
final class SignificantDigitsBenchmark {
    private static final int ROUNDS = 12;

    private SignificantDigitsBenchmark() {}

    public static void main(String[] arguments) {
        double[] values =
                new SplittableRandom(1).doubles(100_000, -7, 4).map(Math::exp).toArray();
        var digits = new SignificantDigits();
        var six = new MathContext(6);
        Map<String, DoubleToIntFunction> ways = new LinkedHashMap<>();
        ways.put("SignificantDigits", value -> digits.chars.length - digits.format(value, 6));
        ways.put(
                "BigDecimal",
                value -> new BigDecimal(value, six)
                        .stripTrailingZeros()
                        .toString()
                        .length());
        ways.put(
                "String.format",
                value -> String.format(Locale.ROOT, "%.6g", value).length());
        ways.put(
                "Float.toString (7 to 9 digits)",
                value -> Float.toString((float) value).length());
        ways.forEach((name, way) -> {
            long bestNs = Long.MAX_VALUE;
            long characters = 0;
            for (int round = 0; round < ROUNDS; round++) {
                long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                for (double value : values) {
                    characters += way.applyAsInt(value);
                }
                bestNs = Math.min(bestNs, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-32s %5d ns  %.1f characters%n",
                    name,
                    bestNs / values.length,
                    (double) characters / ROUNDS / values.length);
        });
    }
}
