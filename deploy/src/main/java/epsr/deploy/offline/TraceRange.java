package epsr.deploy.offline;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The traces of each channel from one number to another, both included. */
public record TraceRange(long first, long last) {
    public static final TraceRange ALL = new TraceRange(0, Long.MAX_VALUE);

    private static final Pattern FORM = Pattern.compile("(\\d{1,18})?(:(\\d{1,18})?)?");

    /** Reads {@code A:B}, {@code A:}, {@code :B} or {@code A}. */
    public static TraceRange parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches() && !text.isBlank()) {
            long first = form.group(1) == null ? 0 : Long.parseLong(form.group(1));
            long last = form.group(2) == null
                    ? first
                    : form.group(3) == null ? Long.MAX_VALUE : Long.parseLong(form.group(3));
            if (first <= last) {
                return new TraceRange(first, last);
            }
        }
        throw new InputException("--traces is " + MessageText.quote(text)
                + "; give the first and the last, counted from 0, such as 100:199");
    }

    public boolean contains(long seq) {
        return first <= seq && seq <= last;
    }

    /** How many of a channel's traces it takes. */
    public long countOf(long traces) {
        return Math.max(0, Math.min(last, traces - 1) - first + 1);
    }
}
