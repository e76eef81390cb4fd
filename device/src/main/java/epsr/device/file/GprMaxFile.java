package epsr.device.file;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import epsr.inversion.Trace;
import epsr.inversion.Waveform;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The output of gprMax 3 and 4: one model's run, or many merged into a B-scan. Each receiver is a
 * channel; in a model with none, each transmission line is.
 */
final class GprMaxFile implements RadarFile {
    private static final List<String> COMPONENTS = List.of("Ex", "Ey", "Ez", "Hx", "Hy", "Hz", "Ix", "Iy", "Iz");
    /** Of a transmission line that feeds an antenna. The first is what a radar would record. */
    private static final List<String> LINE_OUTPUTS = List.of("Vtotal", "Vinc", "Itotal", "Iinc");

    private static final int SLAB_VALUES = 1 << 18;
    private static final int MAX_TRACES = 1 << 20;
    /** Deflate does no better than this. */
    private static final int MAX_COMPRESSION = 1032;

    private final ReaderDiagnostics diagnostics;
    private final long fileBytes;
    private final List<Group> receivers = new ArrayList<>();
    private int samples;
    private int traces;
    private @Nullable Transposer table;
    private @Nullable FileInfo info;
    private int column;

    private GprMaxFile(Path file) throws IOException {
        diagnostics = new ReaderDiagnostics(file);
        fileBytes = Files.size(file);
    }

