package epsr.deploy.demo;

import static epsr.deploy.demo.DemoText.interval;
import static epsr.deploy.demo.DemoText.number;
import static epsr.deploy.demo.DemoText.permittivity;

import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.TrackPlan;
import epsr.inversion.Interval;
import epsr.inversion.Settings;
import epsr.simulator.GroundTruth;
import epsr.simulator.Simulation;
import epsr.simulator.scene.Lane;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.scene.SceneRadar;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The demo of a radar that looks down. It also scores each record's ground against the truth. */
final class DownwardDemoDrive implements DemoDrive {
    private static final String ROW = "%7s  %2s  %-9s  %-22s  %-5s  %s";
    private static final double ROW_EVERY_M = 1;

    private final Simulation simulation = Simulation.of(name());
    private final Lane lane = simulation.scene().lane();
    private long converged;
    private long overGround;
    private long covered;
    private double errorSum;

    @Override
    public String name() {
        return "demo";
    }

    @Override
    public Simulation radar() {
        return simulation;
    }

    @Override
    public ChannelSettings settings() {
        Settings settings = simulation.settings();
        return channel -> settings;
    }

    @Override
    public TrackPlan track() {
        return TrackPlan.DEFAULT.withArray(
                simulation.channels(), simulation.scene().radar().channelSpacingM());
    }

    @Override
    public List<TrueObject> objects() {
        return simulation.scene().objects().stream()
                .map(each -> new TrueObject(
                        each.name(), each.alongM(), each.acrossM(), each.body().topM(), each.diameterM(), each.eps()))
                .toList();
    }

    @Override
    public double lapM() {
        return lane.lengthM();
    }

    @Override
    public double drivenM(long traces) {
        return lane.stepM() * traces / simulation.channels();
    }

    @Override
    public String recordHeading() {
        return ROW.formatted("along m", "ch", "status", "ground eps (95%)", "truth", "under the antenna (truth)");
    }

    @Override
    public @Nullable String score(ReceivedMessage.EstimateMessage estimate) {
        converged += estimate.examined() ? 1 : 0;
        GroundTruth truth = simulation.truth(estimate.channel(), estimate.seq());
        SceneObject object = truth.object();
        boolean hidden = object != null && object.body().topM() <= 0;
        ReceivedMessage.ReportedLayer ground = hidden ? null : ground(estimate);
        Interval eps = ground == null ? null : ground.eps();
        Double trueEps = truth.groundEps();
        if (object == null && estimate.examined() && eps != null && trueEps != null) {
            overGround++;
            covered += eps.contains(trueEps) ? 1 : 0;
            errorSum += Math.abs(eps.value() / trueEps - 1);
        }
        if (!shown(estimate.channel(), estimate.seq(), object)) {
            return null;
        }
        return String.format(
                Locale.ROOT,
                ROW,
                number(estimate.seq() * lane.stepM()),
                estimate.channel(),
                estimate.status(),
                ground == null ? "-" : interval(eps, ground.metal() ? "metal" : "unknown"),
                hidden ? "-" : permittivity(trueEps),
                object == null ? "-" : object.name());
    }

    @Override
    public @Nullable String recordSummary() {
        return overGround == 0
                ? null
                : String.format(
                        Locale.ROOT,
                        "%d converged. Over plain ground the mean error was %.1f%%, and %.0f%% of the intervals held"
                                + " the truth.",
                        converged,
                        100 * errorSum / overGround,
                        100.0 * covered / overGround);
    }

    /** The first layer that is not the target, since that may stand on the ground. */
    private static ReceivedMessage.@Nullable ReportedLayer ground(ReceivedMessage.EstimateMessage estimate) {
        ReceivedMessage.ReportedLayer target = estimate.target();
        return estimate.layers().stream()
                .filter(layer -> target == null || layer.topM() != target.topM())
                .findFirst()
                .orElse(null);
    }

    /** One trace each metre with the channels in turn, and the one nearest each object's middle. */
    private boolean shown(int channel, long seq, @Nullable SceneObject object) {
        long every = Math.round(ROW_EVERY_M / lane.stepM());
        SceneRadar radar = simulation.scene().radar();
        boolean middle = object != null
                && seq % lane.scans() == Math.round(object.alongM() / lane.stepM())
                && Math.abs(radar.acrossM(channel) - object.acrossM()) <= radar.channelSpacingM() / 2;
        return middle || (seq % every == 0 && seq / every % radar.channels() == channel);
    }
}
