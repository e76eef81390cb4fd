package epsr.deploy.demo;

import epsr.deploy.track.ChannelSettings;
import epsr.deploy.track.LookAheadSettings;
import epsr.deploy.track.TrackPlan;
import epsr.device.file.ArrayFile;
import epsr.inversion.Settings;
import epsr.simulator.ahead.ForwardDrive;
import epsr.simulator.ahead.ForwardScenes;
import java.util.List;

/** The demo of a forward-looking array. Its single records say nothing of the ground, so none is shown. */
final class AheadDemoDrive implements DemoDrive {
    private final ForwardDrive drive = new ForwardDrive(ForwardScenes.load(name(), null));

    @Override
    public String name() {
        return "ahead";
    }

    @Override
    public ForwardDrive radar() {
        return drive;
    }

    @Override
    public ChannelSettings settings() {
        Settings settings = drive.settings();
        return LookAheadSettings.of(
                channel -> settings, ArrayFile.parse(name(), drive.arrayToml()), drive.backgroundEps(), track());
    }

    @Override
    public TrackPlan track() {
        return TrackPlan.DEFAULT.withArray(drive.channels(), null);
    }

    @Override
    public List<TrueObject> objects() {
        return drive.objects().stream()
                .map(each ->
                        new TrueObject(each.name(), each.alongM(), each.acrossM(), each.depthM(), null, each.eps()))
                .toList();
    }

    @Override
    public double lapM() {
        return drive.lapM();
    }

    @Override
    public double drivenM(long traces) {
        return drive.distanceM(traces / drive.channels());
    }
}
