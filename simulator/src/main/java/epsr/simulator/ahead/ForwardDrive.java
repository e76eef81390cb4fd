package epsr.simulator.ahead;

import epsr.device.HostClock;
import epsr.device.OfflineSource;
import epsr.device.PacedSource;
import epsr.device.TraceSource;
import epsr.inversion.Calibration;
import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Spreading;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import epsr.simulator.SimulatedRadar;
import epsr.simulator.ahead.ForwardScene.AheadRadar;
import epsr.simulator.ahead.ForwardScene.MotionSensors;
import epsr.simulator.ahead.ForwardScene.OdometryErrors;
import epsr.simulator.ahead.ForwardScene.PlacedObject;
import epsr.simulator.ahead.ForwardScene.RouteLeg;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A forward-looking array on its drive: traces, calibration and truth. Scans come at a fixed rate, so their spacing
 * follows the speed. A trace depends on the scene and its number alone, and is cheapest when asked for in order.
 */
public final class ForwardDrive implements SimulatedRadar {
    /** The plate's echo comes this long after the start of the record. */
    private static final double PLATE_LEAD_NS = 5;

    /** A user knows the soil's permittivity to about this factor either way. */
    private static final double SOIL_DOUBT = 1.22;

    /** Each channel rings at a few frequencies of its own, which die away with this time constant. */
    private static final int RINGING_MODES = 6;

    private static final double RINGING_DECAY_NS = 14;

    /** The standard deviation of a channel's gain, which one plate for all does not measure. */
    private static final double GAIN_SPREAD = 0.05;

    private final ForwardScene scene;
    private final AheadRadar radar;
    private final ScanEchoes echoes;
    private final double[] scansM;
    private final double plateM;
    private final Waveform plate;
    private final double[][] ringing;
    private final double[] gains;
    private final long scanSeed;
    private List<Trace> scan = List.of();

    public ForwardDrive(ForwardScene scene) {
        this.scene = scene;
        radar = scene.radar();
        SplittableRandom random = new SplittableRandom(scene.seed());
        echoes = new ScanEchoes(scene, random.nextLong());
        scanSeed = random.nextLong();
        scansM = scanDistances();
        plateM = Math.ceil(5 * (radar.startNs() + PLATE_LEAD_NS) * Signal.LIGHT_M_PER_NS) / 10;
        plate = digitised(echoes.plate(plateM), random);
        ringing = new double[channels()][];
        gains = new double[channels()];
        for (int channel = 0; channel < channels(); channel++) {
            ringing[channel] = ringing(random);
            gains[channel] = 1 + GAIN_SPREAD * random.nextGaussian();
        }
    }

    public ForwardScene scene() {
        return scene;
    }

    /** Those of one lap. */
    public List<PlacedObject> objects() {
        return scene.objects();
    }

    public double lapM() {
        return scene.route().lapM();
    }

    /** The text of this radar's array file. */
    public String arrayToml() {
        StringBuilder text = new StringBuilder(
                "# Each antenna is [right, ahead, up] in metres, from the ground under the vehicle's reference point.\n");
        for (double txM : radar.transmittersM()) {
            for (double rxM : radar.receiversM()) {
                text.append(String.format(
                        Locale.ROOT,
                        "\n[[channel]]\ntx = [%.4f, 0.0, %.4f]\nrx = [%.4f, 0.0, %.4f]\n",
                        txM,
                        radar.heightM(),
                        rxM,
                        radar.heightM()));
            }
        }
        return text.toString();
    }

    /** What a user would know of the soil. */
    public Interval backgroundEps() {
        double eps = scene.ground().soil().eps;
        return new Interval(eps, Math.rint(10 * eps / SOIL_DOUBT) / 10, Math.rint(10 * eps * SOIL_DOUBT) / 10);
    }

    double plateDistanceM() {
        return plateM;
    }

    @Override
    public int channels() {
        return radar.channels();
    }

    @Override
    public long tracesPerLap() {
        return (long) scansM.length * channels();
    }

    @Override
    public @Nullable Integer laps() {
        return scene.route().laps();
    }

    @Override
    public double tracesPerS() {
        return channels() * radar.scansPerS();
    }

    @Override
    public Signal plate() {
        return plate;
    }

    @Override
    public Settings settings() {
        return Settings.builder()
                .calibration(new Calibration.Plate(plate, plateM, null, Spreading.POINT))
                .build();
    }

    @Override
    public synchronized Trace trace(long index) {
        long seq = index / channels();
        if (scan.isEmpty() || scan.get(0).stamp().seq() != seq) {
            scan = scan(seq);
        }
        return scan.get((int) (index % channels()));
    }

