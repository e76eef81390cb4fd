package epsr.deploy.track;

import epsr.inversion.detection.ObjectListener;
import epsr.inversion.detection.SearchObserver;
import epsr.inversion.focus.GroundListener;

/**
 * Hears all that a {@link TrackProcessor} finds: objects, the focused ground ahead, and each channel's coverage. Where
 * stretches overlap, the later one holds.
 */
public interface TrackListener extends ObjectListener, GroundListener, SearchObserver {}
