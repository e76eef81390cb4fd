package epsr.simulator.emulator;

import java.io.Closeable;

/** The device's end of a link on which it does all the talking. */
interface DeviceWire extends Closeable {
    String spec();

    /** Waits until someone reads, if the link can tell, or until it is closed. */
    default void awaitReader() throws InterruptedException {}

    /** Returns whether the bytes went out. */
    boolean send(byte[] bytes);

    /** Pulls the cable, or puts it back. Nothing is sent while it is out. */
    default void plug(boolean in) {}
}
