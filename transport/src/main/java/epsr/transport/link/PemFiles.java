package epsr.transport.link;

import epsr.inversion.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;

/** Reads certificates and private keys as OpenSSL writes them. Bouncy Castle parses them; the JDK does all the cryptography. */
final class PemFiles {
    private static final Pattern CERTIFICATE = block("CERTIFICATE");
    private static final Pattern KEY = block("(?:RSA |EC |ENCRYPTED )?PRIVATE KEY");
    private static final Pattern NOT_BASE64 = Pattern.compile("[^A-Za-z0-9+/=]");
    private static final byte[] TEST_MESSAGE = {1};

    private PemFiles() {}

    private static Pattern block(String label) {
        return Pattern.compile("-----BEGIN (" + label + ")-----(.*?)-----", Pattern.DOTALL);
    }

    /** Returns one or more certificates, in the file's order. */
    static List<Certificate> certificates(Path file) {
        var certificates = new ArrayList<Certificate>();
        try {
            for (MatchResult block :
                    CERTIFICATE.matcher(CredentialFile.text(file)).results().toList()) {
                certificates.add(
                        new JcaX509CertificateConverter().getCertificate((X509CertificateHolder) parse(file, block)));
            }
        } catch (CertificateException e) {
            throw new InputException(file + " holds a damaged certificate; copy the file again", e);
        }
        if (certificates.isEmpty()) {
            throw new InputException(file + " holds no whole certificate; give a PEM file, with BEGIN CERTIFICATE");
        }
        return certificates;
    }

    /** Returns the private key that belongs to a certificate. */
    static PrivateKey key(Path file, Certificate certificate) {
        MatchResult block = KEY.matcher(CredentialFile.text(file))
                .results()
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file + " holds no private key; give a PEM file, with BEGIN PRIVATE KEY"));
        if (block.group(1).startsWith("ENCRYPTED") || block.group(2).contains("Proc-Type:")) {
            throw new InputException(file + " is locked with a passphrase; unlock it with 'openssl pkey -in FILE"
                    + " -out NEW', and let only the service's user read the new file");
        }
        PublicKey publicKey = certificate.getPublicKey();
        Object parsed = parse(file, block);
        PrivateKeyInfo read = parsed instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : (PrivateKeyInfo) parsed;
        String mismatch = file + " is not the key of the client certificate; give an RSA, EC or Ed25519 certificate"
                + " with the key that it was made for";
        try {
            // The older forms may spell their curve out, which the JDK cannot read. The certificate names it.
            PrivateKeyInfo info = parsed instanceof PEMKeyPair
                    ? new PrivateKeyInfo(
                            SubjectPublicKeyInfo.getInstance(publicKey.getEncoded())
                                    .getAlgorithm(),
                            read.parsePrivateKey())
                    : read;
            PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
            if (!isPair(key, publicKey)) {
                throw new InputException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(mismatch, e);
        }
    }

    /** Each block is parsed by itself and on lines of its own, so that indenting or other text in the file does no harm. */
    private static Object parse(Path file, MatchResult block) {
        String label = block.group(1);
        String text = "-----BEGIN " + label + "-----\n"
                + NOT_BASE64.matcher(block.group(2)).replaceAll("") + "\n-----END " + label + "-----\n";
        try (var parser = new PEMParser(new StringReader(text))) {
            return Objects.requireNonNull(parser.readObject());
        } catch (IOException | RuntimeException e) {
            String what = label.equals("CERTIFICATE") ? " holds a damaged certificate" : " is damaged";
            throw new InputException(file + what + "; copy the file again", e);
        }
    }

    private static boolean isPair(PrivateKey key, PublicKey publicKey) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update(TEST_MESSAGE);
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        signature.update(TEST_MESSAGE);
        return signature.verify(signed);
    }
}
