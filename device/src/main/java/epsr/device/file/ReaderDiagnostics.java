package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader has to say about a file: warnings, details, or why it cannot be read. */
final class ReaderDiagnostics {
    static final int MAX_SAMPLES = 1 << 20;
    static final int MAX_CHANNELS = 256;

    private static final int MAX_WARNINGS = 50;

    private final String name;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, String> details = new LinkedHashMap<>();

    ReaderDiagnostics(Path file) {
        this.name = file.toString();
    }

    /** The problem follows the file's name, and ends with a remedy. */
    InputException refuse(String problem) {
        return new InputException(MessageText.printable(name + " " + problem));
    }

    InputException refuse(int line, String problem) {
        return new InputException(MessageText.printable(name + ", line " + line + ": " + problem));
    }

    /** For a binary header that cannot be true. */
    InputException garbled(String problem) {
        return refuse(problem + "; it is damaged or of another format, so copy or export it again");
    }

    InputException tooManyChannels(String evidence) {
        return refuse(evidence + ", where epsr reads at most " + MAX_CHANNELS
                + " channels; record or export them in several files");
    }

    void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(MessageText.printable(warning));
        }
    }

    void warnOfGain(String evidence) {
        warn("gain was applied to the samples (" + evidence
                + "), which spoils their amplitudes and so the permittivity; record with flat gain");
    }

    void warnOfCut(String data) {
        warn(data + " ends part-way through a trace, as after a power loss; every whole trace was read");
    }

    /** Adds a detail, unless it is absent or blank. */
    void detail(String key, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            details.put(MessageText.printable(key), MessageText.printable(value.strip()));
        }
    }

    /** Adds a quantity, unless it is zero, which radars write for what they do not know. */
    void detail(String key, double value) {
        if (value != 0 && Double.isFinite(value)) {
            detail(key, MessageText.number(NumberParser.rounded(value, 6)));
        }
    }

    /** Returns the number of samples in a trace, if it is possible. */
    int samples(double count) {
        if (!(count >= 2 && count <= MAX_SAMPLES && count == Math.rint(count))) {
            throw garbled(
                    "claims " + MessageText.number(count) + " samples a trace, where epsr reads 2 to " + MAX_SAMPLES);
        }
        return (int) count;
    }

    /** Returns the sample interval, if it is possible. */
    double intervalNs(double intervalNs) {
        if (!(intervalNs >= FileOptions.MIN_INTERVAL_NS && intervalNs <= FileOptions.MAX_INTERVAL_NS)) {
            throw garbled("claims a sample interval of " + MessageText.number(intervalNs) + " ns");
        }
        return intervalNs;
    }

    FileInfo info(String format, int channels, long traces, int samples, @Nullable Double intervalNs, long positions) {
        return new FileInfo(format, channels, traces, samples, intervalNs, positions, List.copyOf(warnings), details);
    }
}
