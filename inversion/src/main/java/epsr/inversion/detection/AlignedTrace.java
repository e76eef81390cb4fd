package epsr.inversion.detection;

/**
 * A trace on the axis of a {@link PulseBand}, scaled so that a metal plate on the ground would give a peak of one.
 *
 * @param samples never changed once made
 * @param heightM of the antenna above the surface
 */
@SuppressWarnings("ArrayRecordComponent")
record AlignedTrace(double[] samples, double heightM) {}
