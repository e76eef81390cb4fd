package epsr.transport.link;

import epsr.inversion.InputException;
import java.net.Socket;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a broker and log in. Making one checks the values, and reads the files to check them too.
 *
 * @param url becomes {@code mqtt://HOST:PORT} or {@code mqtts://HOST:PORT}
 * @param password not sent without a user name, which MQTT forbids
 * @param caFile the certificates to trust, as PEM; null for those that the JVM trusts
 * @param certFile this client's certificate and then any intermediate ones, as PEM
 * @param keyFile the certificate's private key, as PEM; null if it is in the certificate's file
 */
public record BrokerOptions(
        String url,
        @Nullable String username,
        @Nullable Password password,
        @Nullable Path caFile,
        @Nullable Path certFile,
        @Nullable Path keyFile) {

    public BrokerOptions {
        BrokerAddress address = BrokerAddress.parse(url);
        url = address.toString();
        if (username != null) {
            Password.requireSendable("the user name", username);
        }
        if (keyFile != null && certFile == null) {
            throw new InputException("a private key is given without its certificate; give both");
        }
        if (caFile != null || certFile != null) {
            if (!address.tls()) {
                throw new InputException("a certificate is given, but " + url + " does not use TLS; write mqtts://");
            }
            Tls.context(caFile, certFile, keyFile);
        }
    }

    /** With no login and no certificates. */
    public static BrokerOptions of(String url) {
        return new BrokerOptions(url, null, null, null, null, null);
    }

    /** Connects once, disturbing no running unit, and returns what is wrong in one line, or null if nothing is. */
    public @Nullable String check() {
        ClientIdentity client = ClientIdentity.anonymous(message -> {});
        try (MqttConnection connection = MqttConnection.open(this, client, new Socket(), () -> {})) {
            connection.disconnect();
            return null;
        } catch (LinkException e) {
            return e.line();
        }
    }

    BrokerAddress address() {
        return BrokerAddress.parse(url);
    }
}
