package epsr.deploy.velocity;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A stored survey that {@link PipeSurveys} or {@link LayeredGather} made, with its truth. */
public record FullWaveSurvey(Map<String, String> header, List<double[]> traces) {
    /** Each ground at three offsets. The method was developed on the seeds before these. */
    public static final List<String> PIPES = IntStream.rangeClosed(13, 22)
            .boxed()
            .flatMap(seed -> IntStream.of(2, 8, 14).mapToObj(cells -> "pipe-" + seed + "-" + cells + ".txt"))
            .toList();

    public static FullWaveSurvey read(String name) throws IOException {
        try (InputStream in = FullWaveSurvey.class.getResourceAsStream(name)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            return new FullWaveSurvey(
                    Arrays.stream(lines.get(0).split(" "))
                            .map(pair -> pair.split("="))
                            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
                    lines.stream()
                            .skip(1)
                            .map(line -> Arrays.stream(line.split(" "))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .toList());
        }
    }

    public double truth(String key) {
        return Double.parseDouble(header.get(key));
    }

    /** The whole line across a pipe, from its stored half. */
    public FullWaveSurvey mirrored() {
        List<double[]> whole = new ArrayList<>(traces.subList(1, traces.size()));
        Collections.reverse(whole);
        whole.addAll(traces);
        return new FullWaveSurvey(header, whole);
    }

    public double middleM() {
        return truth("spacing_m") * (traces.size() - 1) / 2;
    }

    /** Adds white noise whose deviation is a share of the echo above the pipe. */
    public FullWaveSurvey withNoise(double share) {
        double[] above = traces.get(traces.size() / 2);
        double echo = IntStream.range(0, above.length)
                .mapToDouble(k -> Math.abs(above[k] - traces.get(0)[k]))
                .max()
                .orElseThrow();
        Random random = new Random(1);
        return new FullWaveSurvey(
                header,
                traces.stream()
                        .map(trace -> Arrays.stream(trace)
                                .map(value -> value + share * echo * random.nextGaussian())
                                .toArray())
                        .toList());
    }

    public Path writeCsv(Path file) throws IOException {
        StringBuilder text = new StringBuilder("time_ns");
        IntStream.range(0, traces.size()).forEach(i -> text.append(",trace").append(i));
        for (int k = 0; k < traces.get(0).length; k++) {
            text.append('\n').append(k * truth("interval_ns"));
            for (double[] trace : traces) {
                text.append(',').append(trace[k]);
            }
        }
        return Files.writeString(file, text + "\n");
    }
}