    @Override
    public TraceSource source(@Nullable Double tracesPerS, long traces) {
        TraceSource unpaced = new OfflineSource() {
            private long index;
            private volatile boolean closed;

            @Override
            public @Nullable Trace next() {
                return closed || index >= traces ? null : trace(index++);
            }

            @Override
            public void close() {
                closed = true;
            }
        };
        return new PacedSource(unpaced, tracesPerS == null ? tracesPerS() : tracesPerS, HostClock.SYSTEM);
    }

    /** The true position of a place beside the track. */
    public Position position(double alongM, double acrossM) {
        RoutePose point = RoutePose.along(scene.route(), alongM).offset(acrossM, 0);
        Position start = scene.route().start();
        Position moved = start.moved(point.yM(), point.xM());
        double headingDeg = Objects.requireNonNullElse(start.headingDeg(), 0.0) + Math.toDegrees(point.headingRad());
        return new Position(moved.latDeg(), moved.lonDeg(), headingDeg - 360 * Math.floor(headingDeg / 360));
    }

    /** How far the vehicle has really come at a scan. */
    public double distanceM(long seq) {
        long lap = seq / scansM.length;
        return lap * lapM() + scansM[(int) (seq % scansM.length)];
    }

    private List<Trace> scan(long seq) {
        SplittableRandom random = new SplittableRandom(scanSeed + seq);
        double distanceM = distanceM(seq);
        double[][] clean = echoes.scan(distanceM, radar.heightM() + radar.bounceM() * random.nextGaussian());
        OdometryErrors odometry = scene.odometry();
        boolean wheel = odometry.sensors() == MotionSensors.FULL || odometry.sensors() == MotionSensors.WHEEL;
        Double countedM = wheel ? Double.valueOf(Math.rint(1e4 * distanceM * (1 + odometry.wheelError())) / 1e4) : null;
        Position position = measuredPosition(distanceM, random);
        List<Trace> traces = new ArrayList<>();
        for (int channel = 0; channel < channels(); channel++) {
            for (int i = 0; i < radar.samples(); i++) {
                clean[channel][i] = gains[channel] * clean[channel][i] + ringing[channel][i];
            }
            traces.add(new Trace(new Stamp(channel, seq, null, position, countedM), digitised(clean[channel], random)));
        }
        return traces;
    }

    private @Nullable Position measuredPosition(double distanceM, SplittableRandom random) {
        OdometryErrors odometry = scene.odometry();
        Position place = position(distanceM, 0)
                .moved(
                        odometry.positionNoiseM() * random.nextGaussian(),
                        odometry.positionNoiseM() * random.nextGaussian());
        double headingDeg = Objects.requireNonNullElse(place.headingDeg(), 0.0)
                + odometry.headingNoiseDeg() * random.nextGaussian();
        return switch (odometry.sensors()) {
            case FULL ->
                new Position(place.latDeg(), place.lonDeg(), Math.rint(100 * (headingDeg + 360)) % 36_000 / 100);
            case POSITIONS -> new Position(place.latDeg(), place.lonDeg(), null);
            case WHEEL, NONE -> null;
        };
    }

    private Waveform digitised(double[] samples, SplittableRandom random) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (double) Math.round(samples[i] + radar.noise() * random.nextGaussian());
        }
        return new Waveform(radar.startNs(), radar.intervalNs(), samples);
    }

    private double[] ringing(SplittableRandom random) {
        double[] samples = new double[radar.samples()];
        for (int mode = 0; mode < RINGING_MODES; mode++) {
            double perNs = 2 * Math.PI * radar.centreGhz() * random.nextDouble(0.4, 1.7);
            double phase = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < samples.length; i++) {
                double ns = i * radar.intervalNs();
                samples[i] += radar.ringing()
                        * Math.sqrt(2.0 / RINGING_MODES)
                        * Math.exp(-ns / RINGING_DECAY_NS)
                        * Math.sin(perNs * ns + phase);
            }
        }
        return samples;
    }

    /** Where the scans of a lap are taken. */
    private double[] scanDistances() {
        DoubleStream.Builder distances = DoubleStream.builder();
        List<RouteLeg> legs = scene.route().legs();
        double fromSpeed = legs.get(legs.size() - 1).speedMPerS();
        double legStartM = 0;
        double distanceM = 0;
        for (RouteLeg leg : legs) {
            // The margin keeps rounding from adding a scan at the very end of a lap.
            while (distanceM < legStartM + leg.lengthM() - 1e-6) {
                distances.add(distanceM);
                double share = (distanceM - legStartM) / leg.lengthM();
                distanceM += (fromSpeed + share * (leg.speedMPerS() - fromSpeed)) / radar.scansPerS();
            }
            legStartM += leg.lengthM();
            fromSpeed = leg.speedMPerS();
        }
        return distances.build().toArray();
    }
}
