package epsr.device.source;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.util.List;
import java.util.function.Function;

/** A source of traces as a user names it, such as {@code tcp://radar:5600}. Its {@code toString} gives that text. */
public sealed interface SourceSpec permits FileSpec, SceneSpec, RadarSpec {
    /** Every kind of source. A new radar is a {@link RadarSpec} and a line here. */
    List<SourceKind> KINDS = List.of(
            new SourceKind("file:PATH", FileSpec::parse),
            new SourceKind("sim:SCENE", SceneSpec::new),
            new SourceKind("tcp://HOST:PORT", TcpRadar::parse),
            new SourceKind("udp://ADDRESS:PORT", UdpRadar::parse),
            new SourceKind("spi:BUS.CS", SpiRadar::parse),
            new SourceKind("nanovna:DEVICE", NanoVnaRadar::new));

    /**
     * One kind of source.
     *
     * @param form as help shows it; up to its colon it is the prefix
     * @param parser takes the text after the colon
     */
    record SourceKind(String form, Function<String, SourceSpec> parser) {}

    /** Refuses a text that names no source. Opens nothing. */
    static SourceSpec parse(String text) {
        return parse(text, KINDS);
    }

    static SourceSpec parse(String text, List<SourceKind> kinds) {
        int start = text.indexOf(':') + 1;
        for (SourceKind kind : kinds) {
            if (start > 0 && start < text.length() && kind.form().regionMatches(true, 0, text, 0, start)) {
                return kind.parser().apply(text.substring(start));
            }
        }
        List<String> forms = kinds.stream().map(SourceKind::form).toList();
        throw new InputException(MessageText.quote(text) + " is not a source; give "
                + String.join(", ", forms.subList(0, forms.size() - 1)) + " or " + forms.get(forms.size() - 1));
    }
}
