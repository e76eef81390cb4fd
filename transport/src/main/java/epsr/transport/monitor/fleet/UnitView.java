package epsr.transport.monitor.fleet;

import epsr.transport.monitor.feed.ReceivedMessage;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of one unit, besides its summary and its objects.
 *
 * @param ground null until some ground is known
 * @param profile the latest, of the run and channel on show
 * @param selectedWhere where the selected object lies from the vehicle
 * @param selectedFit its echo and the model's
 */
public record UnitView(
        @Nullable GroundView ground,
        ReceivedMessage.@Nullable ProfileMessage profile,
        @Nullable String selectedWhere,
        ReceivedMessage.@Nullable FitMessage selectedFit) {}
