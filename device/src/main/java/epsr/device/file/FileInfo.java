package epsr.device.file;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param traces in the fullest channel
 * @param samples in the first trace, or its frequencies if it is a sweep
 * @param intervalNs of the first trace; null for a sweep
 * @param positions how many usable satellite positions were recorded
 * @param warnings each one printable line
 * @param details facts for people, such as the antenna's name
 */
public record FileInfo(
        String format,
        int channels,
        long traces,
        int samples,
        @Nullable Double intervalNs,
        long positions,
        List<String> warnings,
        Map<String, String> details) {
    /** The detail that names the part that was read, where a file holds a choice. */
    public static final String COMPONENT = "component";
    /**
     * The detail that gives the sample at which the radar picked time zero. The pick wanders from file to file, so it
     * is not in the time axis, which a plate's recording has to share.
     */
    public static final String TIME_ZERO = "time_zero_sample";
    /** The detail that is present if a converter seems to have stretched the samples, so that their scale is lost. */
    public static final String STRETCHED = "stretched";

    public FileInfo {
        warnings = List.copyOf(warnings);
        details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }
}
