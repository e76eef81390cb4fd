package epsr.simulator.emulator;

/**
 * What an emulator has done.
 *
 * @param numbered the traces that the device took; it takes none while it restarts
 * @param delivered those that it sent whole, to a reader as far as it could tell
 */
public record EmulatorCounters(long numbered, long delivered, long faults) {}
