package epsr.deploy.bench;

import java.util.Locale;

/** What can be measured. They run in this order, so that Java compiles the default method before it meets others. */
public enum BenchPart {
    CHAIN(true, "The whole chain on one warm thread"),
    STAGES(true, "Mean time by stage"),
    FILE(true, "From a trace CSV to JSON, on one warm thread"),
    THREADS(true, "Offline throughput, with JSON records"),
    LENGTH(false, "Cost against trace length"),
    SOLVERS(false, "The solvers alone, on a bump of 15 at 300 samples"),
    SEARCH(false, "Looking down, the search for objects after the chain, on one warm thread"),
    FDTD(false, "The full-wave kernels"),
    FOCUSING(false, "Looking ahead, from traces to contacts, on one warm thread"),
    METHODS(true, "The whole chain by method"),
    DEADLINE(true, "Under a deadline, on one warm thread"),
    ALLOCATION(true, "Bytes allocated a trace, by stage"),
    APPLIANCE(false, "The appliance, from a TCP radar to an MQTT subscriber");

    private final boolean takesFile;
    private final String title;

    BenchPart(boolean takesFile, String title) {
        this.takesFile = takesFile;
        this.title = title;
    }

    /** Whether it can be measured on a user's traces. The others bring their own. */
    public boolean takesFile() {
        return takesFile;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String title() {
        return title;
    }
}
