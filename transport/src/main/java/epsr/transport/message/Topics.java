package epsr.transport.message;

import epsr.inversion.InputException;
import java.util.regex.Pattern;

/** The topics of one unit. Making one checks that the name cannot add a topic level or a wildcard. */
public record Topics(String unit) {
    /** The filter for all that every unit publishes. */
    public static final String FLEET = "epsr/+/#";

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,63}");

    public Topics {
        // Paho cannot send characters from U+FDD0 up.
        if (!NAME.matcher(unit).matches() || unit.codePoints().anyMatch(c -> c >= 0xFDD0)) {
            throw new InputException("the unit name '" + unit.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")
                    + "' cannot be part of a topic; use up to 64 letters, digits, '.', '_' and '-',"
                    + " starting with a letter or digit");
        }
    }

    /** The filter for all that this unit publishes. */
    public String all() {
        return under("#");
    }

    public String estimate(int channel) {
        return estimateLevel() + channel;
    }

    /** What the topic of every channel's estimates starts with. */
    public String estimateLevel() {
        return under("estimate/");
    }

    public String profile(int channel) {
        return under("profile/" + channel);
    }

    public String contact() {
        return under("contact");
    }

    public String estimates() {
        return under("estimates");
    }

    public String alert() {
        return under("alert");
    }

    public String coverage() {
        return under("coverage");
    }

    public String contacts() {
        return under("contacts");
    }

    public String contacts(int slot) {
        return under("contacts/" + slot);
    }

    public String survey(int slot) {
        return under("survey/" + slot);
    }

    public String fit(int slot) {
        return under("fit/" + slot);
    }

    public String ground() {
        return under("ground");
    }

    public String status() {
        return under("status");
    }

    public String command() {
        return under("command");
    }

    public String reply() {
        return under("reply");
    }

    private String under(String rest) {
        return "epsr/" + unit + "/" + rest;
    }
}
