package epsr.transport.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.inversion.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactStoreTest {
    private static final Position PLACE = new Position(47.1, 8.5, null);
    private static final DriveCheckpoint DRIVE = new DriveCheckpoint("b41f09", 4, 11.5, 13, PLACE, false);

    @TempDir
    Path folder;

    private static byte[] message(long id, String nature) {
        return ("{\"id\":" + id + ",\"nature\":\"" + nature + "\",\"position\":{\"lat\":47.1,\"lon\":8.5}}")
                .getBytes(UTF_8);
    }

    private static List<String> texts(List<byte[]> messages) {
        return messages.stream().map(bytes -> new String(bytes, UTF_8)).toList();
    }

    /** The log as a kill would leave it: one contact sent, one just published, and one detection open. */
    private byte[] killedLog() throws IOException {
        try (ContactStore store = new ContactStore(folder.resolve("killed"))) {
            store.open(store.newId(), message(0, "unexplained"));
            store.add(0, message(0, "metal"));
            store.sync();
            store.sync();
            store.add(store.newId(), message(1, "dielectric"));
            store.open(store.newId(), message(2, "unexplained"));
            store.open(0, message(0, "seen again"));
            store.checkpoint(DRIVE);
            return Files.readAllBytes(folder.resolve("killed/log.v1"));
        }
    }

    private ContactStore reopen(byte[] log) throws IOException {
        Files.write(folder.resolve("log.v1"), log);
        return new ContactStore(folder);
    }

    private static void assertRecovered(ContactStore store) {
        assertThat(texts(store.earlier())).isEqualTo(texts(List.of(message(0, "metal"))));
        assertThat(texts(store.unreported()))
                .isEqualTo(texts(List.of(message(1, "dielectric"), message(2, "unexplained"))));
        assertThat(store.earlierDrive()).isEqualTo(DRIVE);
        assertThat(store.newId()).isGreaterThan(2);
        assertThat(new EarlierContacts(store).at(PLACE)).isZero();
        assertThat(new EarlierContacts(store).at(new Position(47.10001, 8.5, null)))
                .isNull();
    }

    @Test
    void whatWasOpenAtAKillIsReportedOnceAndThenKept() throws IOException {
        try (ContactStore store = reopen(killedLog())) {
            assertRecovered(store);
        }
        try (ContactStore store = new ContactStore(folder)) {
            assertThat(store.unreported()).isEmpty();
            assertThat(store.earlier()).hasSize(3);
        }
    }

    @Test
    void opensVersionOne() throws IOException {
        try (ContactStore store = reopen(Files.readAllBytes(Path.of("src/test/resources/contacts-v1/log.v1")))) {
            assertRecovered(store);
        }
    }

    @Test
    void idsRunOnAfterAStopAndNeverRepeatWhereverAPowerCutTearsTheLog() throws IOException {
        byte[] log = killedLog();
        try (ContactStore store = new ContactStore(folder.resolve("killed"))) {
            assertThat(store.newId()).isEqualTo(3);
        }
        // The first line was forced to the disk before any id was given.
        for (int length = new String(log, UTF_8).indexOf('\n', 1); length < log.length; length += 23) {
            try (ContactStore store = reopen(Arrays.copyOf(log, length))) {
                assertThat(store.newId()).isGreaterThan(2);
            }
        }
    }

    @Test
    void keepsTheLatestContactsInALogOfBoundedSize() throws IOException {
        int count = 3 * ContactStore.MAX_CONTACTS;
        try (ContactStore store = new ContactStore(folder)) {
            for (int id = 0; id < count; id++) {
                store.open(id, message(id, "unexplained"));
                store.add(id, message(id, "metal"));
            }
            store.sync();
            assertThat(Files.readAllLines(folder.resolve("log.v1"))).hasSizeLessThan(count);
        }
        try (ContactStore store = new ContactStore(folder)) {
            assertThat(store.earlier())
                    .hasSize(ContactStore.MAX_CONTACTS)
                    .last()
                    .isEqualTo(message(count - 1, "metal"));
        }
    }

    @Test
    void aDiskThatFailsIsAFaultAndLosesNothingOnceItMends() throws IOException {
        Files.createDirectory(folder.resolve("draft"));
        try (ContactStore store = new ContactStore(folder)) {
            store.add(store.newId(), message(0, "metal"));
            assertThat(store.fault()).contains("cannot be kept");
            Files.delete(folder.resolve("draft"));
            store.sync();
            assertThat(store.fault()).isNull();
        }
        try (ContactStore store = new ContactStore(folder)) {
            assertThat(store.earlier()).hasSize(1);
        }
    }

    @Test
    void refusesANewerVersion() throws IOException {
        Files.createFile(folder.resolve("log.v2"));
        assertThatThrownBy(() -> new ContactStore(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer");
    }
}
