package epsr.deploy.track;

import epsr.device.text.TomlSection;
import epsr.inversion.InputException;
import epsr.inversion.classification.Materials;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What to do along the track.
 *
 * @param stack the most traces to average; 1 for none
 * @param backgroundTraces the window of background removal; null for none
 * @param channels in the array; null to take the highest channel seen
 * @param materials null for the built-in table
 * @param fitDeadline from the end of an object's traces to its contact, in a live run
 */
public record TrackPlan(
        int stack,
        @Nullable Integer backgroundTraces,
        @Nullable Double channelSpacingM,
        @Nullable Integer channels,
        @Nullable Materials materials,
        Duration fitDeadline) {
    private static final int MAX_STACK = 256;
    private static final int MIN_BACKGROUND = 50;
    private static final int MAX_BACKGROUND = 1_000_000;
    private static final double MIN_SPACING_M = 0.001;
    private static final int MAX_SPACING_M = 10;
    /** Long enough to prepare for a new soil and then fit. The alert does not wait for it. */
    private static final Duration FIT_DEADLINE = Duration.ofSeconds(15);

    public static final TrackPlan DEFAULT = new TrackPlan(1, null, null, null, null, FIT_DEADLINE);

    public TrackPlan {
        if (stack < 1 || stack > MAX_STACK) {
            throw new InputException("the stack is " + stack + " traces; give 1 to " + MAX_STACK);
        }
        if (backgroundTraces != null && (backgroundTraces < MIN_BACKGROUND || backgroundTraces > MAX_BACKGROUND)) {
            throw new InputException("the background window is " + backgroundTraces + " traces; give " + MIN_BACKGROUND
                    + " to " + MAX_BACKGROUND);
        }
        if (channelSpacingM != null && !(channelSpacingM >= MIN_SPACING_M && channelSpacingM <= MAX_SPACING_M)) {
            throw new InputException("the channel spacing is " + channelSpacingM + "; give it in metres, from "
                    + MIN_SPACING_M + " to " + MAX_SPACING_M);
        }
    }

    /** Reads the [track] table of a configuration. */
    public static TrackPlan fromToml(TomlSection table) {
        Path materials = table.path("materials").orNull();
        return new TrackPlan(
                table.integer("stack", 1, MAX_STACK).or(1),
                table.integer("background", MIN_BACKGROUND, MAX_BACKGROUND).orNull(),
                table.number("channel_spacing_m", MIN_SPACING_M, MAX_SPACING_M).orNull(),
                table.integer("channels", 1, 256).orNull(),
                materials == null ? null : MaterialsFile.read(materials),
                Duration.ofMillis(table.integer("fit_deadline_ms", 1, 600_000).or((int) FIT_DEADLINE.toMillis())));
    }

    /** This plan, with a known array's layout wherever the plan gives none. */
    public TrackPlan withArray(int arrayChannels, @Nullable Double spacingM) {
        return new TrackPlan(
                stack,
                backgroundTraces,
                channelSpacingM == null ? spacingM : channelSpacingM,
                channels == null ? Integer.valueOf(arrayChannels) : channels,
                materials,
                fitDeadline);
    }

    public Materials materialsOrBuiltIn() {
        return materials == null ? MaterialsFile.builtIn() : materials;
    }
}
