package epsr.deploy.cli;

import epsr.inversion.InputException;
import epsr.simulator.AntennaView;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** Lets a person, or a script, type what a served radar's antenna is shown, to rehearse a calibration. */
final class ViewKeyboard implements Supplier<AntennaView> {
    private volatile AntennaView view;

    ViewKeyboard(AntennaView first) {
        view = first;
    }

    @Override
    public AntennaView get() {
        return view;
    }

    /** Reads a view from each line, on a thread of its own. When the input ends, the last view stays. */
    Thread listen(InputStream keys, PrintWriter out) {
        out.println("Showing " + view.label() + ". Type sky, plate, ground or drive, and Enter, to change that.");
        Thread thread = new Thread(() -> read(keys, out), "view-keyboard");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void read(InputStream keys, PrintWriter out) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(keys, StandardCharsets.UTF_8));
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    view = line.isBlank() ? view : AntennaView.named(line);
                    out.println("Showing " + view.label());
                } catch (InputException mistyped) {
                    out.println(mistyped.getMessage());
                }
            }
        } catch (IOException error) {
            out.println("The keyboard cannot be read, so " + view.label() + " stays: " + error.getMessage());
        }
    }
}
