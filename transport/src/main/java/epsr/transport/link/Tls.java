package epsr.transport.link;

import epsr.inversion.InputException;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS 1.2 or 1.3, always with a check of the broker's certificate and host name. */
final class Tls {
    private Tls() {}

    /** Shakes hands over a connected socket. The files are read each time, so a renewed one needs no restart. */
    static Socket secure(Socket socket, BrokerOptions options) throws IOException {
        BrokerAddress address = options.address();
        var secure = (SSLSocket) context(options.caFile(), options.certFile(), options.keyFile())
                .getSocketFactory()
                .createSocket(socket, address.host(), address.port(), true);
        SSLParameters parameters = secure.getSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        secure.startHandshake();
        return secure;
    }

    static SSLContext context(@Nullable Path caFile, @Nullable Path certFile, @Nullable Path keyFile) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certFile == null ? null : identity(certFile, keyFile == null ? certFile : keyFile),
                    caFile == null ? null : trust(caFile),
                    null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(
                    "the certificates cannot be used (" + e.getMessage() + "); put the client's own first in its file,"
                            + " and each one's signer after it",
                    e);
        }
    }

    private static TrustManager[] trust(Path caFile) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : PemFiles.certificates(caFile)) {
            store.setCertificateEntry("authority " + store.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] identity(Path certFile, Path keyFile) throws GeneralSecurityException, IOException {
        List<Certificate> chain = PemFiles.certificates(certFile);
        KeyStore store = emptyStore();
        store.setKeyEntry(
                "client", PemFiles.key(keyFile, chain.get(0)), new char[0], chain.toArray(Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    /** It never leaves memory, so the slow key stretching of PKCS #12 would protect nothing. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
