package epsr.inversion.focus;

/**
 * One look at the ground: the polar image of one scan, and where the vehicle was.
 *
 * @param cells as {@link Beamformer#form} gives them; never changed afterwards
 * @param share of the array's channels that went into it
 */
@SuppressWarnings("ArrayRecordComponent") // A list of boxed values would be ten times slower to interpolate.
record ScanImage(Pose pose, float[] cells, float share) {}
