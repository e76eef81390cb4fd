package epsr.deploy.cli;

import epsr.deploy.track.MaterialsFile;
import epsr.deploy.track.TrackPlan;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for stacking, background removal and contacts. */
final class TrackOptions {
    @Option(
            names = "--stack",
            paramLabel = "N",
            description = "Average each trace with those of the last N that differ from it by noise alone.")
    private @Nullable Integer stack;

    @Option(
            names = "--background",
            paramLabel = "N",
            description = "Remove echoes that travel with the antenna, learnt over the last N traces, such as 500.")
    private @Nullable Integer backgroundTraces;

    @Option(
            names = "--channel-spacing",
            paramLabel = "M",
            description = "Metres between neighbouring channels, to place contacts across the track.")
    private @Nullable Double channelSpacingM;

    @Option(
            names = "--materials",
            paramLabel = "FILE",
            description = "A TOML table of materials for contacts, in place of the built-in one.")
    private @Nullable Path materials;

    /** The plan, with whatever was given here in place of its own values. */
    TrackPlan over(TrackPlan plan) {
        return new TrackPlan(
                stack == null ? plan.stack() : stack,
                backgroundTraces == null ? plan.backgroundTraces() : backgroundTraces,
                channelSpacingM == null ? plan.channelSpacingM() : channelSpacingM,
                plan.channels(),
                materials == null ? plan.materials() : MaterialsFile.read(materials),
                plan.fitDeadline());
    }
}
