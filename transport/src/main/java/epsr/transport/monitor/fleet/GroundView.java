package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one unit has shown of the ground.
 *
 * @param run the one that the section, track and profile are of; null until an estimate has come
 * @param contacts the latest of all its runs, the newest first
 */
public record GroundView(
        @Nullable String run,
        @Nullable SectionBins section,
        List<RunRoute.Point> track,
        ReceivedMessage.@Nullable ProfileMessage profile,
        List<ReceivedMessage.Contact> contacts) {}
