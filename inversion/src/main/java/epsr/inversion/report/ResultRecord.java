package epsr.inversion.report;

import epsr.inversion.Estimate;
import epsr.inversion.Stamp;

/**
 * The result record: one trace's estimate, as it is printed and published.
 *
 * @param unit the appliance's name
 * @param run changes at each start, so that unit, run, channel and seq identify a trace
 */
public record ResultRecord(String unit, String run, Stamp stamp, Estimate estimate) {}
