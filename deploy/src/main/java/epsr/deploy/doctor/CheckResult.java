package epsr.deploy.doctor;

import java.util.Locale;

/** The outcome of one check. Unless it is good, the text names the cause and the remedy. */
public record CheckResult(String subject, Severity severity, String text) {
    /** A warning does not stop the appliance from working; a failure does. */
    public enum Severity {
        OK,
        WARN,
        FAIL
    }

    static CheckResult ok(String subject, String text) {
        return new CheckResult(subject, Severity.OK, text);
    }

    static CheckResult warn(String subject, String text) {
        return new CheckResult(subject, Severity.WARN, text);
    }

    static CheckResult fail(String subject, String text) {
        return new CheckResult(subject, Severity.FAIL, text);
    }

    /** A line of the report. */
    public String line() {
        String word = severity == Severity.OK ? "ok" : severity.name();
        return String.format(Locale.ROOT, "%-4s  %-13s  %s", word, subject, text);
    }
}
