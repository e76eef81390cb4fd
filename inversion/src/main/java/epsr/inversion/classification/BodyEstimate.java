package epsr.inversion.classification;

import epsr.inversion.Interval;
import epsr.inversion.Waveform;
import epsr.inversion.model.body.RoundBody;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the full-wave fit says of one object.
 *
 * @param body the likeliest body of the kind that is reported
 * @param eps over all bodies that fit; null for metal. It reaches the upper bound if metal is not ruled out
 * @param explained whether the body accounts for most of the echo. If not, nothing else here is to be trusted
 * @param measured the traces less bare ground, the nearest first, against the time from the surface's echo
 * @param fitted the body's echo in each
 */
public record BodyEstimate(
        RoundBody body,
        double alongM,
        double acrossM,
        @Nullable Interval eps,
        boolean explained,
        List<Waveform> measured,
        List<Waveform> fitted) {}
