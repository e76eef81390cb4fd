package epsr.deploy.cli;

import epsr.simulator.Simulation;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Shows how far the 3D solver has come: one line that is redrawn on a terminal, and a line each tenth in a log. */
final class SolverProgressBar implements Simulation.SolverProgress {
    private static final int WIDTH = 30;

    private final PrintWriter out;
    private final boolean terminal;
    private final LongSupplier clockNs;
    private long startNs;

    SolverProgressBar(PrintWriter out, boolean terminal, LongSupplier clockNs) {
        this.out = out;
        this.terminal = terminal;
        this.clockNs = clockNs;
    }

    @Override
    public void solved(int traces, int total) {
        if (traces == 0) {
            startNs = clockNs.getAsLong();
        } else if (!terminal && 10L * traces / total == 10L * (traces - 1) / total) {
            return;
        }
        int filled = (int) ((long) WIDTH * traces / total);
        String line = "Solving in 3D [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + traces + " of "
                + total + " traces";
        if (traces > 0 && traces < total) {
            long leftS = Math.round((clockNs.getAsLong() - startNs) / 1e9 * (total - traces) / traces);
            line += String.format(Locale.ROOT, ", %d:%02d left", leftS / 60, leftS % 60);
        }
        out.print(terminal ? "\r" + line + "\u001b[K" : line);
        if (!terminal || traces == total) {
            out.println();
        }
        out.flush();
    }
}
