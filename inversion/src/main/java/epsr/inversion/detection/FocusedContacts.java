package epsr.inversion.detection;

import epsr.inversion.Signal;
import epsr.inversion.Stamp;
import epsr.inversion.Waveform;
import epsr.inversion.classification.BodyClassifier;
import epsr.inversion.classification.Materials;
import epsr.inversion.classification.ObjectEchoes;
import epsr.inversion.classification.ObjectEchoes.PlacedTrace;
import epsr.inversion.model.body.AntennaPlace;
import epsr.inversion.optim.VectorOps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a closed detection into a contact that awaits its fit, with copies of the traces that the fit needs. */
record FocusedContacts(AlignedChannels channels, ChannelLayout array, Materials materials, SearchObserver observer) {
    /** The fit's time grows with the cube of their number, and more tell it little. */
    private static final int MAX_TRACES = 11;

    /** An echo's envelope begins this many cycles before its peak. */
    private static final double RISE_CYCLES = 0.5;

    /** A surface this many cycles from where its neighbours put it was picked on something that stands on the ground. */
    private static final double MISPICKED_CYCLES = 0.15;

    /**
     * A standing object is fitted only from within this share of the aperture. From further aside its wall and the ground
     * echo as a corner, which the model leaves out.
     */
    private static final double STANDING_APERTURES = 0.33;

    /** Takes the scans of the pass so far, in order. */
    ContactFit fit(
            FocusedDetection detection, List<TrackScan> pass, double apertureM, IntFunction<GroundHistory> ground) {
        PulseBand band = channels.band();
        FocusedEcho peak = detection.peak();
        double alongM = detection.centre(ChannelScan::alongM);
        double acrossM = array.acrossM(detection.centre(ChannelScan::channel));
        List<ChannelScan> near = pass.stream()
                .flatMap(scan -> scan.channels().stream())
                .filter(scan ->
                        array.spacingKnown() || scan.channel() == peak.scan().channel())
                .filter(scan -> scan == peak.scan() || offsetM(scan, alongM, acrossM) <= apertureM)
                .sorted(Comparator.comparingDouble(scan -> offsetM(scan, alongM, acrossM)))
                .toList();
        GroundHistory history = ground.apply(peak.scan().channel());
        List<ChannelScan> quiet = history.quiet();
        double[] bare = mean(quiet);
        double surfaceEcho = history.surfaceEcho(bare);
        Contact unfitted =
                unfitted(detection, near.isEmpty() ? peak.scan() : near.get(0), alongM, acrossM, surfaceEcho);
        // An object that the antenna has not passed over may lie anywhere ahead.
        if (near.stream().noneMatch(scan -> scan.alongM() < peak.scan().alongM() - apertureM / 8)
                || near.stream().noneMatch(scan -> scan.alongM() > peak.scan().alongM() + apertureM / 8)) {
            return ContactFit.done(unfitted);
        }
        Map<Integer, Waveform> backgrounds = new HashMap<>();
        List<PlacedTrace> traces = new ArrayList<>();
        for (ChannelScan scan : thinned(near)) {
            if (peak.standing()
                    && !traces.isEmpty()
                    && offsetM(scan, alongM, acrossM) > STANDING_APERTURES * apertureM) {
                break;
            }
            Waveform background = backgrounds.computeIfAbsent(
                    scan.channel(),
                    channel -> band.waveform(mean(ground.apply(channel).quiet())));
            traces.add(placed(
                    scan, peak.standing() ? flankHeightM(scan, pass, alongM, apertureM) : scan.heightM(), background));
        }
        ObjectEchoes echoes = new ObjectEchoes(
                traces,
                quiet.stream()
                        .map(scan -> band.waveform(less(scan.samples(), bare)))
                        .toList(),
                surfaceEcho,
                alongM,
                acrossM,
                backgrounds.size() > 1 ? array.spacingM() : 0,
                peak.standing(),
                peak.onsetNs(),
                peak.peakNs());
        return new BodyContactFit(unfitted, echoes, channels.classifier(), materials, observer);
    }

    private Contact unfitted(
            FocusedDetection detection, ChannelScan nearest, double alongM, double acrossM, double surfaceEcho) {
        FocusedEcho peak = detection.peak();
        Stamp centre = nearest.stamp;
        double topNs = Math.min(
                peak.peakNs(), peak.onsetNs() + RISE_CYCLES * channels.band().cycleNs());
        double index = Math.sqrt(BodyClassifier.fresnelEps(VectorOps.clamp(surfaceEcho, 0, 0.8)));
        return new Contact(
                detection.id,
                centre,
                ChannelLayout.position(centre, alongM - Objects.requireNonNull(centre.distanceM()), acrossM),
                alongM,
                array.spacingKnown() ? acrossM : null,
                Math.max(0, topNs) * Signal.LIGHT_M_PER_NS / (2 * index),
                null,
                null,
                detection.extent(ChannelScan::alongM),
                array.spacingKnown() ? (detection.extent(ChannelScan::channel) + 1) * array.spacingM() : null,
                detection.channels(),
                detection.traces(),
                Contact.Nature.UNEXPLAINED,
                null,
                false,
                List.of(),
                null);
    }

    /** An even choice by offset, from the nearest to the farthest. */
    private static List<ChannelScan> thinned(List<ChannelScan> near) {
        int count = Math.min(MAX_TRACES, near.size());
        return IntStream.range(0, count)
                .mapToObj(j -> near.get(j * near.size() / count))
                .toList();
    }

    /** The antenna's height at a scan, as the same channel's scans just outside the object give it. */
    private static double flankHeightM(ChannelScan scan, List<TrackScan> pass, double alongM, double apertureM) {
        return pass.stream()
                .map(other -> other.channel(scan.channel()))
                .filter(Objects::nonNull)
                .filter(other -> Math.abs(Math.abs(other.alongM() - alongM) / apertureM - 1.5) <= 0.5)
                .mapToDouble(ChannelScan::heightM)
                .average()
                .orElse(scan.heightM());
    }

    private PlacedTrace placed(ChannelScan scan, double flankHeightM, Waveform background) {
        PulseBand band = channels.band();
        double lateNs = 2 * (scan.heightM() - flankHeightM) / Signal.LIGHT_M_PER_NS;
        boolean mispicked = Math.abs(lateNs) > MISPICKED_CYCLES * band.cycleNs();
        double heightM = mispicked ? flankHeightM : scan.heightM();
        double[] samples = scan.samples().clone();
        VectorOps.scale(samples, heightM / scan.heightM());
        return new PlacedTrace(
                new AntennaPlace(scan.alongM(), array.acrossM(scan.channel()), heightM),
                new Waveform(band.timeNs(0) + (mispicked ? lateNs : 0), band.stepNs, samples),
                background);
    }

    private double offsetM(ChannelScan scan, double alongM, double acrossM) {
        return Math.hypot(scan.alongM() - alongM, array.acrossM(scan.channel()) - acrossM);
    }

    private double[] mean(List<ChannelScan> scans) {
        double[] mean = new double[channels.band().samples];
        scans.forEach(scan -> VectorOps.add(mean, 1.0 / scans.size(), scan.samples()));
        return mean;
    }

    private static double[] less(double[] samples, double[] mean) {
        double[] rest = samples.clone();
        VectorOps.add(rest, -1, mean);
        return rest;
    }
}
