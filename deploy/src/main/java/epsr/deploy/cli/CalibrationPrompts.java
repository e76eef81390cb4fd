package epsr.deploy.cli;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * Talks to the person who is holding the antenna.
 *
 * @param waitS how long each task is given; null to wait for Enter
 */
record CalibrationPrompts(PrintWriter err, @Nullable Double waitS) {
    void say(String line) {
        err.println(line);
    }

    void warn(String line) {
        say("epsr: warning: " + line);
    }

    /** Sets a task, and returns once it is done. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
    void ask(String task) throws IOException, InterruptedException {
        if (waitS != null) {
            say(task + " Recording starts in " + MessageText.number(waitS) + " s.");
            pause();
            return;
        }
        InputStream keys = System.in;
        if (System.console() != null) {
            // An impatient second Enter must not answer the next question.
            keys.readNBytes(keys.available());
        }
        say(task + " Then stand clear and press Enter.");
        for (int key = keys.read(); key != '\n'; key = keys.read()) {
            if (key < 0) {
                throw new InputException("the input ended with no Enter; in a script give --wait SECONDS, or make each"
                        + " recording with --record");
            }
        }
    }

    void pause() throws InterruptedException {
        if (waitS != null) {
            Thread.sleep(Math.round(1000 * waitS));
        }
    }
}
