package epsr.transport.monitor.page;

import epsr.transport.monitor.fleet.ViewRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of a request from the page. One that is absent or unusable is null. */
final class PageQuery {
    private static final double USUAL_SPAN_M = 20;

    private final Map<String, String> values = new HashMap<>();

    /** The server has already refused a query with a broken escape. */
    PageQuery(@Nullable String query) {
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isEmpty()) {
                values.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            }
        }
    }

    @Nullable
    String text(String name) {
        return values.get(name);
    }

    /** A whole number; zero if there is none. */
    long count(String name) {
        String text = values.getOrDefault(name, "");
        return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
    }

    private @Nullable Double number(String name) {
        String text = values.getOrDefault(name, "");
        return text.matches("-?[0-9]{1,12}(\\.[0-9]{1,20})?") ? Double.valueOf(text) : null;
    }

    ViewRequest view() {
        Double channel = number("channel");
        return new ViewRequest(
                text("run"),
                channel == null ? null : channel.intValue(),
                number("from"),
                "all".equals(text("span")) ? null : Objects.requireNonNullElse(number("span"), USUAL_SPAN_M),
                "all".equals(text("map")),
                text("object_run"),
                count("object"));
    }
}