    static RadarFile open(Path file, FileOptions options) throws IOException {
        GprMaxFile opened = new GprMaxFile(file);
        if (opened.fileBytes > Integer.MAX_VALUE) {
            throw opened.diagnostics.refuse("is over 2 GB; merge fewer runs, or record fewer components");
        }
        // From a path, jHDF would allocate whatever length the file claims. From a mapping it only takes views.
        try (FileChannel channel = FileChannel.open(file);
                HdfFile hdf = HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, opened.fileBytes))) {
            opened.read(hdf, options.component());
            return opened;
        } catch (InputException | IOException error) {
            opened.close();
            throw error;
        } catch (RuntimeException | StackOverflowError | InternalError error) {
            // These are how jHDF meets a false length, a loop of links or a file cut short.
            opened.close();
            throw opened.diagnostics.garbled("cannot be read as HDF5");
        }
    }

    @Override
    public FileInfo info() {
        return Objects.requireNonNull(info);
    }

    @Override
    public @Nullable Trace next() throws IOException {
        int channels = receivers.size();
        if (table == null || column == traces * channels) {
            return null;
        }
        Stamp stamp = Stamp.of(column % channels, column / channels);
        return new Trace(stamp, new Waveform(0, Objects.requireNonNull(info().intervalNs()), table.column(column++)));
    }

    @Override
    public void close() throws IOException {
        if (table != null) {
            table.close();
        }
    }

    private void read(HdfFile hdf, @Nullable String chosen) throws IOException {
        List<Group> lines = numbered(hdf, "tls", "tl");
        receivers.addAll(numbered(hdf, "rxs", "rx"));
        if (!lines.isEmpty()
                && (receivers.isEmpty() || LINE_OUTPUTS.stream().anyMatch(name -> name.equalsIgnoreCase(chosen)))) {
            receivers.clear();
            receivers.addAll(lines);
        }
        if (receivers.isEmpty() || !(attribute(hdf, "dt") instanceof Number seconds)) {
            throw diagnostics.refuse("has no receiver output of gprMax; add an #rx line to the model and run it again");
        }
        double intervalNs = diagnostics.intervalNs(seconds.doubleValue() * 1e9);
        String component = component(chosen);
        int channels = receivers.size();
        List<Dataset> fields = fields(component);
        Transposer rows = new Transposer(traces * channels);
        table = rows;
        for (int top = 0; top < samples; top += slabRows()) {
            double[][] slab = new double[Math.min(slabRows(), samples - top)][traces * channels];
            for (int channel = 0; channel < channels; channel++) {
                double[] values = slab(fields.get(channel), top);
                for (int k = 0; k < values.length; k++) {
                    slab[k / traces][k % traces * channels + channel] = values[k];
                }
            }
            for (double[] row : slab) {
                rows.add(row);
            }
        }
        diagnostics.detail(FileInfo.COMPONENT, component);
        diagnostics.detail("title", attribute(hdf, "Title") instanceof String title ? title : null);
        diagnostics.detail("gprmax", attribute(hdf, "gprMax") instanceof String version ? version : null);
        info = diagnostics.info("gprmax", channels, traces, samples, intervalNs, 0);
    }

    /** The groups rx1, rx2 and so on, or the like. */
    private List<Group> numbered(HdfFile hdf, String parent, String prefix) {
        List<Group> groups = new ArrayList<>();
        while (child(hdf, parent) instanceof Group all
                && child(all, prefix + (groups.size() + 1)) instanceof Group next) {
            if (groups.size() == ReaderDiagnostics.MAX_CHANNELS) {
                throw diagnostics.tooManyChannels("has " + all.getChildren().size() + " receivers");
            }
            groups.add(next);
        }
        return groups;
    }

    private String component(@Nullable String chosen) {
        List<String> present = Stream.concat(COMPONENTS.stream(), LINE_OUTPUTS.stream())
                .filter(name -> receivers.stream().allMatch(receiver -> child(receiver, name) instanceof Dataset))
                .toList();
        String best = null;
        double most = -1;
        for (String name : present) {
            if (name.equalsIgnoreCase(chosen)) {
                return name;
            }
            double energy =
                    chosen == null && (name.startsWith("E") || name.equals(LINE_OUTPUTS.get(0))) ? energy(name) : -1;
            if (energy > most) {
                most = energy;
                best = name;
            }
        }
        if (best == null) {
            throw diagnostics.refuse(
                    "has no " + (chosen == null ? "electric field" : "component " + MessageText.quote(chosen))
                            + (present.isEmpty()
                                    ? "; run the model with the same outputs for every receiver"
                                    : "; give --component with one of " + String.join(", ", present)));
        }
        return best;
    }

    private double energy(String component) {
        double energy = 0;
        for (Dataset field : fields(component)) {
            for (int top = 0; top < samples; top += slabRows()) {
                for (double value : slab(field, top)) {
                    energy += Double.isFinite(value) ? value * value : 0;
                }
            }
        }
        return energy;
    }

    /** Each receiver's record of a component, whose shape it checks and notes. */
    private List<Dataset> fields(String component) {
        List<Dataset> fields = receivers.stream()
                .map(receiver -> (Dataset) receiver.getChild(component))
                .toList();
        int[] shape = fields.get(0).getDimensions();
        samples = diagnostics.samples(shape.length == 1 || shape.length == 2 ? shape[0] : 0);
        traces = shape.length == 2 ? shape[1] : 1;
        if (traces < 1 || (long) traces * fields.size() > MAX_TRACES) {
            throw diagnostics.garbled(
                    "claims " + traces + " traces a receiver, where epsr reads " + MAX_TRACES + " in all");
        }
        for (Dataset field : fields) {
            long maxBytes = fileBytes * (field.getFilters().isEmpty() ? 1 : MAX_COMPRESSION);
            if (!Arrays.equals(field.getDimensions(), shape)
                    || field.getSizeInBytes() > maxBytes
                    || !(field.getJavaType() == float.class || field.getJavaType() == double.class)) {
                throw diagnostics.garbled("has a record of " + component + " of an impossible size or type");
            }
        }
        return fields;
    }

    private int slabRows() {
        return Math.max(1, SLAB_VALUES / (traces * receivers.size()));
    }

    /** Some time steps of all of a receiver's traces, step by step. */
    private double[] slab(Dataset field, int top) {
        int rows = Math.min(slabRows(), samples - top);
        Object[] parts = rows == samples
                ? new Object[] {field.getDataFlat()}
                : field.getDimensions().length == 1
                        ? new Object[] {field.getData(new long[] {top}, new int[] {rows})}
                        : (Object[]) field.getData(new long[] {top, 0}, new int[] {rows, traces});
        double[] values = new double[rows * traces];
        int at = 0;
        for (Object part : parts) {
            if (part instanceof float[] floats) {
                for (float value : floats) {
                    values[at++] = value;
                }
            } else {
                System.arraycopy(part, 0, values, at, Array.getLength(part));
                at += Array.getLength(part);
            }
        }
        return values;
    }

    /** Links are not followed, since they may lead to other files. */
    private static @Nullable Node child(Group group, String name) {
        Node child = group.getChildren().get(name);
        return child == null || child.isLink() ? null : child;
    }

    private static @Nullable Object attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null || !attribute.isScalar() ? null : attribute.getData();
    }
}
