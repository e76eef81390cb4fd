package epsr.inversion.detection;

import epsr.inversion.Waveform;
import java.util.List;

/** Sees the evidence behind a {@link DownwardSearch}'s contacts, for display. Times count from the surface's echo. */
public interface SearchObserver {
    SearchObserver NONE = new SearchObserver() {};

    /** Whether {@link #focused} is to be called, which costs a copy of each scan. */
    default boolean wantsFocused() {
        return false;
    }

    /** The focused ground under one scan, in standard deviations of the clutter. It comes on the search's thread. */
    default void focused(int channel, double distanceM, Waveform overClutter) {}

    /**
     * An object's traces less bare ground, the nearest first, and the fitted body's echo in each, as shares of a plate's
     * echo. It comes on the thread that ran the fit, just before the contact is returned.
     */
    default void fitted(Contact contact, List<Waveform> measured, List<Waveform> fitted) {}
}
