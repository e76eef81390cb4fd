package epsr.transport.link;

import epsr.inversion.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads certificates and private keys as OpenSSL writes them. */
final class PemFiles {
    private static final Pattern CERTIFICATE = block("CERTIFICATE");
    private static final Pattern KEY = block("(?:RSA |EC |ENCRYPTED )?PRIVATE KEY");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

    private PemFiles() {}

    private static Pattern block(String label) {
        return Pattern.compile("-----BEGIN (" + label + ")-----(.*?)-----", Pattern.DOTALL);
    }

    /** Returns one or more certificates, in the file's order. */
    static List<Certificate> certificates(Path file) {
        var certificates = new ArrayList<Certificate>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (MatchResult block :
                    CERTIFICATE.matcher(CredentialFile.text(file)).results().toList()) {
                certificates.add(factory.generateCertificate(new ByteArrayInputStream(contents(file, block))));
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
        byte[] contents = contents(file, block);
        String mismatch = file + " is not the key of the client certificate; give an RSA, EC or Ed25519 certificate"
                + " with the key that it was made for";
        try {
            PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(
                            block.group(1).equals("PRIVATE KEY") ? contents : pkcs8(contents, publicKey)));
            if (!isPair(key, publicKey)) {
                throw new InputException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException e) {
            throw new InputException(mismatch, e);
        }
    }

    private static byte[] contents(Path file, MatchResult block) {
        try {
            return Base64.getMimeDecoder().decode(block.group(2));
        } catch (IllegalArgumentException e) {
            throw new InputException(file + " is damaged; copy the file again", e);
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
        signature.update(VERSION_ZERO);
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        signature.update(VERSION_ZERO);
        return signature.verify(signed);
    }

    /**
     * The JDK reads only PKCS #8, which wraps the older RSA and EC forms:
     *
     * <pre>
     * private = SEQUENCE { 0, algorithm, OCTET STRING key }
     * public  = SEQUENCE { algorithm, BIT STRING key }
     * </pre>
     */
    private static byte[] pkcs8(byte[] key, PublicKey publicKey) {
        byte[] encoded = publicKey.getEncoded();
        int start = 2 + (encoded[1] < 0 ? encoded[1] & 0x7F : 0);
        byte[] algorithm = Arrays.copyOfRange(encoded, start, start + 2 + (encoded[start + 1] & 0x7F));
        return der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, key));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        var out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xFF) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7F) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
