package epsr.device.live;

import epsr.device.SourceHealth;
import epsr.device.SourceHealth.Motion;
import org.jspecify.annotations.Nullable;

/** The health of one device. Its reader counts; any thread may look. */
public final class DeviceCounters {
    private boolean connected;
    private long heard;
    private long lost;
    private long corrupt;
    private long duplicates;
    private long reconnects;
    private long restarts;
    private @Nullable Double distanceM;
    private @Nullable String fault;

    /** The device said something sound. */
    public synchronized void heard() {
        if (!connected && heard > 0) {
            reconnects++;
        }
        heard++;
        connected = true;
        fault = null;
    }

    /** The device's own odometer, from any frame that carries it. */
    public synchronized void travelled(double metres) {
        distanceM = metres;
    }

    public synchronized void lost(long traces) {
        lost += traces;
    }

    public synchronized void corrupt() {
        corrupt++;
    }

    public synchronized void duplicate() {
        duplicates++;
    }

    public synchronized void restart() {
        restarts++;
    }

    public synchronized SourceHealth health() {
        return new SourceHealth(
                connected, lost, corrupt, duplicates, reconnects, restarts, new Motion(distanceM, null, 0), fault);
    }

    synchronized long timesHeard() {
        return heard;
    }

    synchronized void down(String why) {
        connected = false;
        distanceM = null;
        fault = why;
    }
}
