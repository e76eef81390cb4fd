package epsr.deploy.doctor;

import java.util.Locale;

/** The outcome of one check. Unless it is good, the text names the cause and the remedy. */
public record CheckResult(String subject, Verdict verdict, String text) {
    /** A warning does not stop the appliance from working; a failure does. */
    public enum Verdict {
        OK,
        WARN,
        FAIL
    }

    static CheckResult ok(String subject, String text) {
        return new CheckResult(subject, Verdict.OK, text);
    }

    static CheckResult warn(String subject, String text) {
        return new CheckResult(subject, Verdict.WARN, text);
    }

    static CheckResult fail(String subject, String text) {
        return new CheckResult(subject, Verdict.FAIL, text);
    }

    /** A line of the report. */
    public String line() {
        String word = verdict == Verdict.OK ? "ok" : verdict.name();
        return String.format(Locale.ROOT, "%-4s  %-13s  %s", word, subject, text);
    }
}
