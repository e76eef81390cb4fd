package epsr.inversion.calibration;

import epsr.inversion.Estimate;
import epsr.inversion.InputException;
import epsr.inversion.Inverter;
import epsr.inversion.Layer;
import epsr.inversion.Settings;
import epsr.inversion.Signal;
import epsr.inversion.Status;
import epsr.inversion.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks one channel's calibration recordings, and measures their quality. */
public final class ChannelChecks {
    private static final double GOOD_SNR_DB = 30;
    private static final double MAX_SNR_DB = 120;
    private static final double GOOD_REPEAT_PERCENT = 2;
    private static final double WORST_REPEAT_PERCENT = 15;

    private final ChannelRecordings signals;
    private final StandardEcho echo;
    private final CalibrationQuality figures;

    private final List<String> doubts = new ArrayList<>();

    /**
     * Makes the checks.
     *
     * @param ground what the channel sees once the plate is taken away
     * @throws InputException if the channel is unfit to measure with
     */
    public ChannelChecks(
            CalibrationStandard standard,
            AlignedAverage with,
            @Nullable AlignedAverage without,
            @Nullable AlignedAverage ground) {
        String name = standard.name();
        Signal signal = with.signal();
        Signal air = without == null ? null : without.signal();
        signals = ChannelRecordings.inOrder(standard, signal, air);
        // The inverter has checks of its own, which are better failed here than on the vehicle.
        Inverter inverter = new Inverter(
                Settings.builder()
                        .calibration(standard.calibration(signal, air))
                        .build(),
                signal,
                () -> 0);
        echo = new StandardEcho(signal, air);
        if (!echo.present()) {
            throw new InputException(
                    "the " + name + " recording holds no echo above its noise and drift; record it with the " + name
                            + " in the beam");
        }
        boolean many = with.count() > 1;
        Double repeat = many ? 100 * with.spread(echo.values) : null;
        if (repeat != null && repeat > WORST_REPEAT_PERCENT) {
            throw new InputException("the " + name + "'s echo changes by " + Math.round(repeat)
                    + "% from trace to trace; keep everything still, and record it again");
        }
        figures = new CalibrationQuality(
                with.count(),
                with.leftOut(),
                echo.lowHz / 1e6,
                echo.highHz / 1e6,
                Math.min(MAX_SNR_DB, 20 * Math.log10(echo.size / (many ? with.noise() : echo.noise))),
                repeat,
                many && signal instanceof Waveform ? 1000 * with.jitterNs() : null,
                ground == null ? null : surfaceEps(inverter, ground.signal()));
        noteDoubts(standard);
    }

    public ChannelRecordings recordings() {
        return signals;
    }

    public CalibrationQuality quality() {
        return figures;
    }

    /** Warnings, each one line. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    /** The peak of the standard's echo, in the radar's units. */
    public double echoSize() {
        return echo.size;
    }

    /** Refuses, or doubts, a plate's echo that is much weaker than that of the array's strongest channel. */
    public void compareWithNeighbour(ChannelChecks strongest) {
        note(MetalChecks.compareWithNeighbour(echo, strongest.echo));
    }

    /** Refuses, or doubts, a plate's echo that differs much from this channel's in the named earlier calibration. */
    public void compareWithEarlier(@Nullable ChannelRecordings earlier, String file) {
        if (earlier != null && StandardEcho.canBeFound(earlier.echo(), earlier.air())) {
            note(MetalChecks.compareWithEarlier(echo, new StandardEcho(earlier.echo(), earlier.air()), file));
        }
    }

    private void note(@Nullable String doubt) {
        if (doubt != null) {
            doubts.add(doubt);
        }
    }

    /** Null, with a doubt, if the calibration does not explain the ground. */
    private @Nullable Double surfaceEps(Inverter inverter, Signal ground) {
        if (!StandardEcho.canBeFound(ground, signals.echo())) {
            throw new InputException("the ground recording has " + ground + " but the plate recording has "
                    + signals.echo() + "; record both with the same radar settings");
        }
        MetalChecks.requireAboveGround(echo, new StandardEcho(ground, signals.air()));
        Estimate estimate = inverter.invert(ground);
        if (estimate.status() == Status.CONVERGED && estimate.layers().get(0) instanceof Layer.Dielectric top) {
            return top.eps().value();
        }
        doubts.add("the ground gives no permittivity (" + estimate.status().label()
                + "); check --spreading, and that the ground is plain and in range");
        return null;
    }

    private void noteDoubts(CalibrationStandard standard) {
        if (figures.snrDb() < GOOD_SNR_DB) {
            doubts.add("the echo is only " + Math.round(figures.snrDb())
                    + " dB above the noise; raise the gain, or stack traces");
        }
        Double repeat = figures.repeatPercent();
        if (repeat != null && repeat > GOOD_REPEAT_PERCENT) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "the echo changes by %.1f%% from trace to trace; steady the mount, and let the radar warm up",
                    repeat));
        }
        note(PlateDistanceCheck.doubt(standard, signals.echo(), signals.air()));
    }
}
