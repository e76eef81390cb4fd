package epsr.simulator;

import epsr.simulator.scene.Lane;
import epsr.simulator.scene.Scene;
import epsr.simulator.scene.SceneObject;
import epsr.simulator.scene.SceneRadar;
import epsr.simulator.wave.BeamGeometry;
import epsr.simulator.wave.DiscEcho;
import epsr.simulator.wave.GroundColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A lap by the layers solver: flat layers, with each object a disc in physical optics that scatters as if alone. */
final class LayeredTerrain implements Terrain {
    /** Moisture moves in steps this small, so that few columns need solving. */
    private static final double MOISTURE_STEP = 0.01;
    /** Buried echoes spread as at the nearest such step of height; the delay and the surface's echo are exact. */
    private static final double HEIGHT_STEP = 0.05;

    private static final int KEPT_RESPONSES = 512;

    private record Solved(GroundColumn column, double heightM) {}

    private final Scene scene;
    private final SceneRadar radar;
    private final BeamGeometry beam;
    private final Instrument instrument;
    private final SmoothRandomField bounce;
    private final SmoothRandomField moisture;
    private final List<SmoothRandomField> roughness = new ArrayList<>();
    private final Map<Long, List<SceneObject>> objectsByMetre = new HashMap<>();
    private final Map<Solved, Instrument.Response> responses = new LinkedHashMap<>(16, 0.75f, true);

    LayeredTerrain(Scene scene, Instrument instrument, SplittableRandom random) {
        this.scene = scene;
        this.radar = scene.radar();
        this.beam = radar.beam();
        this.instrument = instrument;
        bounce = SmoothRandomField.bounce(random);
        moisture = SmoothRandomField.moisture(random);
        for (int channel = 0; channel < radar.channels(); channel++) {
            roughness.add(new SmoothRandomField(random, 0.3, 1.5));
        }
        Lane lane = scene.lane();
        double highestM = radar.heightM() + Lane.CREST * (lane.bounceM() + lane.roughnessM());
        Stream.concat(scene.objects().stream(), scene.stones().stream()).forEach(object -> {
            double reachM = disc(object, scene.ground().moistened(1 - Lane.CREST * lane.moisture()), highestM)
                    .reachM();
            long last = (long) Math.min(object.alongM() + reachM, lane.lengthM() + beam.aheadM(highestM));
            for (long metre = (long) Math.max(0, object.alongM() - reachM); metre <= last; metre++) {
                objectsByMetre.computeIfAbsent(metre, key -> new ArrayList<>()).add(object);
            }
        });
    }

    @Override
    public Instrument.Response atPlateDistance(GroundColumn column) {
        return instrument.respond(column, radar.heightM());
    }

    @Override
    public GroundTruth truth(int channel, double alongM) {
        double heightM = heightM(channel, alongM);
        double spotM = alongM + beam.aheadM(heightM);
        SceneObject object = near(spotM).stream()
                .filter(each -> offsetM(each, channel, spotM) < each.diameterM() / 2)
                .filter(scene.objects()::contains)
                .findFirst()
                .orElse(null);
        return new GroundTruth(heightM, ground(spotM).ground(), object);
    }

    @Override
    public void addEcho(double[] values, int channel, double alongM, double lateNs) {
        double heightM = heightM(channel, alongM);
        double spotM = alongM + beam.aheadM(heightM);
        GroundColumn ground = ground(spotM);
        Instrument.Response bare = echo(ground, heightM);
        bare.addTo(values, lateNs, 1);
        for (SceneObject object : near(spotM)) {
            DiscEcho disc = disc(object, ground, heightM);
            double offsetM = offsetM(object, channel, spotM);
            if (offsetM < disc.reachM()) {
                Instrument.Response covered = echo(ground.with(object.body()), heightM);
                disc.scatter(offsetM, (delayNs, weight) -> {
                    covered.addTo(values, lateNs + delayNs, weight);
                    bare.addTo(values, lateNs + delayNs, -weight);
                });
            }
        }
    }

    private Instrument.Response echo(GroundColumn column, double heightM) {
        double steps = Math.rint(Math.log((heightM + column.topM()) / (radar.heightM() + column.topM())) / HEIGHT_STEP);
        double solvedM = (radar.heightM() + column.topM()) * Math.exp(steps * HEIGHT_STEP) - column.topM();
        Instrument.Response response = responses.computeIfAbsent(
                new Solved(column, solvedM), key -> instrument.respond(key.column(), key.heightM()));
        if (responses.size() > KEPT_RESPONSES) {
            responses.remove(responses.keySet().iterator().next());
        }
        double delayNs = beam.delayNs(heightM, column);
        double spread = Math.pow(
                radar.plateDistanceM() / beam.slantM(heightM + column.topM()),
                beam.spreading().power());
        return (values, lateNs, weight) -> response.addTo(values, delayNs + lateNs, weight * spread);
    }

    private DiscEcho disc(SceneObject object, GroundColumn ground, double heightM) {
        double wavefrontM =
                beam.radiusM(heightM, ground.with(object.body()), object.body().topM());
        return new DiscEcho(object.diameterM() / 2, wavefrontM, radar.beamWidthDeg());
    }

    private List<SceneObject> near(double spotM) {
        return objectsByMetre.getOrDefault((long) spotM, List.of());
    }

    private double offsetM(SceneObject object, int channel, double spotM) {
        return Math.hypot(object.alongM() - spotM, object.acrossM() - radar.acrossM(channel));
    }

    private double heightM(int channel, double alongM) {
        return radar.heightM()
                + scene.lane().bounceM() * bounce.at(alongM)
                + scene.lane().roughnessM() * roughness.get(channel).at(alongM);
    }

    private GroundColumn ground(double spotM) {
        double steps = Math.rint(scene.lane().moisture() * moisture.at(spotM) / MOISTURE_STEP);
        return steps == 0 ? scene.ground() : scene.ground().moistened(1 + steps * MOISTURE_STEP);
    }
}
