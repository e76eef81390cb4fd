package epsr.device;

import org.jspecify.annotations.Nullable;

/**
 * The lamps that a driver sees, and the buzzer. Any thread may set them; setting never throws. Closing turns them off.
 */
public interface Lamps extends AutoCloseable {
    /** For a machine with no lamps. */
    Lamps NONE = new Lamps() {
        @Override
        public void health(boolean lit) {}

        @Override
        public void contact(boolean lit) {}

        @Override
        public void close() {}
    };

    /** Lit while the ground is being examined. */
    void health(boolean lit);

    /** Lit when an object has been found. */
    void contact(boolean lit);

    /** Sounds while an alarm is on. It does nothing where no buzzer is fitted. */
    default void buzzer(boolean sounding) {}

    /** Why one of them cannot be switched now, in one line. */
    default @Nullable String fault() {
        return null;
    }

    @Override
    void close();
}
