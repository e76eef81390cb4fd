package epsr.deploy.track;

import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundListener;
import epsr.inversion.focus.GroundStrip;
import org.jspecify.annotations.Nullable;

/** Joins up a forward-looking array's stretches, and gives each to every channel, since all look at the same swath. */
final class SwathStretches implements GroundListener {
    private final int channels;
    private final GroundListener out;
    private @Nullable Stretch open;

    SwathStretches(int channels, GroundListener out) {
        this.channels = channels;
        this.out = out;
    }

    @Override
    public void stretch(Stretch stretch) {
        if (open != null && open.joins(stretch)) {
            open = open.with(stretch);
        } else {
            report(true);
            open = stretch;
        }
    }

    /** Gives out the stretch that is still growing. */
    void report(boolean evenIfUnexamined) {
        if (open != null && (evenIfUnexamined || open.examined())) {
            for (int channel = 0; channel < channels; channel++) {
                out.stretch(open.ofChannel(channel));
            }
            open = null;
        }
    }

    @Override
    public void strip(GroundStrip strip) {
        out.strip(strip);
    }

    @Override
    public void odometry(@Nullable String problem) {
        out.odometry(problem);
    }
}
