package epsr.inversion.detection;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;

/**
 * A trace with its 1D estimate.
 *
 * @param index how many traces the search had taken before it
 */
record EstimatedTrace(Trace trace, Estimate estimate, long index) {
    Stamp stamp() {
        return trace.stamp();
    }
}
