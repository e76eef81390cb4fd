package epsr.device.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Loads jSerialComm's native library from a folder that only this user can write. Left to itself it loads whatever lies
 * under a fixed name in the shared temporary folder, which any user could put there before root runs a calibration.
 */
final class SerialLibrary {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    private static boolean loaded;

    private SerialLibrary() {}

    /** Must come before any other use of jSerialComm. The hook runs at exit, before the library shuts its ports. */
    static synchronized void load(Runnable hook) throws IOException {
        if (loaded) {
            return;
        }
        String shared = System.getProperty(TEMPORARY_FOLDER);
        Path own = Files.createTempDirectory("epsr-serial");
        // The library has no setting of its own for this, and reads the property once, as its class is initialised.
        System.setProperty(TEMPORARY_FOLDER, own.toString());
        try {
            SerialPort.addShutdownHook(new Thread(hook, "epsr-serial-exit"));
            loaded = true;
        } finally {
            System.setProperty(TEMPORARY_FOLDER, shared);
            try (Stream<Path> files = Files.walk(own)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
