package epsr.deploy.track;

import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.Stretch;
import epsr.inversion.focus.GroundStrip;

/** Hears all that a {@link TrackProcessor} finds: objects, coverage, and the focused ground ahead. */
public interface TrackListener extends ObjectListener {
    /** Where stretches overlap, the later one holds. */
    void stretch(Stretch stretch);

    void strip(GroundStrip strip);
}
