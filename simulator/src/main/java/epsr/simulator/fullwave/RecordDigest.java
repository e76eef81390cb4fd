package epsr.simulator.fullwave;

import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A short name for the contents of some records, the same on every machine. It reads every component, so a value that
 * is added to a scene later cannot be left out of the cache's key.
 */
final class RecordDigest {
    /** Raise this when the solver's results change, so that older echoes are solved again. */
    private static final int SOLVER_REVISION = 1;
    /** Numbers are rounded to a ten-millionth, since their last bits and printed forms vary between machines. */
    private static final double STEPS_PER_UNIT = 1e7;

    private RecordDigest() {}

    static String of(Object... values) {
        StringBuilder text = new StringBuilder().append(SOLVER_REVISION);
        describe(Arrays.asList(values), text);
        UUID digest = UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(digest.getMostSignificantBits() ^ digest.getLeastSignificantBits());
    }

    private static void describe(@Nullable Object value, StringBuilder text) {
        text.append('(');
        if (value instanceof Double number) {
            text.append(Math.round(number * STEPS_PER_UNIT));
        } else if (value instanceof List<?> list) {
            list.forEach(each -> describe(each, text));
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                try {
                    describe(component.getAccessor().invoke(value), text);
                } catch (ReflectiveOperationException error) {
                    throw new IllegalStateException(error);
                }
            }
        } else {
            text.append(value);
        }
        text.append(')');
    }
}
