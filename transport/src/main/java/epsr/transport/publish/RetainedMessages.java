package epsr.transport.publish;

import epsr.transport.link.Message;
import org.jspecify.annotations.Nullable;

/** A set of retained messages that the unit keeps up to date in the broker. */
interface RetainedMessages {
    /**
     * Returns a message that the broker lacks, if one is due.
     *
     * @param last whether the unit is stopping, so that nothing may be held back for later
     */
    @Nullable
    Message take(long nowNs, boolean last);

    /** Makes every message due again: after a new connection, the broker may have lost them all. */
    void repeatAll();
}
