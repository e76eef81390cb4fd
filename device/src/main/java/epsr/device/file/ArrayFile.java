package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.device.text.TomlSection;
import epsr.inversion.focus.ArrayGeometry;
import epsr.inversion.focus.ArrayGeometry.AntennaPair;
import epsr.inversion.focus.ArrayGeometry.PhaseCentre;
import java.nio.file.Path;
import java.util.List;

/** The array file: a TOML table {@code [[channel]]} for each channel, with the places of its two antennas. */
public final class ArrayFile {
    /** No vehicle carries an antenna further from its reference point, so a larger number is not in metres. */
    private static final double MAX_OFFSET_M = 20;

    /** From lower down, the ground ahead is seen at too flat an angle to echo. */
    private static final double MIN_HEIGHT_M = 0.2;

    private ArrayFile() {}

    public static ArrayGeometry read(Path file) {
        return read(TomlSection.read(file));
    }

    /** Reads the text of an array file, such as a simulated radar gives. The name is for messages. */
    public static ArrayGeometry parse(String name, String text) {
        return read(TomlSection.parse(name, text));
    }

    private static ArrayGeometry read(TomlSection root) {
        List<AntennaPair> pairs = root.tables("channel").stream()
                .map(channel -> new AntennaPair(antenna(channel, "tx"), antenna(channel, "rx")))
                .toList();
        root.finish();
        if (pairs.isEmpty()) {
            throw root.refuse("channel", "is missing; give a table [[channel]] with tx and rx for each channel");
        }
        return root.at("channel", () -> new ArrayGeometry(pairs));
    }

    private static PhaseCentre antenna(TomlSection channel, String key) {
        List<Double> place = channel.numbers(key, -MAX_OFFSET_M, MAX_OFFSET_M).required();
        if (place.size() != 3) {
            throw channel.refuse(
                    key,
                    "has " + place.size() + " numbers; give [right, ahead, up] in metres, with decimal points and"
                            + " not commas");
        }
        if (place.get(2) < MIN_HEIGHT_M) {
            throw channel.refuse(
                    key,
                    "is " + MessageText.number(place.get(2)) + " m above the ground; give [right, ahead, up] with a"
                            + " height of " + MIN_HEIGHT_M + " m or more");
        }
        return new PhaseCentre(place.get(0), place.get(1), place.get(2));
    }
}
