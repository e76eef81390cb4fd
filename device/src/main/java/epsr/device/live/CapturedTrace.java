package epsr.device.live;

import epsr.inversion.Trace;

/** A radar's trace and the moment, on this machine's monotonic clock, at which it was taken. */
public record CapturedTrace(Trace trace, long momentNs) {}
