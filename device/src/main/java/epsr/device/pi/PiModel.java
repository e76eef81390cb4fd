package epsr.device.pi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A Raspberry Pi as its firmware names it, such as "Raspberry Pi 5 Model B Rev 1.0". */
public record PiModel(String name) {
    private static final Path DEVICE_TREE = Path.of("/proc/device-tree/model");

    /** Null on any other machine. */
    public static @Nullable PiModel read() {
        try {
            String name =
                    Files.readString(DEVICE_TREE, StandardCharsets.ISO_8859_1).replace("\0", "");
            return name.contains("Raspberry Pi") ? new PiModel(name) : null;
        } catch (IOException noDeviceTree) {
            return null;
        }
    }

    /** Whether /dev/serial0 is a debug connector, and the header's UART is /dev/ttyAMA0: so on the Pi 5 family. */
    public boolean hasDebugUart() {
        return name.matches("Raspberry Pi (Compute Module )?5(00)?\\b.*");
    }
}
