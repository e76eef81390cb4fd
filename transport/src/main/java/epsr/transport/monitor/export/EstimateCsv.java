package epsr.transport.monitor.export;

import epsr.inversion.Interval;
import epsr.inversion.Position;
import epsr.transport.monitor.feed.MessageSink;
import epsr.transport.monitor.feed.ReceivedMessage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Estimates as CSV, one row each. */
public final class EstimateCsv implements MessageSink {
    private static final String HEADER = "unit,run,channel,seq,time,lat,lon,distance_m,status,method,reach_m,misfit,"
            + "apparent,layers,surface_top_m,surface_thickness_m,surface_eps,surface_eps_low,surface_eps_high,"
            + "surface_metal,target_top_m,target_thickness_m,target_eps,target_eps_low,target_eps_high,target_metal,"
            + "target_contrast\n";

    /**
     * Where a spreadsheet could start a formula: at the start, and after a semicolon, which some locales split at with
     * no regard for quotes. The full-width signs count in some locales too.
     */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final int BATCH_CHARS = 64 << 10;

    private final ExportFile file;
    private final StringBuilder rows = new StringBuilder();

    /**
     * Creates the file, or carries on an earlier export.
     *
     * @throws epsr.inversion.InputException if it cannot be written or holds something else
     */
    public EstimateCsv(Path path) throws IOException {
        file = ExportFile.open(path, HEADER, "");
        if (!file.endsWith("\n")) {
            rows.append('\n');
        }
    }

    @Override
    public void accept(ReceivedMessage message) throws IOException {
        if (message instanceof ReceivedMessage.Estimate estimate) {
            row(estimate);
            if (rows.length() > BATCH_CHARS) {
                flush();
            }
        }
    }

    @Override
    public void flush() throws IOException {
        String batch = rows.toString();
        rows.setLength(0);
        file.add(batch);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            flush();
            file.sync();
        }
    }

    private void row(ReceivedMessage.Estimate estimate) {
        Position position = estimate.position();
        ReceivedMessage.Layer target = estimate.target();
        text(estimate.unit());
        text(estimate.run());
        plain(estimate.channel());
        plain(estimate.seq());
        text(estimate.time());
        number(position == null ? null : position.latDeg());
        number(position == null ? null : position.lonDeg());
        number(estimate.distanceM());
        text(estimate.status());
        text(estimate.method());
        number(estimate.reachM());
        number(estimate.misfit());
        plain(estimate.apparent());
        plain(estimate.layers().size());
        layer(estimate.layers().isEmpty() ? null : estimate.layers().get(0));
        layer(target);
        number(target == null ? null : target.contrast());
        rows.setCharAt(rows.length() - 1, '\n');
    }

    private void layer(ReceivedMessage.@Nullable Layer layer) {
        if (layer == null) {
            rows.append(",,,,,,");
            return;
        }
        Interval eps = layer.eps();
        number(layer.topM());
        number(layer.thicknessM());
        number(eps == null ? null : eps.value());
        number(eps == null ? null : eps.low());
        number(eps == null ? null : eps.high());
        plain(layer.metal());
    }

    private void number(@Nullable Double value) {
        plain(
                value == null || !Double.isFinite(value)
                        ? ""
                        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    private void text(@Nullable String value) {
        if (value == null) {
            plain("");
            return;
        }
        String safe = FORMULA.matcher(CONTROL.matcher(value).replaceAll(" ")).replaceAll("$1'");
        plain('"' + safe.replace("\"", "\"\"") + '"');
    }

    private void plain(Object value) {
        rows.append(value).append(',');
    }
}
