package epsr.transport.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.inversion.InputException;
import epsr.transport.fixture.Mosquitto;
import epsr.transport.fixture.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("external")
class TlsTest {
    private static final String HERE = "IP:127.0.0.1";

    @TempDir
    static Path folder;

    private static Mosquitto broker;

    @BeforeAll
    static void makeCertificates() throws IOException {
        Programs.authority(folder, "ca");
        Programs.authority(folder, "stranger");
        Programs.certificate(folder, "broker", "ca", "ec", HERE, 2);
        Programs.certificate(folder, "elsewhere", "ca", "ec", "DNS:elsewhere.invalid", 2);
        Programs.certificate(folder, "expired", "ca", "ec", HERE, -1);
        Programs.certificate(folder, "foreign", "stranger", "ec", HERE, 2);
        for (String kind : new String[] {"ec", "rsa", "ed25519"}) {
            Programs.certificate(folder, kind, "ca", kind, HERE, 2);
        }
        Programs.run(folder, "openssl pkey -in rsa.key -traditional -out rsa-old.key");
        Programs.run(folder, "openssl pkey -in ec.key -traditional -out ec-old.key");
        Programs.run(folder, "openssl pkey -in ec.key -aes128 -passout pass:word -out locked.key");
        Programs.run(folder, "openssl pkey -in ec.key -traditional -aes128 -passout pass:word -out locked-old.key");
        String both =
                "Our rover\n" + Files.readString(folder.resolve("ec.key")) + Files.readString(folder.resolve("ec.crt"));
        Files.writeString(folder.resolve("windows.pem"), both.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        Programs.run(folder, "openssl ecparam -name prime256v1 -out curve.pem");
        String oldKey = Files.readString(folder.resolve("ec-old.key"));
        Files.writeString(folder.resolve("with-curve.key"), Files.readString(folder.resolve("curve.pem")) + oldKey);
        Programs.run(folder, "openssl ec -in ec.key -no_public -out bare.key");
        Programs.run(folder, "openssl ec -in ec.key -param_enc explicit -out explicit.key");
        Files.writeString(folder.resolve("indented.key"), oldKey.indent(4));
        Files.writeString(folder.resolve("one-line.pem"), both.replace('\n', ' '));
        Files.writeString(folder.resolve("cut.key"), oldKey.replaceFirst("\n.*\n", "\n"));
        broker = broker("broker");
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Mosquitto broker(String name) throws IOException {
        return new Mosquitto(
                folder,
                "listener PORT 127.0.0.1\ncafile ca.crt\ncertfile " + name + ".crt\nkeyfile " + name
                        + ".key\nrequire_certificate true\nuse_identity_as_username true\n");
    }

    private static BrokerOptions options(Mosquitto server, String ca, String certificate, String key) {
        return new BrokerOptions(
                "mqtts://127.0.0.1:" + server.port, null, null, file(ca), file(certificate), file(key));
    }

    private static Path file(String name) {
        return name == null ? null : folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({
        "ec.crt, ec.key",
        "ec.crt, ec-old.key",
        "rsa.crt, rsa.key",
        "rsa.crt, rsa-old.key",
        "ed25519.crt, ed25519.key",
        "ec.crt, with-curve.key",
        "ec.crt, bare.key",
        "ec.crt, explicit.key",
        "ec.crt, indented.key",
        "one-line.pem,",
        "windows.pem,"
    })
    void everyUsualKindOfKeyLogsIn(String certificate, String key) {
        assertThat(options(broker, "ca.crt", certificate, key).check()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "stranger.crt, ec.crt, ec.key, certificate that is not trusted",
        ", ec.crt, ec.key, certificate that is not trusted",
        "ca.crt, , , give a client certificate",
        "ca.crt, foreign.crt, foreign.key, check that it trusts the client certificate",
        "ca.crt, expired.crt, expired.key, check that it trusts the client certificate"
    })
    void aWrongCertificateIsRefusedInOneLine(String ca, String certificate, String key, String fault) {
        assertThat(options(broker, ca, certificate, key).check())
                .contains(fault)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"elsewhere, not for this host", "expired, check this machine's clock"})
    void aBrokerWithAnotherNameOrAnOldCertificateIsRefused(String name, String fault) throws IOException {
        try (Mosquitto other = broker(name)) {
            assertThat(options(other, "ca.crt", "ec.crt", "ec.key").check()).contains(fault);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "broker.key, is not the key of",
        "rsa.key, is not the key of",
        "rsa-old.key, is not the key of",
        "locked.key, passphrase",
        "locked-old.key, passphrase",
        "ec.crt, holds no private key",
        "cut.key, is damaged"
    })
    void aKeyThatCannotWorkIsRefusedAtTheStart(String key, String fault) {
        assertThatThrownBy(() -> options(broker, "ca.crt", "ec.crt", key))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, fault);
    }

    @Test
    void theWrongSchemeIsNamedAsALikelyCause() throws IOException {
        assertThat(broker.options().check()).contains("write mqtts://");
        try (Mosquitto plain = Mosquitto.open(folder)) {
            assertThat(options(plain, "ca.crt", null, null).check()).contains("that the port uses TLS");
        }
    }
}
