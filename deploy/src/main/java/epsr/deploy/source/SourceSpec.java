package epsr.deploy.source;

import epsr.device.link.Endpoint;
import epsr.device.spi.SpiAddress;
import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;

/** A source as a user names it. */
sealed interface SourceSpec {
    record File(Path path) implements SourceSpec {}

    record Scene(String nameOrPath) implements SourceSpec {}

    record Tcp(Endpoint radar) implements SourceSpec {}

    record Udp(Endpoint own) implements SourceSpec {}

    record Spi(SpiAddress address) implements SourceSpec {}

    record NanoVna(String device) implements SourceSpec {}

    static SourceSpec parse(String text) {
        int colon = text.indexOf(':');
        String rest = text.substring(colon + 1);
        String kind = colon < 0 || rest.isEmpty() ? "" : text.substring(0, colon);
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "file" -> new File(path(rest));
            case "sim" -> new Scene(rest);
            case "tcp" -> new Tcp(Endpoint.parse(text));
            case "udp" -> new Udp(Endpoint.parse(text));
            case "spi" -> new Spi(SpiAddress.parse(rest));
            case "nanovna" -> new NanoVna(rest);
            default ->
                throw new InputException(MessageText.quote(text) + " is not a source; give file:PATH, sim:SCENE,"
                        + " tcp://HOST:PORT, udp://ADDRESS:PORT, spi:BUS.CS or nanovna:DEVICE");
        };
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException error) {
            throw new InputException(MessageText.quote(text) + " is not a file's name; check its characters", error);
        }
    }
}
